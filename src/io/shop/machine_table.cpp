#include "io/shop/machine_table.hpp"

#include <fmt/format.h>

#include <array>
#include <unordered_map>

#include "io/notation/numeral.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/roles/heading.hpp"
#include "model/machine_rules.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// "1.25", "1,25" or "125%".
Decimal speed_in(Cell cell) {
    const bool percent = cell.text.ends_with('%');
    if (percent) cell.text = trim(cell.text.substr(0, cell.text.size() - 1));
    const Decimal number = read_number(cell).value;
    const Decimal speed = percent ? from_nanos(nanos(number) / 100) : number;
    validate_speed(speed);
    return speed;
}

}  // namespace

MachineTable::MachineTable(SideTable& table) {
    enum Field { kName, kSpeed, kReady, kFamily, kType, kHours };
    std::vector<std::optional<std::size_t>> columns = {table.find_machines()};
    if (!columns[kName]) columns[kName] = table.find("name, id");
    if (!columns[kName])
        refuse(table.header_place(0), "no column has the machines' names; give it the title machine");
    for (const std::string_view phrases : {vocabulary::kSpeed, vocabulary::kReady, vocabulary::kLikeFamilies,
                                           vocabulary::kType, vocabulary::kHours})
        columns.push_back(table.find(phrases, columns));
    unused = table.other_titles(columns);
    const std::string_view unit =
        columns[kReady] ? read_heading(table.titles()[columns[kReady].value_or(0)]).unit : "";
    std::unordered_map<std::string, std::size_t> lines;
    for (Row row; table.next(row);) {
        Field field = kName;
        const auto cell = [&](Field wanted) {
            const Cell found = columns[field = wanted] ? row.at(columns[wanted].value_or(0)) : Cell();
            return is_missing(found) || found.text == "-" ? Cell() : found;
        };
        try {
            const std::string& name = names.emplace_back(name_in(row.at(columns[kName].value_or(0))));
            if (name.empty()) throw InputError("the machine has no name");
            if (const auto [first, is_new] = lines.emplace(name, row.line); !is_new)
                throw InputError(
                    fmt::format("{} is already on {}", quote(name), table.line_name(first->second)));
            types.push_back(name_in(cell(kType)));
            families.push_back(name_in(cell(kFamily)));
            speeds.push_back(cell(kSpeed).text.empty() ? 1 : speed_in(cell(kSpeed)));
            ready.push_back(
                {time_text(cell(kReady), unit), table.place(row.line, columns[kReady].value_or(0))});
            hours.push_back(cell(kHours).text.empty()
                                ? std::nullopt
                                : std::optional(parse_working_hours(cell(kHours).text)));
        } catch (const InputError& error) {
            refuse(table.place(row.line, columns[field].value_or(0)), error.what());
        }
    }
    if (names.empty()) refuse(table.place(), "there are no machines below the header");
}

std::vector<std::string> read_downtime(SideTable& table, const MachineNames& machines,
                                       std::vector<Downtime>& downtime) {
    const auto machine = table.find_machines();
    const auto from = table.find(vocabulary::kFrom, std::array{machine});
    const auto to = table.find(vocabulary::kTo, std::array{machine, from});
    if (!machine || !from || !to)
        refuse(table.header_place(0), "a table of downtime has the columns machine, from and to");
    for (Row row; table.next(row);) {
        const auto time = [&](std::size_t column) {
            if (is_missing(row.at(column))) refuse(table.place(row.line, column), "the cell is empty");
            return time_text(row.at(column), read_heading(table.titles()[column]).unit);
        };
        Downtime span = {0, time(*from), time(*to), table.place(row.line, *from)};
        const std::string name = name_in(row.at(*machine));
        try {
            for (const std::int32_t number :
                 name.empty() || name == "*" ? std::vector{0} : machines.numbers_of(name))
                downtime.emplace_back(span).machine = number;
        } catch (const InputError& error) {
            refuse(table.place(row.line, *machine), error.what());
        }
    }
    return table.other_titles(std::array{machine, from, to});
}

}  // namespace dfga
