#include "io/jobs/row_choice.hpp"

#include <algorithm>
#include <limits>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {

void RowChoice::add(std::string_view text) {
    for (const std::string_view part : split(text, ',')) {
        if (const auto group = find_name<RowGroup>(lower_case(trim(part)))) {
            groups_.at(static_cast<std::size_t>(*group)) = true;
            continue;
        }
        const auto ends = split(trim(part), '-');
        const std::size_t first = whole_number<std::size_t>(ends.front()).value_or(0);
        const std::size_t last = ends.back().empty() ? std::numeric_limits<std::size_t>::max()
                                                     : whole_number<std::size_t>(ends.back()).value_or(0);
        if (ends.size() > 2 || first == 0 || last < first)
            throw InputError(quote(part) + " is not like 5, 9-12 or 40-, nor one of " +
                             all_names<RowGroup>());
        ranges_.emplace_back(first, last);
    }
    given_.emplace_back(text);
}

bool RowChoice::has(std::size_t number) const {
    return std::any_of(ranges_.begin(), ranges_.end(),
                       [&](const auto& range) { return number >= range.first && number <= range.second; });
}

}  // namespace dfga
