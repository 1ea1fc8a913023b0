#include "study/run_map.hpp"

#include <fmt/ranges.h>

#include <map>

#include "methods/solve/internals.hpp"

namespace dfga {
namespace {

/// All that decides the results of a group's runs. The seed stands for the list and the parameters.
std::string identity_of(const Grid& grid, std::size_t group) {
    const Run first = grid.run(grid.group_begin(group));
    const GridCell& cell = grid.cells()[first.cell];
    const Variant& variant = grid.variants()[first.variant];
    const UserCode& code = variant.code;
    return fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}", grid.seed(first),
                       cell.file ? cell.name : name_of(cell.family), variant.base,
                       time_limit_of(variant.options).value_or(-1), code.mating_function,
                       code.crossover_function, fmt::join(code.command, std::string(1, '\0')));
}

}  // namespace

RunMap::RunMap(const Grid& from, const Grid& to) : from_(from), to_(to) {
    if (differences(from.plan(), to.plan()).empty()) return;
    // Two groups may be the same runs, as with 10 couples and 10% of 100. They are matched in their order.
    std::multimap<std::string, std::size_t> unmatched;
    for (std::size_t group = 0; group < to.groups(); ++group)
        unmatched.emplace(identity_of(to, group), group);
    groups_.resize(from.groups());
    for (std::size_t group = 0; group < from.groups(); ++group) {
        const auto [match, end] = unmatched.equal_range(identity_of(from, group));
        if (match == end) continue;
        groups_[group] = match->second;
        unmatched.erase(match);
    }
}

std::optional<std::uint64_t> RunMap::operator()(std::uint64_t number) const {
    if (groups_.empty()) return number;
    const Run run = from_.run(number);
    const auto group = groups_[run.cell * from_.variants().size() + run.variant];
    if (!group) return std::nullopt;
    const Run first = to_.run(to_.group_begin(*group));
    const std::int64_t replications = to_.variants()[first.variant].replications;
    if (run.replication > replications || run.instance > to_.cells()[first.cell].instances)
        return std::nullopt;
    return first.number + static_cast<std::uint64_t>((run.instance - 1) * replications + run.replication - 1);
}

std::optional<Run> RunMap::any_lost() const {
    for (std::size_t group = 0; group < groups_.size(); ++group) {
        if (const std::uint64_t last = from_.group_begin(group + 1) - 1; !(*this)(last))
            return from_.run(last);
    }
    return std::nullopt;
}

}  // namespace dfga
