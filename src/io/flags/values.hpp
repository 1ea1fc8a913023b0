// Every number and name in a flag is read one way.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>

#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {

/// Each throws InputError with the cause alone.
void parse_value(const std::string& text, std::string& value);
void parse_value(const std::string& text, bool& value);
void parse_value(const std::string& text, int& value);
void parse_value(const std::string& text, std::int64_t& value);
void parse_value(const std::string& text, std::uint64_t& value);
void parse_value(const std::string& text, double& value);
void parse_value(const std::string& text, Decimal& value);
[[noreturn]] void refuse_choice(const std::string& text, const std::string& choices);

template <class Enum>
requires std::is_enum_v<Enum>
void parse_value(const std::string& text, Enum& value) {
    const auto found = find_name<Enum>(lower_case(text));
    if (!found) refuse_choice(text, all_names<Enum>());
    value = *found;
}

template <class Value>
void parse_value(const std::string& text, std::optional<Value>& value) {
    parse_value(text, value.emplace());
}

}  // namespace dfga
