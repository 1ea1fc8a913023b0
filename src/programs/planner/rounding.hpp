#pragma once

#include <optional>
#include <string>

#include "dfga/dfga.hpp"
#include "io/jobs/job_list.hpp"

namespace dfga {

/// A warning if the result is worse for the rounding to nine places, as when three jobs of 2/3 miss a due
/// date of 2. Looks briefly for a schedule that is better only once the rounding is undone.
std::optional<std::string> rounding_warning(const Instance& instance, const JobList& list,
                                            const Result& result);

}  // namespace dfga
