#include "io/roles/layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/notation/numeral.hpp"
#include "io/notation/phrases.hpp"
#include "io/notation/words.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// A title may be wrapped over lines in its cell.
std::string on_one_line(std::string_view title) {
    std::string line;
    for (const char c : trim(title)) {
        const bool blank = static_cast<unsigned char>(c) <= ' ';
        if (!blank || !line.ends_with(' ')) line += blank ? ' ' : c;
    }
    return line;
}

std::string as_words(std::string_view title) {
    const Words words = words_of(title);
    return joined(words.plain) + joined(words.bracketed);
}

}  // namespace

Cell TableLayout::first_time(const Row& row) const {
    for (const std::size_t at : machine_columns) {
        if (!is_blank(row.at(at))) return row.at(at);
    }
    return {};
}

std::optional<Role> TableLayout::role_of(std::size_t at) const {
    if (at < columns.size() && columns[at].machine > 0)
        return times_by_machine ? Role::processing_time : Role::eligible_machines;
    const auto* const found = std::find(used.begin(), used.end(), at);
    return found == used.end() ? std::nullopt : std::optional(static_cast<Role>(found - used.begin()));
}

bool TableLayout::has_quantities() const {
    return std::any_of(columns.begin(), columns.end(),
                       [](const Column& each) { return each.role() == Role::quantity; });
}

int TableLayout::times_in(const Row& row) const {
    return static_cast<int>(holds_value(cell(row, Role::processing_time))) +
           static_cast<int>(holds_value(cell(row, Role::due_date)));
}

std::string TableLayout::name_of(std::size_t at) const {
    if (at < columns.size() && !columns[at].title.empty()) return quote(columns[at].title);
    return at > 0 && at == rows->index_column() ? "the index" : rows->column_name(at);
}

std::string TableLayout::place(std::size_t line, Role role) const {
    if (times_by_machine && role == Role::processing_time) return rows->place(line) + " (time on a machine)";
    return fmt::format("{} ({})", rows->place(line, column(role).value_or(0)), role_name(role));
}

Hint TableLayout::order() const {
    std::vector<std::string_view> names;
    for (std::size_t at = 0; at < columns.size(); ++at) {
        const auto role = role_of(at);
        names.emplace_back(role ? role_flag(*role) : "-");
    }
    return {"--columns", fmt::format("{}", fmt::join(names, ","))};
}

Hint TableLayout::hint(std::optional<Role> role, std::size_t at) const {
    std::string header = at < columns.size() ? on_one_line(columns[at].header()) : "";
    if (header.empty() || printable(header) != header || find(header) != at)
        header = fmt::format("#{}", at + 1);
    return {"--column", fmt::format("{}={}", role ? role_flag(*role) : "ignore", header)};
}

std::optional<std::size_t> TableLayout::find(std::string_view header) const {
    for (const auto spelling : {on_one_line, as_words}) {
        const std::string wanted = spelling(header);
        std::vector<std::size_t> found;
        for (std::size_t at = 0; at < columns.size() && !wanted.empty(); ++at) {
            if (spelling(columns[at].header()) == wanted || spelling(columns[at].title) == wanted)
                found.push_back(at);
        }
        if (found.size() == 1) return found.front();
        if (!found.empty()) return std::nullopt;
        const auto number = whole_number<std::size_t>(header.substr(header.starts_with('#') ? 1 : 0));
        if (number >= 1 && number <= limits::kColumns) return number.value_or(1) - 1;
    }
    return std::nullopt;
}

std::string describe(const TableLayout& layout) {
    std::vector<std::string> used;
    if (!layout.column(Role::job)) used.emplace_back("jobs numbered from 1");
    for (std::size_t role = 0; role < layout.used.size(); ++role) {
        const auto column = layout.used.at(role);
        if (!column || (layout.times_by_machine && static_cast<Role>(role) == Role::processing_time))
            continue;
        used.push_back(fmt::format("{} = {}", kRoleNames.at(role), layout.name_of(*column)));
        if (const auto& words = layout.form(static_cast<Role>(role)).words; !words.empty())
            used.back() += fmt::format(" ({})", fmt::join(words, ", "));
    }
    if (const auto& machines = layout.machine_columns; !machines.empty())
        used.push_back(fmt::format("{} = {}{}",
                                   layout.times_by_machine ? "time on each machine" : "eligible machines",
                                   layout.name_of(machines.front()),
                                   machines.size() > 1 ? " to " + layout.name_of(machines.back()) : ""));
    return fmt::format("{}{}", layout.turned ? "jobs across the columns: " : "", fmt::join(used, ", "));
}

}  // namespace dfga
