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

/// The rules alone, as rows that --setups reads.
std::string to_csv(const Setups& setups);
/// Reads what that wrote.
Setups parse_plain_setups(std::string_view text, const std::string& source);

/// With commas, as a flag takes them.
std::string to_list(const std::vector<Decimal>& numbers);

/// With a column of times for each machine, for jobs without release dates whose alternatives have their due
/// dates.
std::string to_csv_by_machine(const std::vector<Job>& jobs, std::int64_t machines);

}  // namespace dfga
