#include "study/statistics.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace dfga {
namespace {

constexpr double kLevel = 0.05;

/// In long doubles, Boost's static initialisers would abort the program under Valgrind, which has none.
using StudentsT = boost::math::students_t_distribution<
    double, boost::math::policies::policy<boost::math::policies::promote_double<false>>>;

Interval around(double centre, double standard_error, double degrees_of_freedom) {
    const double reach = standard_error * quantile(StudentsT(degrees_of_freedom), 1 - kLevel / 2);
    return {centre - reach, centre + reach};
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
    test.statistic = {t, freedom, p, around(gap, std::sqrt(variance), freedom)};
    test.finding = p < kLevel ? Finding::lower : p > 1 - kLevel ? Finding::higher : Finding::no_difference;
    return test;
}

}  // namespace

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

MeanTest MeanTest::of_pairs(const Sample& differences) {
    MeanTest test;
    test.paired = true;
    test.difference = differences.mean();
    if (differences.count() < 2) return test;
    return judged(test, squared_error(differences), static_cast<double>(differences.count() - 1));
}

std::optional<double> improvement(const Sample& first, const Sample& second) {
    const auto ours = first.mean();
    const auto theirs = second.mean();
    if (!ours || !theirs || *theirs == 0) return std::nullopt;
    return 100 * (*theirs - *ours) / *theirs;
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
