#pragma once

#include <memory>
#include <vector>

#include "bounds/selection_lp.hpp"
#include "bounds/time_prices.hpp"
#include "runtime/stop_rule.hpp"

class ClpSimplex;

namespace dfga {

/// By other weights than the problem's, no schedule has more than `most` on time.
struct WeightCut {
    std::vector<Weight> weight;
    Weight most;
};

/// Where a solved program stood, for a similar one to start from.
struct EnergyBasis {
    std::vector<Time> times;
    /// Clp's, of the columns and then the rows.
    std::vector<unsigned char> status;
};

/// The energy bound, for jobs without release dates. An on-time job has done clamp(t - (d - p), 0, p) of its
/// work by time t, and all such work fits in m * t. The duals of these rows, over a growing set of times, are
/// the best time prices. Past kMostJobs it takes a sample, whose prices are all but as good; it then has no
/// more to offer.
class EnergyLp final : public SelectionLp {
public:
    static constexpr std::size_t kMostJobs = 20'000;

    /// For a presolved problem with at least one job.
    EnergyLp(const Problem& problem, const StopRule& stop, const EnergyBasis& start = {});
    ~EnergyLp() override;
    EnergyLp(const EnergyLp&) = delete;
    EnergyLp& operator=(const EnergyLp&) = delete;

    /// Not for a sample.
    void add(std::vector<WeightCut> cuts);
    void restrict(const Restrictions& restrictions) override;
    LpState solve(Weight enough) override;
    bool resolve() override;

    [[nodiscard]] const std::vector<PricedInterval>& prices() const { return prices_; }
    /// Empty unless solved.
    [[nodiscard]] EnergyBasis basis() const;
    [[nodiscard]] Weight bound() const override;
    [[nodiscard]] const std::vector<double>& shares() const override { return share_; }
    [[nodiscard]] double tardy_weight() const override { return tardy_weight_; }
    [[nodiscard]] std::size_t work() const override { return work_; }

private:
    struct Window {
        Time latest_start;
        Time due;
        double weight;
    };

    void build();
    /// Its times are among this program's.
    void start_from(const EnergyBasis& basis);
    void load_fate(JobId job);
    void load_count();
    bool add_overloaded_times();

    const Problem& problem_;
    const StopRule& stop_;
    std::vector<Window> jobs_;
    Restrictions restrictions_;
    std::vector<std::size_t> by_start_;
    double machines_ = 0;
    double time_unit_ = 0;
    double weight_unit_ = 0;
    std::vector<Time> times_;
    std::unique_ptr<ClpSimplex> lp_;
    std::vector<double> share_;
    std::vector<PricedInterval> prices_;
    double count_price_ = 0;
    std::vector<WeightCut> cuts_;
    /// By cut: its largest weight, and the price of one of its units.
    std::vector<double> cut_units_;
    std::vector<double> cut_prices_;
    double tardy_weight_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga
