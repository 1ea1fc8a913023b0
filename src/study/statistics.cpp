#include "study/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace dfga {
namespace {

constexpr std::size_t kMostExactPairs = 50;
constexpr std::size_t kMostExactPairsWithTies = 13;

/// In long doubles, Boost's static initialisers would abort the program under Valgrind, which has none.
using StudentsT = boost::math::students_t_distribution<
    double, boost::math::policies::policy<boost::math::policies::promote_double<false>>>;

Interval around(double centre, double standard_error, double degrees_of_freedom) {
    const double reach = standard_error * quantile(StudentsT(degrees_of_freedom), 1 - kSignificanceLevel / 2);
    return {centre - reach, centre + reach};
}

/// What rounding leaves of two equal means would otherwise be shown as a tiny difference.
double without_residue(double difference, double scale) {
    return std::abs(difference) < 1e-13 * std::abs(scale) ? 0 : difference;
}

/// The variance of the mean.
double squared_error(const Sample& sample) {
    return std::pow(sample.deviation().value_or(0), 2) / static_cast<double>(sample.count());
}

/// Completes a test from the variance of its difference.
MeanTest judged(MeanTest test, double variance, double freedom) {
    using Finding = MeanTest::Finding;
    test.finding = Finding::both_constant;
    if (!(variance > 0)) return test;
    const double gap = test.difference.value_or(0);
    const double t = gap / std::sqrt(variance);
    const double p = cdf(StudentsT(freedom), t);
    test.statistic = {Significance::of_tails(p, cdf(StudentsT(freedom), -t)), t, freedom,
                      around(gap, std::sqrt(variance), freedom)};
    test.finding = p < kSignificanceLevel       ? Finding::lower
                   : p > 1 - kSignificanceLevel ? Finding::higher
                                                : Finding::no_difference;
    return test;
}

/// Over all ways to give the ranks their signs. Ranks and their sum are doubled, to be whole.
Significance exact_tails(const std::vector<std::size_t>& ranks, std::size_t sum) {
    std::vector<double> chances(std::accumulate(ranks.begin(), ranks.end(), std::size_t{1}));
    chances[0] = 1;
    for (const std::size_t rank : ranks) {
        for (std::size_t at = chances.size(); at-- > 0;)
            chances[at] = (chances[at] + (at >= rank ? chances[at - rank] : 0)) / 2;
    }
    const auto found = chances.begin() + static_cast<std::ptrdiff_t>(sum);
    return Significance::of_tails(std::accumulate(chances.begin(), found + 1, 0.0),
                                  std::accumulate(found, chances.end(), 0.0));
}

Significance normal_tails(const std::vector<std::size_t>& ranks, std::size_t sum) {
    double mean = 0;
    double variance = 0;
    for (const std::size_t rank : ranks) {
        mean += static_cast<double>(rank) / 2;
        variance += std::pow(static_cast<double>(rank) / 2, 2);
    }
    const double scaled = (static_cast<double>(sum) - mean) / std::sqrt(2 * variance);
    return Significance::of_tails(std::erfc(-scaled) / 2, std::erfc(scaled) / 2);
}

}  // namespace

Significance Significance::of_tails(double lower, double higher) {
    const double both = std::min(2 * std::min(lower, higher), 1.0);
    return {lower, both, both};
}

void correct_by_holm(std::vector<Significance*> family) {
    std::ranges::sort(family, {}, &Significance::two_sided);
    double least = 0;
    for (std::size_t at = 0; at < family.size(); ++at) {
        least = std::max(least, static_cast<double>(family.size() - at) * family[at]->two_sided);
        family[at]->holm = std::min(least, 1.0);
    }
}

std::optional<RankTest> RankTest::of(std::span<const double> differences) {
    std::vector<double> sorted(differences.begin(), differences.end());
    bool tied = std::erase(sorted, 0.0) > 0;
    if (sorted.empty()) return std::nullopt;
    const auto size_of = [](double difference) { return std::abs(difference); };
    std::ranges::sort(sorted, {}, size_of);
    std::vector<std::size_t> ranks;
    std::size_t sum = 0;
    for (const double difference : sorted) {
        const auto first = std::ranges::lower_bound(sorted, size_of(difference), {}, size_of);
        const auto end = std::ranges::upper_bound(sorted, size_of(difference), {}, size_of);
        ranks.push_back(static_cast<std::size_t>((first - sorted.begin()) + (end - sorted.begin()) + 1));
        tied = tied || end - first > 1;
        sum += difference > 0 ? ranks.back() : 0;
    }
    const bool exact = differences.size() <= (tied ? kMostExactPairsWithTies : kMostExactPairs);
    return RankTest{exact ? exact_tails(ranks, sum) : normal_tails(ranks, sum), static_cast<double>(sum) / 2,
                    std::ssize(sorted)};
}

void Sample::add(double value) {
    const double step = value - mean_;
    mean_ += step / static_cast<double>(++count_);
    squares_ += step * (value - mean_);
}

std::optional<double> Sample::mean() const {
    return count_ > 0 ? std::optional(mean_) : std::nullopt;
}

std::optional<double> Sample::deviation() const {
    return count_ > 1 ? std::optional(std::sqrt(squares_ / static_cast<double>(count_ - 1))) : std::nullopt;
}

std::optional<Interval> Sample::mean_interval() const {
    if (count_ < 2) return std::nullopt;
    return around(mean_, std::sqrt(squared_error(*this)), static_cast<double>(count_ - 1));
}

MeanTest MeanTest::welch(const Sample& first, const Sample& second) {
    MeanTest test;
    if (first.count() == 0 || second.count() == 0) return test;
    test.difference = first.mean().value_or(0) - second.mean().value_or(0);
    if (first.count() < 2 || second.count() < 2) return test;
    const double error = squared_error(first) + squared_error(second);
    const auto part = [&](const Sample& sample) {
        return std::pow(squared_error(sample) / error, 2) / static_cast<double>(sample.count() - 1);
    };
    return judged(test, error, error > 0 ? 1 / (part(first) + part(second)) : 0);
}

MeanTest MeanTest::of_pairs(std::span<const double> differences) {
    Sample sample;
    for (const double difference : differences) sample.add(difference);
    MeanTest test;
    test.paired = true;
    test.difference = sample.mean();
    if (sample.count() < 2) return test;
    test.difference = without_residue(sample.mean().value_or(0), sample.deviation().value_or(0));
    test.ranks = RankTest::of(differences);
    return judged(test, squared_error(sample), static_cast<double>(sample.count() - 1));
}

std::optional<double> improvement(const Sample& first, const Sample& second) {
    const auto ours = first.mean();
    const auto theirs = second.mean();
    if (!ours || !theirs || *theirs == 0) return std::nullopt;
    return 100 * without_residue(*theirs - *ours, *theirs) / *theirs;
}

Interval share_interval(std::int64_t successes, std::int64_t trials) {
    constexpr double kZ = 1.959963984540054;
    const auto k = static_cast<double>(successes);
    const auto n = static_cast<double>(trials);
    const double centre = k + kZ * kZ / 2;
    const double reach = kZ * std::sqrt(k * (n - k) / n + kZ * kZ / 4);
    const double percent = 100 / (n + kZ * kZ);
    return {std::max((centre - reach) * percent, 0.0), std::min((centre + reach) * percent, 100.0)};
}

}  // namespace dfga
