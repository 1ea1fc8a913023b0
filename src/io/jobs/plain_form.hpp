#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "dfga/instance.hpp"

namespace dfga {

/// The plain CSV form.
std::string to_csv(const std::vector<Job>& jobs);
/// Reads what to_csv() wrote, with no guesses about its shape or its rows.
std::vector<Job> parse_plain_job_list(std::string_view text, const std::string& source);

}  // namespace dfga
