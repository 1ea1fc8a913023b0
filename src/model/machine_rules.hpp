// What the library and the flags alike demand of machines. Each throws InputError.
#pragma once

#include <string_view>
#include <vector>

#include "dfga/instance.hpp"

namespace dfga {

void validate_machine_count(std::int64_t machines);
/// Both with the cause alone.
void validate_speed(Decimal speed);
void validate_machine(const Machine& machine);

/// A flag's values, of which one serves all machines. None stay none.
std::vector<Decimal> for_each_machine(std::string_view flag, std::string_view noun,
                                      std::vector<Decimal> values, std::int64_t machines);

}  // namespace dfga
