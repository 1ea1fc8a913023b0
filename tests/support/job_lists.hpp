#pragma once

#include <algorithm>
#include <string>

#include "io/jobs/job_list.hpp"
#include "io/jobs/plain_form.hpp"
#include "support/instances.hpp"
#include "support/text.hpp"

namespace dfga::test {

inline JobList parse(const std::string& text, const std::string& columns = "") {
    return parse_job_list(text, "in.csv", {{.columns = columns, .sheet = "", .decimal_mark = std::nullopt}});
}

/// The rows of the plain form, on one line.
inline std::string plain(const JobList& list) {
    std::string text = to_csv(list.jobs);
    std::replace(text.begin(), text.end(), '\n', ' ');
    return std::string(trim(std::string_view(text).substr(text.find(' '))));
}

}  // namespace dfga::test
