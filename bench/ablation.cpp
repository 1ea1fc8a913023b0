#include "ablation.hpp"

#include <fmt/format.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "dfga/solve.hpp"
#include "methods/solve/internals.hpp"
#include "model/alternatives.hpp"
#include "support/random.hpp"

namespace dfga::bench {
namespace {

/// What is done to a generated instance. None but the last should make it much harder.
enum class Change { none, one_release, one_barred, short_downtime, one_faster, uneven_lengths };

/// Lengths from 1 to about 4,000, most of them short, in windows of two to four lengths that nearly all fit.
void make_uneven(std::vector<Job>& jobs, std::int64_t machines, Random random) {
    std::int64_t work = 0;
    for (Job& job : jobs) {
        const std::size_t scale = std::size_t{1} << (random.below(5) + random.below(5) + random.below(4));
        work += (job.processing_time = static_cast<std::int64_t>(scale + random.below(scale))).units();
    }
    for (Job& job : jobs) {
        const std::int64_t release = random.below(static_cast<std::size_t>(work * 9 / 10 / machines));
        job.release_date = release;
        job.due_date = release + job.processing_time.units() * (2 + random.below(3));
    }
}

struct Kind {
    std::string name;
    Workload workload;
    Change change = Change::none;

    [[nodiscard]] Instance draw(std::uint64_t seed) const {
        Workload drawn = workload;
        drawn.seed = seed;
        Instance instance = drawn.instance();
        std::vector<Job> jobs = instance.jobs();
        std::vector<Machine> machines = machines_of(instance);
        Job& job = jobs.front();
        switch (change) {
            case Change::none:
                return instance;
            case Change::one_release:
                job.release_date = 1;
                break;
            case Change::one_barred:
                job.alternatives = {{std::vector<std::int32_t>(machines.size() - 1), job.processing_time,
                                     job.due_date, job.release_date}};
                std::iota(job.alternatives.front().machines.begin(), job.alternatives.front().machines.end(),
                          2);
                break;
            case Change::short_downtime:
                machines.front().downtime = {{job.due_date, job.due_date.units() + 15}};
                break;
            case Change::one_faster:
                machines.front().speed = Decimal(101, 2);
                break;
            case Change::uneven_lengths:
                make_uneven(jobs, instance.machines(), Random(seed, Stream::generator));
                break;
        }
        return {std::move(jobs), std::move(machines)};
    }
};

std::vector<Kind> usual_kinds() {
    const auto kind = [](const char* name, std::int64_t jobs, std::int64_t machines,
                         const GeneratorOptions& generator, Change change = Change::none) {
        return Kind{name, {.jobs = jobs, .machines = machines, .generator = generator}, change};
    };
    return {
        kind("paper", 100, 5, {}),
        kind("paper", 3000, 4, {}),
        kind("paper", 2000, 100, {}),
        kind("paper, one release", 2000, 100, {}, Change::one_release),
        kind("tardiness", 100, 10, {.family = Family::tardiness, .max_weight = 100}),
        kind("correlated", 60, 4, {.family = Family::correlated}),
        kind("correlated", 400, 4, {.family = Family::correlated, .weight_noise = 20}),
        kind("one due date", 100, 20, {.family = Family::few_due_dates, .due_dates = 1}),
        kind("few-due-dates", 200, 10, {.family = Family::few_due_dates}),
        kind("release", 60, 3, {.family = Family::release, .max_weight = 10, .slack = 200}),
        kind("release", 1000, 20, {.family = Family::release, .max_weight = 10}),
        kind("release", 100'000, 500, {.family = Family::release, .max_weight = 10}),
        kind("fixed intervals", 2000, 10, {.family = Family::release, .max_weight = 10, .slack = 0}),
        kind("shop, class", 300, 8, {.family = Family::shop, .weights = ShopWeights::by_class, .waiting = 1}),
        kind("shop, value", 150, 4, {.family = Family::shop, .weights = ShopWeights::value}),
        kind("eligible, class", 150, 4, {.family = Family::eligible, .weights = ShopWeights::by_class}),
        kind("unrelated", 300, 15, {.family = Family::unrelated, .tardiness_factor = 0.2, .max_weight = 10}),
        kind("setups, class", 25, 2, {.family = Family::setups, .weights = ShopWeights::by_class}),
        kind("setups, class", 200, 6, {.family = Family::setups, .weights = ShopWeights::by_class}),
        kind("deadlines", 200, 4, {.family = Family::deadlines, .max_weight = 10}),
        kind("correlated, one job barred", 100, 5, {.family = Family::correlated}, Change::one_barred),
        kind("fixed intervals, one job barred", 2000, 10,
             {.family = Family::release, .max_weight = 10, .slack = 0}, Change::one_barred),
        kind("few-due-dates, short downtime", 200, 8, {.family = Family::few_due_dates},
             Change::short_downtime),
        kind("tardiness, one faster", 400, 4, {.family = Family::tardiness, .max_weight = 100},
             Change::one_faster),
        kind("release, one faster", 60, 3, {.family = Family::release, .max_weight = 10, .slack = 200},
             Change::one_faster),
        kind("uneven lengths", 1000, 8, {.family = Family::release, .max_weight = 10},
             Change::uneven_lengths),
    };
}

/// A run's figures, or the sums of several.
struct Tally {
    double proofs = 0;
    /// In percent of the bound, or of a hundredth of all weight if that is more: a bound near 0 would swamp
    /// the mean.
    double gap = 0;
    double log_seconds = 0;

    Tally& operator+=(const Tally& other) {
        proofs += other.proofs;
        gap += other.gap;
        log_seconds += other.log_seconds;
        return *this;
    }
};

/// Row 0 has every part, and each other row lacks one.
constexpr std::size_t kRows = 1 + kNames<Component>.size();
using Rows = std::array<Tally, kRows>;

Rows run_all(const Instance& instance, std::uint64_t seed, double seconds) {
    Options options;
    options.seed = seed;
    options.threads = 1;
    options.time_limit = 0;
    solve(instance, options);  // So that the first row does not pay for cold caches.
    options.time_limit = seconds;
    double weight = 0;
    for (const Job& job : instance.jobs()) weight += job.weight.to_double();
    Rows rows;
    Decimal best_bound = 0;
    std::optional<Decimal> best;
    for (std::size_t row = 0; row < kRows; ++row) {
        Switches switches;
        if (row > 0) switches.turn_off(static_cast<Component>(row - 1));
        const Result result = solve(instance, options, nullptr, switches);
        const double bound = result.lower_bound.to_double();
        rows.at(row) = {result.optimal() ? 1.0 : 0.0,
                        100 * (result.objective.to_double() - bound) / std::max(bound, weight / 100),
                        std::log(result.seconds)};
        best_bound = std::max(best_bound, result.lower_bound);
        best = std::min(best.value_or(result.objective), result.objective);
    }
    if (best < best_bound)
        throw std::logic_error("a fault in dfga: one run's bound is above another's schedule");
    return rows;
}

std::string describe(const Tally& without, const Tally& with, double runs) {
    return fmt::format("{:+} proofs, gap {:+.2f}%, {:.1f}x", without.proofs - with.proofs,
                       (without.gap - with.gap) / runs,
                       std::exp((without.log_seconds - with.log_seconds) / runs));
}

}  // namespace

Table ablation(const std::vector<Workload>& workloads, std::int64_t instances, std::uint64_t first_seed,
               double seconds) {
    std::vector<Kind> kinds = workloads.empty() ? usual_kinds() : std::vector<Kind>();
    for (const Workload& workload : workloads)
        kinds.push_back({workload.list.empty() ? name_of(workload.generator.family) : "the file", workload});
    const auto each = static_cast<std::size_t>(instances);
    std::vector<Rows> runs(kinds.size() * each);
    const auto run = [&](std::size_t at) {
        const std::uint64_t seed = first_seed + at % each;
        runs[at] = run_all(kinds.at(at / each).draw(seed), seed, seconds);
    };
    tbb::parallel_for(std::size_t{0}, runs.size(), run, tbb::simple_partitioner());

    std::vector<Rows> by_kind(kinds.size());
    Rows all;
    for (std::size_t at = 0; at < runs.size(); ++at) {
        for (std::size_t row = 0; row < kRows; ++row) {
            by_kind.at(at / each).at(row) += runs[at].at(row);
            all.at(row) += runs[at].at(row);
        }
    }
    Table table = {
        fmt::format("hybrid without each part: {} instances, {} s on one thread", runs.size(), seconds),
        "Time is the geometric mean, against the whole search. A run without a proof takes the limit.",
        {"Left out", ">Proved", ">Mean gap", ">Time", "Missed most on", "There"},
        {}};
    const auto count = static_cast<double>(runs.size());
    for (std::size_t row = 0; row < kRows; ++row) {
        // A hundredth of a percent in the gap counts like a tenth more time.
        const auto loss = [&](const Rows& rows) {
            return rows.at(row).log_seconds - rows[0].log_seconds + 10 * (rows.at(row).gap - rows[0].gap);
        };
        const auto worst = std::ranges::max_element(by_kind, {}, loss);
        const Kind& kind = kinds.at(static_cast<std::size_t>(worst - by_kind.begin()));
        const Tally& tally = all.at(row);
        table.rows.push_back(
            {row == 0 ? "nothing" : kNames<Component>.at(row - 1), fmt::format("{}", tally.proofs),
             fmt::format("{:.3f}%", tally.gap / count),
             fmt::format("{:.2f}x", std::exp((tally.log_seconds - all[0].log_seconds) / count)),
             row == 0 ? "" : fmt::format("{} {}x{}", kind.name, kind.workload.jobs, kind.workload.machines),
             row == 0 ? "" : describe(worst->at(row), worst->front(), static_cast<double>(each))});
    }
    return table;
}

}  // namespace dfga::bench
