#pragma once

#include <optional>
#include <string>

#include "io/bytes/sink.hpp"
#include "io/jobs/job_list.hpp"

namespace dfga {

/// How a job list is read, or why it is not.
struct Inspection {
    std::string source;
    Survey survey;
    /// Empty if it could not be read.
    std::optional<JobList> list;
    /// Why solve would refuse it; empty if it would not.
    std::string refusal;
};

void write_text(const Inspection& inspection, Sink& out);
void write_json(const Inspection& inspection, Sink& out);

}  // namespace dfga
