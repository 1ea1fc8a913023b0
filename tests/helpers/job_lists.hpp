#pragma once

#include <algorithm>
#include <string>

#include "helpers/instances.hpp"
#include "io/jobs/job_list.hpp"
#include "io/jobs/plain_form.hpp"
#include "support/text.hpp"

namespace dfga::test {

inline JobList parse(const std::string& text, const std::string& columns = "") {
    return parse_job_list(text, "in.csv", {{.columns = columns, .sheet = "", .decimal_mark = std::nullopt}});
}

/// With flags as a message offers them: "--column 'due_date=Due by' --start 2027-03-01".
ListOptions options_from(const std::string& flags);

inline JobList parse_with(const std::string& text, const std::string& flags) {
    return parse_job_list(text, "in.csv", options_from(flags));
}

/// The rows of the plain form, on one line.
inline std::string plain(const JobList& list) {
    std::string text = to_csv(list.jobs);
    std::replace(text.begin(), text.end(), '\n', ' ');
    return std::string(trim(std::string_view(text).substr(text.find(' '))));
}

}  // namespace dfga::test
