// A job list on a shop's machines, as solve and check take it.
#pragma once

#include "cli/common.hpp"
#include "io/schedule/schedule_file.hpp"
#include "report/solved.hpp"

namespace dfga::cli {

struct WorkloadArguments {
    std::string file;
    std::optional<std::int64_t> machines;
    MachineFlags differences;
    Reading reading;

    /// 0 if the flags do not say. Throws InputError if they disagree.
    [[nodiscard]] std::int64_t machine_count() const;
    [[nodiscard]] ListOptions list_options() const {
        return differences.applied_to(reading.options, machine_count());
    }
};

void add_shop_flags(Command& command, WorkloadArguments& arguments);

struct Workload {
    /// Passes the list's warnings on. Throws InputError.
    explicit Workload(const WorkloadArguments& arguments);

    /// Reads a schedule of these jobs.
    [[nodiscard]] StatedSchedule load_schedule(const std::string& path) const;

    /// Its jobs are in the instance, and the rest of what it knows of them in the shop.
    JobList list;
    Instance instance;
    Shop shop;
};

}  // namespace dfga::cli
