// Flags and steps that several commands share.
#pragma once

#include <tbb/global_control.h>

#include <memory>
#include <span>

#include "cli/flags.hpp"
#include "io/jobs/job_list.hpp"
#include "io/jobs/machine_flags.hpp"
#include "report/format.hpp"

namespace dfga::cli {

struct Reading {
    ListOptions options;
    bool strict = false;
};

void add_reading_flags(Command& command, Reading& reading);
/// Names, speeds, hours and downtime.
void add_differing_machine_flags(Command& command, Reading& reading, MachineFlags& flags);
void add_output_flags(Command& command, Format& format, std::string& path);
void add_machine_flags(Command& command, int& threads, Simd& simd);

/// Says warnings about the input, or under --strict throws them as an InputError.
void warn_of_input(std::span<const std::string> warnings, const Reading& reading);

/// Reads a job list and passes its warnings on.
JobList load_jobs(const std::string& path, const Reading& reading);

/// While it lives, oneTBB may start that many threads, even more than there are cores.
std::unique_ptr<tbb::global_control> allow_threads(int threads);

/// Throws InputError if writing `output` would destroy `other`.
void require_distinct(const std::string& output, const std::string& other);

}  // namespace dfga::cli
