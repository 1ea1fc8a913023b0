#pragma once

#include <string_view>

#include "io/roles/header.hpp"

namespace dfga {

/// The roles that --columns gives, with no table yet. Throws InputError.
TableLayout parse_columns(std::string_view list);

/// Finds the first row with a value under either time, and the header above it if there is one.
std::optional<Candidate> find_named_columns(const TableTop& top, TableLayout named);

}  // namespace dfga
