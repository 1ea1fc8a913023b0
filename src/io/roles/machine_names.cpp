#include "io/roles/machine_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "dfga/error.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

namespace dfga {

MachineNames::MachineNames(const std::vector<std::string>& names, std::int64_t count,
                           const std::vector<std::string>& types)
    : names_(names), count_(names.empty() ? count : std::ssize(names)) {
    for (std::int32_t number = 0; const std::string& type : types) {
        if (++number; !trim(type).empty()) of_type_[lower_case(trim(type))].push_back(number);
    }
    for (std::int32_t number = 1; number <= std::ssize(names); ++number) {
        const std::string& name = names[static_cast<std::size_t>(number - 1)];
        exact_.emplace(name, number);
        if (const auto [known, is_new] = in_lower_case_.emplace(lower_case(name), number); !is_new)
            known->second = 0;
    }
}

std::optional<std::int32_t> MachineNames::number_in(std::string_view name) {
    if (name.size() > 7 && lower_case(name.substr(0, 7)) == "machine") name.remove_prefix(7);
    if (name.starts_with('M') || name.starts_with('m')) name.remove_prefix(1);
    if (name.starts_with(' ') || name.starts_with('_')) name.remove_prefix(1);
    // A data frame's column of numbers with gaps has a point in each.
    if (name.ends_with(".0")) name.remove_suffix(2);
    return name.empty() || !is_digit(name.front()) ? std::nullopt : whole_number<std::int32_t>(name);
}

std::optional<std::int32_t> MachineNames::find(std::string_view name) const {
    if (!named()) {
        const auto number = number_in(name);
        return number >= 1 && number <= (count_ > 0 ? count_ : limits::kMachines) ? number : std::nullopt;
    }
    if (const auto found = exact_.find(std::string(name)); found != exact_.end()) return found->second;
    const auto found = in_lower_case_.find(lower_case(name));
    return found == in_lower_case_.end() || found->second == 0 ? std::nullopt : std::optional(found->second);
}

std::int32_t MachineNames::number_of(std::string_view name) const {
    if (const auto number = find(name)) return *number;
    constexpr std::size_t kMostListed = 12;
    std::vector<std::string> listed(std::min(names_.size(), kMostListed));
    std::transform(names_.begin(), names_.begin() + std::ssize(listed), listed.begin(), quote);
    throw InputError(fmt::format(
        "there is no machine {}; {}", quote(name),
        named() ? fmt::format("the machines are {}{}", fmt::join(listed, ", "),
                              names_.size() > kMostListed ? ", ..." : "")
                : fmt::format("the machines are numbered from 1{}, unless --machine-names names them",
                              count_ > 0 ? fmt::format(" to {}", count_) : "")));
}

std::vector<std::int32_t> MachineNames::find_all(std::string_view name) const {
    if (const auto number = find(name)) return {*number};
    const auto found = of_type_.empty() ? of_type_.end() : of_type_.find(lower_case(name));
    return found == of_type_.end() ? std::vector<std::int32_t>() : found->second;
}

std::vector<std::int32_t> MachineNames::numbers_of(std::string_view name) const {
    std::vector<std::int32_t> numbers = find_all(name);
    return numbers.empty() ? std::vector{number_of(name)} : numbers;
}

std::string MachineNames::name_of(std::int32_t number) const {
    return named() ? quote(names_.at(static_cast<std::size_t>(number - 1))) : std::to_string(number);
}

}  // namespace dfga
