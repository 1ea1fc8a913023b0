#pragma once

#include <memory>
#include <vector>

#include "bounds/energy.hpp"
#include "runtime/stop_rule.hpp"

class ClpSimplex;

namespace dfga {

/// The linear program whose duals are the best prices for the energy bound, over a growing set of times.
/// Past kMostJobs it takes a sample, whose prices are all but as good.
class EnergyLp {
public:
    static constexpr std::size_t kMostJobs = 20'000;

    /// For a Contest's problem with at least one job.
    EnergyLp(const Problem& problem, const StopRule& stop);
    ~EnergyLp();
    EnergyLp(const EnergyLp&) = delete;
    EnergyLp& operator=(const EnergyLp&) = delete;

    /// Solves, adding overloaded times until none is left. Returns false if stopped or if Clp failed.
    bool solve();
    /// Solves on the times so far.
    bool resolve();
    /// Only without sampling.
    void set_fate(JobId job, Fate fate);

    /// Of the last solve that succeeded, as is all below.
    [[nodiscard]] const std::vector<RowPrice>& prices() const { return prices_; }
    /// How much of each job is on time.
    [[nodiscard]] const std::vector<double>& shares() const { return share_; }
    /// Clp's value of the tardy weight; not proved.
    [[nodiscard]] double tardy_weight() const { return tardy_weight_; }
    [[nodiscard]] const std::vector<Fate>& fates() const { return fates_; }
    /// So far, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return work_; }

private:
    struct Window {
        Time latest_start;
        Time due;
        double weight;
    };

    void build();
    void load_fate(JobId job);
    bool add_overloaded_times();

    const StopRule& stop_;
    std::vector<Window> jobs_;
    std::vector<Fate> fates_;
    std::vector<std::size_t> by_start_;
    double machines_ = 0;
    double time_unit_ = 0;
    double weight_unit_ = 0;
    std::vector<Time> times_;
    std::unique_ptr<ClpSimplex> lp_;
    std::vector<double> share_;
    std::vector<RowPrice> prices_;
    double tardy_weight_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga
