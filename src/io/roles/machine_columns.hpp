#pragma once

#include <string>

#include "io/roles/layout.hpp"

namespace dfga {

/// Finds the columns that are headed by machines, and takes from them whatever role their titles seemed to
/// name.
void find_machine_columns(TableLayout& layout);

/// Once the other roles are given: with no processing time, those columns hold the times. Returns what keeps
/// them from being read, if anything.
std::string settle_machine_columns(TableLayout& layout);

}  // namespace dfga
