// The flags that say how to read a job list.
#pragma once

#include <span>

#include "io/flags/flag_set.hpp"
#include "io/jobs/job_list.hpp"
#include "io/jobs/machine_flags.hpp"
#include "programs/planner/messages.hpp"

namespace dfga {

struct Reading {
    ListOptions options;
    bool strict = false;
    bool strict_columns = false;
};

void add_reading_flags(FlagSet& flags, Reading& reading);
/// All about the machines but their number and when they are free; and set-ups and --max-late.
void add_differing_machine_flags(FlagSet& flags, Reading& reading, MachineFlags& differences);

/// Passes on warnings about the input, or under --strict throws them as an InputError.
void warn_of_input(std::span<const std::string> warnings, const Reading& reading,
                   const Messages::Listener& warn);

/// Passes on a list's warnings and its notice, or throws InputError if the flags refuse either.
void tell_of_list(const JobList& list, const std::string& source, const Reading& reading,
                  const Messages& messages);

}  // namespace dfga
