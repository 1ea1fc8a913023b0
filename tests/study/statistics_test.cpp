#include "study/statistics.hpp"

#include <numbers>
#include <set>

#include "helpers/catch.hpp"
#include "study/pairs.hpp"
#include "study/report/sweep_report.hpp"
#include "support/random.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

/// Two instances of one size, two methods and three replications: runs 0-5 are dual's, 6-11 classical's.
Findings findings_of(const std::vector<std::int64_t>& objectives, const std::array<std::int64_t, 2>& bounds) {
    Plan plan;
    plan.sizes = {{10, 2}};
    plan.instances = 2;
    plan.methods = {Method::dual, Method::classical};
    plan.replications = 3;
    std::vector<Record> records;
    for (std::size_t run = 0; run < objectives.size(); ++run) {
        const std::int64_t value = objectives[run];
        records.push_back({run,
                           0,
                           value,
                           value,
                           bounds.at(run / 3 % 2),
                           StopReason::generations,
                           9,
                           2,
                           1,
                           {{0, static_cast<double>(value)}}});
    }
    return {Grid(plan), records};
}

std::string text_of(const Findings& findings) {
    return collect([&](Sink& out) { write_text(findings, out); });
}

}  // namespace

TEST_CASE("paper: Welch's tests from the means and deviations of Table VI") {
    const auto row = GENERATE(
        values<std::array<double, 9>>({{4.10, 0.505, 4.22, 0.764, -0.9265, 84.95, 0.1784, 5e-5, 2.84},
                                       {6.48, 1.092, 7.44, 1.473, -3.7021, 90.37, 0.00018, 5e-6, 12.90},
                                       {9.64, 1.005, 10.30, 1.360, -2.7598, 90.22, 0.0035, 5e-5, 6.41},
                                       {13.92, 1.338, 14.64, 1.382, -2.6467, 97.90, 0.00474, 5e-6, 4.92},
                                       {28.04, 2.740, 30.14, 4.150, -2.9860, 84.90, 0.00185, 5e-6, 6.97}}));
    const auto [dual_mean, dual_sd, classical_mean, classical_sd, t, freedom, p, p_margin, gain] = row;
    const Sample dual(50, dual_mean, dual_sd);
    const Sample classical(50, classical_mean, classical_sd);
    const MeanTest test = MeanTest::welch(dual, classical);
    const auto found = test.statistic.value_or(MeanTest::Statistic{});
    CHECK(found.t == Approx(t).epsilon(0).margin(5e-5));
    CHECK(found.degrees_of_freedom == Approx(freedom).epsilon(0).margin(5e-3));
    CHECK(found.p == Approx(p).epsilon(0).margin(p_margin));
    CHECK(improvement(dual, classical).value_or(0) == Approx(gain).epsilon(0).margin(5e-3));
    CHECK(test.finding == (p < 0.05 ? MeanTest::Finding::lower : MeanTest::Finding::no_difference));
}

TEST_CASE("confidence intervals match worked values") {
    Sample sample;
    for (const double value : {1, 2, 3, 4, 5}) sample.add(value);
    // t(0.975, 4) = 2.776445, and the standard error is the root of 1/2.
    CHECK(sample.mean_interval().value_or(Interval{}).high == Approx(4.963243));
    CHECK(share_interval(5, 10).low == Approx(23.6593));
    CHECK(share_interval(0, 50).low == 0);
    CHECK(share_interval(0, 50).high == Approx(7.13476));
}

TEST_CASE("findings measure each run from its own instance's best") {
    const Findings findings = findings_of({2, 3, 4, 20, 20, 23, 4, 5, 6, 22, 23, 24}, {2, 20});
    const CellFindings& cell = findings.cells().at(0);
    CHECK(cell.groups[0].objective.mean().value_or(0) == Approx(12));
    CHECK(cell.groups[0].deviation.value_or(0) == Approx(100.0 / 11));
    CHECK(cell.groups[0].seconds_to_best.count() == 3);
    CHECK(cell.groups[1].seconds_to_best.count() == 0);
    // The means differ by -2 on both instances.
    CHECK(findings.by_problem().at(0).comparisons.at(0).objective.difference == -2);
    CHECK_THAT(text_of(findings), Contains("mean optimum 11.00") && Contains("first always lower"));
}

TEST_CASE("several instances are paired") {
    // The means differ by -2 and by -4, with a standard error of 1. At one degree of freedom, t is Cauchy's.
    const MeanTest test = findings_of({2, 3, 4, 20, 20, 23, 4, 5, 6, 24, 25, 26}, {2, 20})
                              .by_problem()
                              .at(0)
                              .comparisons.at(0)
                              .objective;
    const auto found = test.statistic.value_or(MeanTest::Statistic{});
    CHECK(test.paired);
    CHECK(found.t == Approx(-3));
    CHECK(found.degrees_of_freedom == 1);
    CHECK(found.p == Approx(0.5 - std::atan(3.0) / std::numbers::pi));
}

TEST_CASE("the signed-rank test and the paired t-test give SciPy's values") {
    const auto distinct = [](int pairs) {
        std::vector<double> differences;
        for (int i = 1; i <= pairs; ++i) differences.push_back(i % 3 == 0 ? i : -i);
        return differences;
    };
    const auto tied = [](int pairs) {
        std::vector<double> differences;
        for (int i = 1; i <= pairs; ++i) differences.push_back((7 * i * i + 3 * i) % 11 - 6);
        return differences;
    };
    // From SciPy 1.17: wilcoxon(d, alternative="less"), then the two-sided wilcoxon(d) and ttest_1samp(d, 0).
    const auto [differences, values] = GENERATE_COPY(table<std::vector<double>, std::array<double, 4>>(
        {{distinct(50), {408, 0.01308348408559823, 0.02616696817119646, 0.025175564316802432}},
         {distinct(51), {459, 0.027926091017792348, 0.055852182035584695, 0.05497040586450795}},
         {tied(13), {15, 0.052734375, 0.10546875, 0.1219417055280137}},
         {tied(14), {15, 0.05387802676065642, 0.10775605352131284, 0.12173428757669805}},
         {tied(200), {2701, 9.698928859523114e-12, 1.9397857719046228e-11, 7.470761008580635e-14}}}));
    const MeanTest test = MeanTest::of_pairs(differences);
    const RankTest ranks = test.ranks.value_or(RankTest());
    const std::array found = {ranks.statistic, ranks.p, ranks.two_sided,
                              test.statistic.value_or(MeanTest::Statistic()).two_sided};
    for (std::size_t at = 0; at < found.size(); ++at)
        CHECK(found.at(at) / values.at(at) == Approx(1).epsilon(1e-9));
    CHECK(!RankTest::of(std::vector(5, 0.0)));
    CHECK(MeanTest::of_pairs(std::vector{0.1, 0.2, -0.3}).difference == 0);
}

TEST_CASE("Holm's correction matches worked values") {
    // In order they are multiplied by 5, 4, 3, 2 and 1, and never fall.
    std::array<Significance, 5> tests = {{{0, 0.04}, {0, 0.01}, {0, 0.7}, {0, 0.011}, {0, 0.6}}};
    std::vector<Significance*> family(tests.size());
    std::ranges::transform(tests, family.begin(), [](Significance& test) { return &test; });
    correct_by_holm(family);
    const std::array expected = {0.12, 0.05, 1.0, 0.05, 1.0};
    for (std::size_t at = 0; at < tests.size(); ++at) CHECK(tests.at(at).holm == Approx(expected.at(at)));
}

TEST_CASE("a sweep's own files are pooled, with one difference from each") {
    Plan plan;
    plan.files = {{"a", 9, 1}, {"b", 9, 2}, {"c", 9, 3}};
    plan.file_machines = {2};
    plan.methods = {Method::dual, Method::classical};
    std::vector<Record> records;
    for (const std::int64_t value : {1, 2, 10, 12, 4, 7})
        records.push_back({records.size(), 0, value, value, 0, StopReason::generations, 9, 2, 1, {}});
    const Findings findings(Grid(plan), records);
    const MeanTest test = findings.pooled().at(0).comparisons.at(0).objective;
    CHECK(test.difference == -2);
    CHECK(test.statistic.value_or(MeanTest::Statistic()).t == Approx(-2 * std::sqrt(3.0)));
    CHECK(test.ranks.value_or(RankTest()).p == 0.125);
    CHECK_THAT(text_of(findings), Contains("3 files m=2"));
}

TEST_CASE(
    "in the preset of readings every rule meets random mates, and the two of the paper meet each other") {
    const Grid grid(readings_plan());
    std::set<std::string> pairs;
    for (const auto& [first, second] : pairs_to_compare(grid.variants()))
        pairs.insert(grid.variants()[first].name + " / " + grid.variants()[second].name);
    const auto compared = [&](const std::string& one, const std::string& other) {
        return pairs.contains(fmt::format(
            "short mating={} mates=1 crossover=merge / short mating={} mates=1 crossover=merge", one, other));
    };
    for (const char* const rule : {"mff", "sff", "roulette", "tournament"}) CHECK(compared(rule, "random"));
    CHECK(compared("mff", "sff"));
    CHECK(!compared("roulette", "tournament"));
}

TEST_CASE("two equal methods are found to differ in one size of twenty") {
    constexpr std::int64_t kSizes = 2000;
    const auto [instances, replications] =
        GENERATE(table<std::int64_t, std::int64_t>({{30, 1}, {8, 3}, {1, 20}}));
    Plan plan;
    for (std::int64_t size = 0; size < kSizes; ++size) plan.sizes.push_back({10 + size, 2});
    plan.instances = instances;
    plan.methods = {Method::dual, Method::classical};
    plan.replications = replications;
    const Grid grid(plan);
    Random random(1, Stream::sweep, {0});
    std::vector<Record> records;
    for (std::uint64_t run = 0; run < grid.runs(); ++run) {
        const std::int64_t value = 7 * grid.run(run).instance + random.below(5) + random.below(5);
        records.push_back({run, 0, value, value, 0, StopReason::generations, 9, 2, 1, {}});
    }
    const Findings findings(grid, records);
    const auto false_findings = std::count_if(
        findings.by_problem().begin(), findings.by_problem().end(), [](const ComparisonSet& each) {
            const Interval interval =
                each.comparisons.at(0).objective.statistic.value_or(MeanTest::Statistic{}).interval;
            return interval.low > 0 || interval.high < 0;
        });
    // 100 are expected, give or take three standard deviations.
    CHECK(false_findings > 70);
    CHECK(false_findings < 130);
    CHECK(findings.by_problem().front().comparisons.front().objective.paired == (instances > 1));
}

TEST_CASE("a value is called the optimum only where it is proved") {
    const Findings findings = findings_of({2, 3, 4, 20, 20, 23, 4, 5, 6, 22, 23, 24}, {2, 19});
    CHECK_THAT(text_of(findings), Contains("best known") && !Contains("optimum"));
}

TEST_CASE("zero variance, an optimum of 0 and too few runs read as words") {
    CHECK_THAT(text_of(findings_of(std::vector<std::int64_t>(12, 0), {0, 0})),
               Contains("no variation: always equal") && Contains("second is 0"));
    CHECK_THAT(text_of(findings_of({0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1}, {0, 0})),
               Contains("first always lower") && Contains("1.00 above 0"));
    CHECK_THAT(text_of(findings_of({1}, {0, 0})), Contains("too few runs") && Contains("Missing runs"));
}
