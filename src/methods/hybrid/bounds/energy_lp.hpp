#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "methods/bounds/clp.hpp"
#include "methods/hybrid/bounds/energy_rows.hpp"
#include "methods/hybrid/bounds/selection_lp.hpp"
#include "methods/hybrid/bounds/time_multipliers.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// Where a solved program stood, for a similar one to start from.
struct EnergyBasis {
    std::vector<Time> times;
    /// Clp's, of the columns and then the rows.
    std::vector<unsigned char> status;
};

/// The linear program  max sum(w * x)  over the rows of energy_rows.hpp, with 0 <= x <= 1. Rows are added as
/// they are overloaded, and their duals are the best multipliers on time that such rows can give. Past
/// kMostJobs it takes a sample, whose multipliers are all but as good; it then has no more to offer.
class EnergyLp final : public SelectionLp {
public:
    static constexpr std::size_t kMostJobs = 20'000;

    /// With release dates, whether so few rows can say what limits the jobs: windows are wide, or begin at
    /// few times. Without `intervals`, the rows that begin after 0, they never can.
    static bool supports(const Problem& problem, bool intervals);

    /// For a presolved problem with at least one job.
    EnergyLp(const Problem& problem, const StopRule& stop, const EnergyBasis& start = {});
    [[nodiscard]] std::unique_ptr<SelectionLp> copy() const override {
        return std::make_unique<EnergyLp>(*this);
    }

    /// Not for a sample.
    bool add(const std::vector<WeightCut>& cuts) override;
    void restrict(const Restrictions& restrictions) override;
    LpState solve(Weight enough) override;
    bool resolve() override;

    /// The rows that have a multiplier.
    [[nodiscard]] std::vector<EnergyRow> tight_rows() const;
    [[nodiscard]] std::vector<PricedInterval> prices() const {
        return separator_ ? multipliers_of(tight_rows()) : prices_;
    }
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
        Time deadline;
    };

    [[nodiscard]] double room_between(Time begin, Time end) const {
        return sampled_ * static_cast<double>(problem_.room_until(end) - problem_.room_until(begin));
    }
    void build();
    /// Its times are among this program's.
    void start_from(const EnergyBasis& basis);
    void load_fixing(JobId job);
    void load_count();
    void load_cut(const WeightCut& cut);
    /// When tardy jobs with deadlines start and stop, and what that adds to the number that are running.
    [[nodiscard]] std::vector<std::pair<Time, double>> tardy_events() const;
    bool add_overloaded_times();
    bool add_overloaded_intervals();

    const Problem& problem_;
    const StopRule& stop_;
    std::vector<Window> jobs_;
    Restrictions restrictions_;
    std::vector<std::size_t> by_start_;
    /// The share of the jobs that it has, and so of the machines.
    double sampled_ = 0;
    double time_unit_ = 0;
    double weight_unit_ = 0;
    std::vector<Time> times_;
    Simplex lp_;
    std::vector<double> share_;
    std::vector<PricedInterval> prices_;
    double count_price_ = 0;
    /// With release dates. Rows that do not begin at 0 are kept as the first cuts.
    std::optional<EnergySeparator> separator_;
    std::vector<EnergyRow> intervals_;
    std::vector<WeightCut> cuts_;
    /// By cut: its largest weight, and the price of one of its units.
    std::vector<double> cut_units_;
    std::vector<double> cut_prices_;
    double tardy_weight_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga
