#include "io/shop/capabilities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/notation/answer.hpp"

namespace dfga {

Capabilities::Capabilities(SideTable& table, const MachineNames& machines)
    : place_(table.place()), title_(table.titles().front()) {
    // A machine's own column wins over that of its type.
    std::map<std::int32_t, std::size_t> column_of;
    for (std::size_t at = 1; at < table.titles().size(); ++at) {
        const std::string& title = table.titles()[at];
        try {
            for (const std::int32_t machine :
                 title.empty() ? std::vector<std::int32_t>() : machines.numbers_of(title)) {
                const auto [known, is_new] = column_of.emplace(machine, at);
                const bool own = machines.find(title).has_value();
                if (!is_new && own == machines.find(table.titles()[known->second]).has_value())
                    throw InputError(
                        fmt::format("machine {} has a second column", machines.name_of(machine)));
                if (own) known->second = at;
            }
        } catch (const InputError& error) {
            refuse(table.header_place(at), error.what());
        }
    }
    std::unordered_map<std::string, std::size_t> lines;
    for (Row row; table.next(row);) {
        const std::string value = name_in(row.at(0));
        if (value.empty()) refuse(table.place(row.line, 0), "the cell is empty");
        if (const auto [first, is_new] = lines.emplace(lower_case(value), row.line); !is_new)
            refuse(table.place(row.line, 0),
                   fmt::format("{} is already on {}", quote(value), table.line_name(first->second)));
        std::vector<std::int32_t>& able = machines_[lower_case(value)];
        for (const auto& [machine, at] : column_of) {
            const std::optional<bool> can = read_answer(row.at(at));
            if (!can)
                refuse(table.place(row.line, at), fmt::format("{} does not say whether the machine can make "
                                                              "it; write 1, x or yes, and 0, no or nothing",
                                                              quote(row.at(at).text)));
            if (*can) able.push_back(machine);
        }
    }
}

std::size_t Capabilities::column_in(const TableLayout& layout) const {
    if (!column_) column_ = layout.find(title_);
    if (!column_ || *column_ >= layout.columns.size())
        refuse(place_, fmt::format("its first column is {}, and {} has no such column", quote(title_),
                                   layout.rows->place()));
    return *column_;
}

std::vector<std::int32_t> Capabilities::among(std::vector<std::int32_t> listed, const TableLayout& layout,
                                              const Row& row) const {
    const std::size_t column = column_in(layout);
    const std::string value = name_in(row.at(column));
    const auto found = machines_.find(lower_case(value));
    if (found == machines_.end())
        refuse(
            layout.rows->place(row.line, column),
            value.empty()
                ? fmt::format("the cell is empty, so {} cannot tell which machines can make the job", place_)
                : fmt::format("{} has no row in {}", quote(value), place_));
    if (listed.empty()) listed = found->second;
    std::erase_if(listed,
                  [&](std::int32_t machine) { return !std::ranges::binary_search(found->second, machine); });
    if (listed.empty())
        refuse(layout.rows->place(row.line, column),
               fmt::format("by {}, no machine can make this job with {}", place_, quote(value)));
    return listed;
}

}  // namespace dfga
