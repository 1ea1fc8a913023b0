#include "io/jobs/skipped_values.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/shop/side_table.hpp"

namespace dfga {

std::pair<std::string, std::string> SkippedValues::parse(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || trim(text.substr(0, equals)).empty())
        throw InputError(quote(text) + " is not like Status=Cancelled");
    return {std::string(trim(text.substr(0, equals))), lower_case(trim(text.substr(equals + 1)))};
}

SkippedValues::SkippedValues(const std::vector<std::string>& texts, TableLayout& layout) {
    for (const std::string& text : texts) {
        auto [header, value] = parse(text);
        const std::size_t column = layout.find(header).value_or(layout.columns.size());
        if (column >= layout.columns.size())
            refuse(layout.rows->place(),
                   fmt::format("--skip-where names {}, and no one column has that title", quote(header)));
        layout.columns[column].consulted = true;
        values_.emplace_back(column, std::move(value));
    }
}

bool SkippedValues::has(const Row& row) const {
    return std::ranges::any_of(
        values_, [&](const auto& each) { return lower_case(name_in(row.at(each.first))) == each.second; });
}

}  // namespace dfga
