#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/jobs/job_list.hpp"

namespace dfga {

/// What the flags say of how machines differ, as they are written.
struct MachineFlags {
    std::vector<Decimal> speeds;
    /// Each as NAME=SHIFTS. A later one for a machine wins.
    std::vector<std::string> hours;
    /// Each as [NAME=]FROM..TO.
    std::vector<std::string> downtime;

    [[nodiscard]] bool empty() const { return speeds.empty() && hours.empty() && downtime.empty(); }

    /// Each checks one value, and throws InputError with the cause alone.
    static void check_hours(const std::string& text);
    static void check_downtime(const std::string& text);

    /// The options for reading a list for that many machines, or 0 if that is not known. Throws InputError,
    /// naming the flag.
    [[nodiscard]] ListOptions applied_to(ListOptions options, std::int64_t machines) const;
    /// Takes the jobs out of a list that was read with those options.
    [[nodiscard]] Instance instance_of(JobList& list, std::int64_t machines) const;
};

}  // namespace dfga
