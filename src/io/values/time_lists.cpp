#include "io/values/time_lists.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/numeral.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using MachineCells = std::vector<std::pair<std::int32_t, Cell>>;

bool is_bracketed(std::string_view text) {
    const std::size_t kind =
        text.size() > 2 ? std::string_view("[({").find(text.front()) : std::string_view::npos;
    return kind != std::string_view::npos && text.back() == std::string_view("])}")[kind];
}

std::string_view without_quotation_marks(std::string_view text) {
    text = trim(text);
    const bool quoted =
        text.size() > 1 && text.front() == text.back() && (text.front() == '"' || text.front() == '\'');
    return quoted ? text.substr(1, text.size() - 2) : text;
}

/// Throws InputError with the cause alone.
MachineCells listed_times(std::string_view list, const MachineNames& machines) {
    const bool by_name = list.starts_with('{');
    const std::string_view text = trim(is_bracketed(list) ? list.substr(1, list.size() - 2) : list);
    const auto has = [&](char mark) { return text.find(mark) != std::string_view::npos; };
    const char separator = has('|') ? '|' : has(';') ? ';' : has(',') || by_name ? ',' : ' ';
    MachineCells times;
    for (std::string_view item : split(text, separator)) {
        if (separator == ' ' && item.empty()) continue;
        auto machine = static_cast<std::int32_t>(times.size() + 1);
        if (by_name) {
            const std::size_t colon = std::min(item.find(':'), item.size());
            machine = machines.number_of(without_quotation_marks(item.substr(0, colon)));
            if (std::any_of(times.begin(), times.end(),
                            [&](const auto& each) { return each.first == machine; }))
                throw InputError(fmt::format("machine {} is there twice", machines.name_of(machine)));
            item.remove_prefix(std::min(colon + 1, item.size()));
        }
        Cell time = {without_quotation_marks(item)};
        if (time.text == "None") time.text = "";
        // A program wrote such a list, so the point in 1.500 is decimal.
        if (separator == ',' && !time.text.empty() && is_plain_number(time)) time.kind = CellKind::number;
        times.emplace_back(machine, time);
    }
    if (!by_name && machines.count() > 0 && std::ssize(times) != machines.count())
        throw InputError(fmt::format(
            "{} has {} for {}. If they are operations that follow each other, dfga cannot plan them",
            quote(list), counted(std::ssize(times), "time"), counted(machines.count(), "machine")));
    return times;
}

}  // namespace

bool is_time_list(const Cell& cell) {
    if (cell.kind > CellKind::quoted || cell.text.empty() || cell.text == "[...]") return false;
    return is_bracketed(cell.text) || cell.text.find('|') != std::string_view::npos;
}

MachineCells times_by_machine(const Row& row, const TableLayout& layout,
                              const std::vector<std::int32_t>& eligible) {
    MachineCells times;
    if (layout.times_by_machine) {
        for (const std::size_t column : layout.machine_columns) {
            for (const std::int32_t machine : layout.columns[column].machines)
                times.emplace_back(machine, row.at(column));
        }
    } else {
        try {
            times = listed_times(layout.cell(row, Role::processing_time).text, layout.directions->machines());
        } catch (const InputError& error) {
            refuse(layout.place(row.line, Role::processing_time), error.what());
        }
    }
    std::erase_if(times, [&](const auto& each) {
        return is_blank(each.second) ||
               (!eligible.empty() && !std::binary_search(eligible.begin(), eligible.end(), each.first));
    });
    if (times.empty()) refuse(layout.rows->place(row.line), "no machine can make this job");
    return times;
}

}  // namespace dfga
