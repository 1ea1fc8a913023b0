#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "bounds/column_generation.hpp"
#include "bounds/energy.hpp"
#include "bounds/prover.hpp"
#include "hybrid/beam_search.hpp"

namespace dfga {

/// Ever wider beams, which end in an exact search. On a small problem they alternate with column generation
/// and are guided by its prices; on a large one, by the energy tariff.
class ExactSearch final : public Prover {
public:
    ExactSearch(const Problem& problem, const Tariff& tariff, const StopRule& stop);

    /// Good machine schedules help column generation along.
    void learn_from(const Sequences& schedule);
    /// The best schedule found since the last call.
    std::optional<Sequences> take_schedule() { return std::exchange(schedule_, std::nullopt); }
    /// The last beam's attempt if it got stuck, once. Some of its jobs are late.
    std::optional<Sequences> take_near_miss() { return std::exchange(near_miss_, std::nullopt); }

private:
    std::size_t step(Weight to_beat) override;
    std::size_t start_beam();
    void end_beam();
    [[nodiscard]] bool pricing() const { return columns_ && !columns_->converged(); }

    const Problem& problem_;
    EnergyRelaxation energy_;
    std::unique_ptr<ColumnGeneration> columns_;
    std::unique_ptr<BeamSearch> beam_;
    std::size_t width_ = 8;
    std::size_t column_work_ = 0;
    std::size_t beam_work_ = 0;
    Weight to_beat_;
    std::optional<Sequences> schedule_;
    std::optional<Sequences> near_miss_;
};

}  // namespace dfga
