#pragma once

#include <vector>

#include "bounds/energy.hpp"
#include "bounds/prover.hpp"

namespace dfga {

/// The energy bound charges each job as if it ended on its due date. Round a time at which the price changes,
/// the jobs cannot all do so. This schedules the jobs of each such window exactly, alone on the machines and
/// from the last to the first, and adds the least surcharge of each window to the bound.
class WindowBound final : public Prover {
public:
    WindowBound(const Problem& problem, const Tariff& tariff);

private:
    struct State {
        Int128 surcharge;
        /// By when each machine must be done with the earlier jobs, ascending.
        std::vector<Time> limits;
    };

    std::size_t step(Weight to_beat) override;
    void start_pass();
    std::size_t decide(JobId job, Int128 affordable);
    void close_window();

    const Problem& problem_;
    const Tariff& tariff_;
    Int128 level_;
    /// Jobs taken in on each side of a price change. It doubles with each pass.
    std::size_t margin_ = 8;
    /// The jobs of this pass still to decide, ascending.
    std::vector<JobId> jobs_;
    Int128 surcharges_ = 0;
    /// Cheapest first.
    std::vector<State> states_;
};

}  // namespace dfga
