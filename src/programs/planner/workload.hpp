// A job list on a shop's machines, as solve and check take it.
#pragma once

#include "io/bytes/source.hpp"
#include "io/report/solved.hpp"
#include "io/schedule/schedule_file.hpp"
#include "programs/planner/reading_flags.hpp"

namespace dfga {

struct WorkloadArguments {
    Source file;
    /// In the place of the file, which then only names it.
    std::shared_ptr<const ColumnTable> table;
    std::optional<std::int64_t> machines;
    MachineFlags differences;
    Reading reading;

    LoadedTables loaded_tables;

    /// With the tables read. If one of them is in the `list`, that gets its bytes, so that it is read only
    /// once. Throws InputError.
    [[nodiscard]] ListOptions list_options(Source& list) const;
};

void add_shop_flags(FlagSet& flags, WorkloadArguments& arguments);

struct Workload {
    /// Passes the list's warnings and its notice on. Throws InputError.
    Workload(const WorkloadArguments& arguments, const Messages& messages);

    /// Reads a schedule of these jobs.
    [[nodiscard]] StatedSchedule load_schedule(const Source& file) const;
    /// For the writers. It refers to this workload and to both arguments.
    [[nodiscard]] Solved solved(const Options& options, const Result& result) const {
        return {instance, options, result, source, list.columns, list.warnings, false, shop};
    }

    std::string source;
    std::int64_t machines = 0;
    /// Its jobs are in the instance, and the rest of what it knows of them in the shop.
    JobList list;
    Instance instance;
    Shop shop;
};

}  // namespace dfga
