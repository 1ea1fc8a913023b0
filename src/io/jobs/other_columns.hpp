#pragma once

#include <span>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"

namespace dfga {

/// Reads the table again, for all cells of the rows on those lines but their ids.
OtherColumns read_other_columns(const TableLayout& layout, std::span<const std::size_t> lines,
                                std::optional<DateOrder> date_order, Day today);

}  // namespace dfga
