#pragma once

#include <string>
#include <vector>

#include "dfga/read.hpp"

namespace dfga {

struct JobList {
    std::vector<Job> jobs;
    /// Which column was taken for what.
    std::string columns;
    /// Readings that were likely but not certain.
    std::vector<std::string> warnings;
};

/// Text in any supported form, or XLSX. Throws InputError, naming `source` and the place in it.
JobList parse_job_list(std::string bytes, const std::string& source, const ReadOptions& options = {});

JobList read_job_list(const std::string& path, const ReadOptions& options = {});

/// The plain CSV form.
std::string to_csv(const std::vector<Job>& jobs);
/// Reads what to_csv() wrote, with no guesses about its shape or its rows.
std::vector<Job> parse_plain_job_list(std::string_view text, const std::string& source);

}  // namespace dfga
