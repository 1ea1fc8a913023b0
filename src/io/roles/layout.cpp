#include "io/roles/layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/values/numeral.hpp"
#include "support/text.hpp"

namespace dfga {

std::optional<Role> TableLayout::role_of(std::size_t at) const {
    const auto* const found = std::find(used.begin(), used.end(), at);
    return found == used.end() ? std::nullopt : std::optional(static_cast<Role>(found - used.begin()));
}

int TableLayout::times_in(const Row& row) const {
    return static_cast<int>(holds_value(cell(row, Role::processing_time))) +
           static_cast<int>(holds_value(cell(row, Role::due_date)));
}

std::string TableLayout::name_of(std::size_t at) const {
    return at < columns.size() && !columns[at].title.empty() ? quote(columns[at].title)
                                                             : rows->column_name(at);
}

std::string TableLayout::place(std::size_t line, Role role) const {
    return fmt::format("{} ({})", rows->place(line, column(role).value_or(0)), role_name(role));
}

std::string TableLayout::flag() const {
    std::vector<std::string_view> names;
    for (std::size_t at = 0; at < columns.size(); ++at) {
        const auto role = role_of(at);
        names.emplace_back(role ? kRoleFlags.at(static_cast<std::size_t>(*role)) : "-");
    }
    return fmt::format("--columns {}", fmt::join(names, ","));
}

std::string TableLayout::flag_with(Role role, std::optional<std::size_t> at) const {
    TableLayout changed = *this;
    if (at) std::replace(changed.used.begin(), changed.used.end(), at, std::optional<std::size_t>());
    changed.used.at(static_cast<std::size_t>(role)) = at;
    return changed.flag();
}

std::string describe(const TableLayout& layout) {
    std::vector<std::string> used;
    if (!layout.column(Role::job)) used.emplace_back("jobs numbered from 1");
    for (std::size_t role = 0; role < layout.used.size(); ++role) {
        if (const auto column = layout.used.at(role))
            used.push_back(fmt::format("{} = {}", kRoleNames.at(role), layout.name_of(*column)));
    }
    return fmt::format("{}{}", layout.turned ? "jobs across the columns: " : "", fmt::join(used, ", "));
}

}  // namespace dfga
