#include "io/roles/machine_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "support/text.hpp"

namespace dfga {
namespace {

/// The machines that a title names, with or without a unit in brackets. Without names one may be past the
/// last.
std::vector<std::int32_t> machines_in(std::string_view title, const Heading& heading,
                                      const MachineNames& machines) {
    const auto find = [&](std::string_view name) {
        const std::int32_t number = machines.named() ? 0 : MachineNames::number_in(name).value_or(0);
        return number > 0 ? std::vector{number} : machines.find_all(name);
    };
    if (auto found = find(trim(title)); !found.empty() || heading.unit.empty()) return found;
    return find(trim(title.substr(0, title.find_last_of("(["))));
}

}  // namespace

void find_machine_columns(TableLayout& layout) {
    const MachineNames& machines = layout.directions->machines();
    std::vector<std::pair<std::size_t, std::vector<std::int32_t>>> found;
    std::set<std::int32_t> distinct;
    for (std::size_t at = 0; at < layout.columns.size(); ++at) {
        Column& column = layout.columns[at];
        column.machine = 0;
        if (column.skipped || column.directed) continue;
        if (const auto named = machines_in(column.title, column.heading, machines); !named.empty()) {
            found.emplace_back(at, named);
            distinct.insert(named.begin(), named.end());
        }
    }
    // A bare number, or a name such as "D", may head something else unless every machine has its column.
    const bool all = !distinct.empty() && std::ssize(distinct) == machines.count() &&
                     *distinct.rbegin() == machines.count() && (machines.count() > 1 || !machines.named());
    std::erase_if(found, [&](const auto& each) {
        const Column& column = layout.columns[each.first];
        const bool has_role = column.heading.role && column.heading.certainty == Certainty::standard;
        return !all && (has_role || (!machines.named() && is_digit(trim(column.title).front())));
    });
    layout.machine_columns.clear();
    if (found.size() < 2 && !all) return;
    for (const auto& [at, named] : found) {
        layout.columns[at].machine = named.front();
        layout.columns[at].machines = named;
        layout.columns[at].heading.role.reset();
        layout.machine_columns.push_back(at);
    }
}

std::string settle_machine_columns(TableLayout& layout) {
    const std::vector<std::size_t>& all = layout.machine_columns;
    layout.times_by_machine = !all.empty() && !layout.column(Role::processing_time);
    if (all.empty()) return "";
    if (layout.times_by_machine) {
        layout.used.at(static_cast<std::size_t>(Role::processing_time)) = all.front();
        layout.columns[all.front()].heading.certainty = Certainty::name;
    }

    const MachineNames& machines = layout.directions->machines();
    std::set<std::int32_t> seen;
    for (const std::size_t at : all) {
        const Column& column = layout.columns[at];
        const std::string ignore = layout.hint(std::nullopt, at).text();
        if (machines.count() > 0 && column.machine > machines.count())
            return fmt::format(
                "{} is a machine's column, but there {}; to plan without it, give {}", layout.name_of(at),
                machines.count() == 1 ? "is one machine" : fmt::format("are {} machines", machines.count()),
                ignore);
        for (const std::int32_t machine : column.machines) {
            if (!seen.insert(machine).second)
                return fmt::format("machine {} has a second column, {}; give {}", machines.name_of(machine),
                                   layout.name_of(at), ignore);
        }
        if (layout.times_by_machine && column.heading.unit != layout.columns[all.front()].heading.unit)
            return fmt::format("{} and {} name different units; give all machines' times in one",
                               layout.name_of(all.front()), layout.name_of(at));
    }
    for (std::int32_t machine = 1; machine <= machines.count(); ++machine) {
        if (!seen.contains(machine))
            return fmt::format(
                "{} is a machine's column, but machine {} has none. Add it; or if these are no machines, "
                "give {} and so on",
                layout.name_of(all.front()), machines.name_of(machine),
                layout.hint(std::nullopt, all.front()).text());
    }
    return "";
}

}  // namespace dfga
