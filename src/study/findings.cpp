#include "study/findings.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace dfga {

namespace {

/// Runs on one instance share its difficulty, and the yardstick that they set for each other. So each
/// instance gives one difference of means, however many runs it has.
void pair_by_instance(const GroupFindings& first, const GroupFindings& second, Comparison& comparison) {
    Sample objectives;
    Sample seconds;
    for (const auto& [instance, a] : first.by_instance) {
        const auto other = second.by_instance.find(instance);
        if (other == second.by_instance.end()) continue;
        const InstanceRuns& b = other->second;
        const std::int64_t common = std::lcm(a.runs, b.runs);
        const Int128 difference = a.objectives * (common / a.runs) - b.objectives * (common / b.runs);
        objectives.add(static_cast<double>(difference) / (1e9 * static_cast<double>(common)));
        if (a.seconds_to_best.count() > 0 && b.seconds_to_best.count() > 0)
            seconds.add(a.seconds_to_best.mean().value_or(0) - b.seconds_to_best.mean().value_or(0));
    }
    comparison.objective = MeanTest::of_pairs(objectives);
    comparison.seconds_to_best = MeanTest::of_pairs(seconds);
}

}  // namespace

Findings::Findings(Grid grid, std::vector<Record> records)
    : grid_(std::move(grid)), records_(std::move(records)) {
    std::stable_sort(records_.begin(), records_.end(),
                     [](const Record& a, const Record& b) { return a.run < b.run; });
    records_.erase(std::unique(records_.begin(), records_.end(),
                               [](const Record& a, const Record& b) { return a.run == b.run; }),
                   records_.end());
    const auto pairs = pairs_to_compare();
    for (std::size_t cell = 0; cell < grid_.cells().size(); ++cell) {
        cells_.push_back(summarise(cell));
        for (const auto& [first, second] : pairs) {
            const GroupFindings& a = cells_.back().groups[first];
            const GroupFindings& b = cells_.back().groups[second];
            comparisons_.push_back({cell, first, second, improvement(a.objective, b.objective),
                                    MeanTest::welch(a.excess, b.excess),
                                    MeanTest::welch(a.seconds_to_best, b.seconds_to_best)});
            if (grid_.cells()[cell].instances > 1) pair_by_instance(a, b, comparisons_.back());
        }
    }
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

// Methods against each other at the same setting, and each setting against its method's first.
std::vector<std::pair<std::size_t, std::size_t>> Findings::pairs_to_compare() const {
    const std::vector<Variant>& variants = grid_.variants();
    std::map<std::string, std::vector<std::size_t>> by_setting;
    std::map<Method, std::size_t> first_of_method;
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t at = 0; at < variants.size() && !variants[at].reference; ++at) {
        const Variant& variant = variants[at];
        const std::size_t first = first_of_method.try_emplace(variant.options.method, at).first->second;
        if (variants[first].setting != variant.setting) pairs.emplace_back(at, first);
        std::vector<std::size_t>& alike =
            by_setting[variant.options.method == Method::ip ? variants.front().setting : variant.setting];
        for (const std::size_t earlier : alike) pairs.emplace_back(earlier, at);
        alike.push_back(at);
    }
    std::sort(pairs.begin(), pairs.end());
    return pairs;
}

}  // namespace dfga
