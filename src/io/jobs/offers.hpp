// The flags that would put a sheet or a column to use, for the notice. Each is empty if none fits.
#pragma once

#include <string>

#include "io/roles/layout.hpp"
#include "io/roles/profile.hpp"

namespace dfga {

/// By its name.
std::string offer_for_table(const std::string& sheet);

/// By its title and its values. `finished` is a value that says that a job needs no machine, or empty.
std::string offer_for_column(const TableLayout& layout, std::size_t column, const ColumnProfile& profile,
                             const std::string& finished);

}  // namespace dfga
