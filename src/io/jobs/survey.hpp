#pragma once

#include <span>

#include "io/jobs/job_list.hpp"
#include "io/roles/layout.hpp"
#include "io/values/job_values.hpp"

namespace dfga {

/// The columns, with their cells on the first few of those lines, or with no lines on the first below the
/// header.
std::vector<Survey::Column> survey_columns(const TableLayout& layout,
                                           std::span<const std::size_t> lines = {});

/// Adds the form of each column, and the flags that leave the reader nothing to work out.
void survey_reading(const TableLayout& layout, const ListOptions& options, const JobValues& values,
                    const JobTimes::Settled& times, Survey& survey);

}  // namespace dfga
