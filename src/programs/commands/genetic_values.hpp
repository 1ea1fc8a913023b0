// The values of the genetic algorithm's flags that are more than a number, as solve and sweep read them.
#pragma once

#include "io/flags/values.hpp"
#include "study/plan.hpp"

namespace dfga {

/// A whole number, or "unlimited". Both throw InputError with the cause alone.
inline std::int64_t parse_limit(const std::string& text) {
    if (lower_case(trim(text)) == "unlimited") return kUnlimited;
    std::int64_t limit = 0;
    parse_value(text, limit);
    return limit;
}

/// A number, or a share such as "10%".
inline void parse_value(const std::string& text, Couples& couples) {
    const std::string_view value = trim(text);
    if (!value.ends_with('%')) return parse_value(text, couples.count);
    parse_value(std::string(value.substr(0, value.size() - 1)), couples.percent);
}

}  // namespace dfga
