#pragma once

#include "io/jobs/job_list.hpp"

namespace dfga {

/// Takes the jobs and the set-ups out of the list. Throws InputError, with a job's row if it is at fault.
Instance instance_of(JobList& list, std::int64_t machines);

/// What is amiss between an instance's jobs and its machines: a machine that no job can use, and fixed jobs
/// that must run on one machine at once. The list is the one that it was made from.
std::vector<std::string> machine_warnings(const Instance& instance, const JobList& list,
                                          const std::string& source);

}  // namespace dfga
