#include "study/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "study/pairs.hpp"

namespace dfga {

namespace {

/// Runs on one instance share its difficulty, and the yardstick that they set for each other. So each
/// instance gives one difference of means, however many runs it has.
struct InstancePairs {
    void add(const GroupFindings& first, const GroupFindings& second) {
        for (const auto& [instance, a] : first.by_instance) {
            const auto other = second.by_instance.find(instance);
            if (other == second.by_instance.end()) continue;
            const InstanceRuns& b = other->second;
            const std::int64_t common = std::lcm(a.runs, b.runs);
            const auto mean = [&](Int128 sum) {
                return static_cast<double>(sum) / (1e9 * static_cast<double>(common));
            };
            const std::array sums = {a.objectives * (common / a.runs), b.objectives * (common / b.runs)};
            objectives.push_back(mean(sums[0] - sums[1]));
            for (std::size_t side = 0; side < 2; ++side) means.at(side).add(mean(sums.at(side)));
            if (a.seconds_to_best.count() > 0 && b.seconds_to_best.count() > 0)
                seconds.push_back(a.seconds_to_best.mean().value_or(0) -
                                  b.seconds_to_best.mean().value_or(0));
        }
    }

    std::vector<double> objectives;
    std::vector<double> seconds;
    /// The means of the two variants.
    std::array<Sample, 2> means;
};

/// A family is the tests of one kind that one table shows.
void correct_tables(std::vector<ComparisonSet>& sets) {
    for (const auto measure : {&Comparison::objective, &Comparison::seconds_to_best}) {
        std::vector<Significance*> of_means;
        std::vector<Significance*> of_ranks;
        for (ComparisonSet& set : sets) {
            for (Comparison& comparison : set.comparisons) {
                MeanTest& test = comparison.*measure;
                if (test.statistic) of_means.push_back(&*test.statistic);
                if (test.ranks) of_ranks.push_back(&*test.ranks);
            }
        }
        correct_by_holm(of_means);
        correct_by_holm(of_ranks);
    }
}

}  // namespace

Findings::Findings(Grid grid, std::vector<Record> records)
    : grid_(std::move(grid)), records_(std::move(records)) {
    std::stable_sort(records_.begin(), records_.end(),
                     [](const Record& a, const Record& b) { return a.run < b.run; });
    records_.erase(std::unique(records_.begin(), records_.end(),
                               [](const Record& a, const Record& b) { return a.run == b.run; }),
                   records_.end());
    const auto pairs = pairs_to_compare(grid_.variants());
    const auto compare_on = [&](std::string title, std::span<const std::size_t> cells) {
        ComparisonSet set = {std::move(title), {}};
        for (const auto& [first, second] : pairs) set.comparisons.push_back(compare(cells, first, second));
        return set;
    };
    // A file's runs on other numbers of machines are not independent of these, so each number has its own
    // pool.
    std::map<std::int64_t, std::vector<std::size_t>> files_by_machines;
    for (std::size_t cell = 0; cell < grid_.cells().size(); ++cell) {
        cells_.push_back(summarise(cell));
        by_problem_.push_back(compare_on(grid_.cells()[cell].name, {&cell, 1}));
        if (grid_.cells()[cell].file) files_by_machines[grid_.cells()[cell].size.machines].push_back(cell);
    }
    for (const auto& [machines, cells] : files_by_machines) {
        if (cells.size() > 1)
            pooled_.push_back(compare_on(fmt::format("{} files m={}", cells.size(), machines), cells));
    }
    correct_tables(by_problem_);
    correct_tables(pooled_);
}

CellFindings Findings::summarise(std::size_t cell) const {
    struct Known {
        Decimal best;
        Decimal bound;
    };
    const auto first_from = [&](std::uint64_t run) {
        return std::partition_point(records_.begin(), records_.end(),
                                    [&](const Record& record) { return record.run < run; });
    };
    CellFindings found;
    std::map<std::int64_t, Known> instances;
    for (std::size_t variant = 0; variant < grid_.variants().size(); ++variant) {
        const std::size_t group = cell * grid_.variants().size() + variant;
        GroupFindings& own = found.groups.emplace_back();
        own.records = {first_from(grid_.group_begin(group)), first_from(grid_.group_begin(group + 1))};
        own.planned = grid_.group_size(group);
        for (const Record& record : own.records) {
            Known& known = instances.try_emplace(grid_.run(record.run).instance, Known{record.objective, 0})
                               .first->second;
            known = {std::min(known.best, record.objective), std::max(known.bound, record.lower_bound)};
        }
    }
    for (const auto& [instance, known] : instances) {
        found.best.add(known.best.to_double());
        found.bound.add(known.bound.to_double());
        found.proved = found.proved && known.best == known.bound;
    }
    for (GroupFindings& group : found.groups) {
        Sample best_values;
        for (const Record& record : group.records) {
            const std::int64_t instance = grid_.run(record.run).instance;
            const Decimal best = instances.at(instance).best;
            InstanceRuns& runs = group.by_instance[instance];
            runs.objectives += nanos(record.objective);
            ++runs.runs;
            best_values.add(best.to_double());
            group.objective.add(record.objective.to_double());
            group.excess.add(static_cast<double>(nanos(record.objective) - nanos(best)) / 1e9);
            group.seconds.add(record.seconds);
            if (record.objective != best) continue;
            group.seconds_to_best.add(record.seconds_to_best);
            runs.seconds_to_best.add(record.seconds_to_best);
        }
        if (const double base = best_values.mean().value_or(0); base > 0)
            group.deviation = 100 * group.excess.mean().value_or(0) / base;
    }
    return found;
}

Comparison Findings::compare(std::span<const std::size_t> cells, std::size_t first,
                             std::size_t second) const {
    if (cells.size() == 1 && grid_.cells()[cells.front()].instances == 1) {
        const GroupFindings& a = cells_[cells.front()].groups[first];
        const GroupFindings& b = cells_[cells.front()].groups[second];
        return {first, second, improvement(a.objective, b.objective), MeanTest::welch(a.excess, b.excess),
                MeanTest::welch(a.seconds_to_best, b.seconds_to_best)};
    }
    InstancePairs pairs;
    for (const std::size_t cell : cells) pairs.add(cells_[cell].groups[first], cells_[cell].groups[second]);
    return {first, second, improvement(pairs.means[0], pairs.means[1]), MeanTest::of_pairs(pairs.objectives),
            MeanTest::of_pairs(pairs.seconds)};
}

const std::string* Findings::failure_in(std::size_t group) const {
    const auto end = failures.lower_bound(grid_.group_begin(group + 1));
    for (auto failure = failures.lower_bound(grid_.group_begin(group)); failure != end; ++failure) {
        if (!std::ranges::binary_search(records_, failure->first, {}, &Record::run)) return &failure->second;
    }
    return nullptr;
}

}  // namespace dfga
