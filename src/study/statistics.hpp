#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace dfga {

/// A 95% confidence interval.
struct Interval {
    double low;
    double high;
};

/// Count, mean and spread, by Welford's update, which keeps the spread of equal values exactly 0.
class Sample {
public:
    Sample() = default;
    /// From published figures.
    Sample(std::int64_t count, double mean, double deviation)
        : count_(count), mean_(mean), squares_(deviation * deviation * static_cast<double>(count - 1)) {}

    void add(double value);

    [[nodiscard]] std::int64_t count() const { return count_; }
    /// Each is empty where there are too few values.
    [[nodiscard]] std::optional<double> mean() const;
    [[nodiscard]] std::optional<double> deviation() const;
    [[nodiscard]] std::optional<Interval> mean_interval() const;

private:
    std::int64_t count_ = 0;
    double mean_ = 0;
    double squares_ = 0;
};

/// How likely so large a difference is by chance.
struct Significance {
    /// One-sided, for a lower first.
    double p = 1;
    double two_sided = 1;
    /// The two-sided one after Holm's correction; until then, the same.
    double holm = 1;

    static Significance of_tails(double lower, double higher);
};

inline constexpr double kSignificanceLevel = 0.05;

/// Holm's step-down correction of one family of tests.
void correct_by_holm(std::vector<Significance*> family);

/// Wilcoxon's signed-rank test, with SciPy's defaults. Zeros are dropped, and ties share their ranks. It is
/// exact up to 50 pairs, or 13 with ties or zeros; beyond, it takes the normal distribution with no
/// continuity correction.
struct RankTest : Significance {
    /// Empty if all are 0.
    static std::optional<RankTest> of(std::span<const double> differences);

    /// The sum of the ranks of the positive differences.
    double statistic = 0;
    std::int64_t nonzero_pairs = 0;
};

/// A t-test of whether the first mean is lower than the second.
struct MeanTest {
    enum class Finding { too_few_runs, both_constant, lower, higher, no_difference };

    /// For two independent samples.
    static MeanTest welch(const Sample& first, const Sample& second);
    /// From the difference within each pair, first less second.
    static MeanTest of_pairs(std::span<const double> differences);

    struct Statistic : Significance {
        double t = 0;
        double degrees_of_freedom = 0;
        /// The interval of the first mean less the second.
        Interval interval = {};
    };

    /// `lower` and `higher` are one-sided at the 0.05 level.
    Finding finding = Finding::too_few_runs;
    std::optional<double> difference;
    std::optional<Statistic> statistic;
    bool paired = false;
    /// The rank test of the same pairs.
    std::optional<RankTest> ranks;
};

/// How much lower the first mean is, in percent of the second. Empty if that is 0 or either is unknown.
std::optional<double> improvement(const Sample& first, const Sample& second);

/// Wilson's interval for a share, in percent. `trials` is at least 1.
Interval share_interval(std::int64_t successes, std::int64_t trials);

}  // namespace dfga
