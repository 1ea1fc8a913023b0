// What the library and the flags alike demand of machines. Each throws InputError.
#pragma once

#include <string_view>
#include <vector>

#include "dfga/instance.hpp"

namespace dfga {

void validate_machine_count(std::int64_t machines);
/// Both throw InputError with the cause alone.
void validate_speed(Decimal speed);
void validate_machine(const Machine& machine);

/// Throws InputError unless a flag has no more than one value, or one for each machine.
void require_one_for_each(std::string_view flag, std::string_view noun, std::int64_t count,
                          std::int64_t machines);

/// A flag's values, of which one serves all machines. None stay none.
template <class Value>
std::vector<Value> for_each_machine(std::string_view flag, std::string_view noun, std::vector<Value> values,
                                    std::int64_t machines) {
    require_one_for_each(flag, noun, std::ssize(values), machines);
    if (values.size() == 1) values.resize(static_cast<std::size_t>(machines), Value(values.front()));
    return values;
}

}  // namespace dfga
