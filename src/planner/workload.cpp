#include "planner/workload.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"
#include "model/machine_rules.hpp"

namespace dfga {
namespace {

JobList checked_list(const WorkloadArguments& arguments, const Messages& messages) {
    if (arguments.machine_count() == 0)
        throw InputError("--machines is required: give -m, or --machine-names");
    const ListOptions options = arguments.list_options();
    JobList list = arguments.table ? parse_job_list(*arguments.table, arguments.file.shown(), options)
                                   : parse_job_list(arguments.file.read(limits::kJobFileBytes),
                                                    arguments.file.shown(), options);
    tell_of_list(list, arguments.file.shown(), arguments.reading, messages);
    return list;
}

}  // namespace

std::int64_t WorkloadArguments::machine_count() const {
    const auto named = std::ssize(reading.options.reading.machine_names);
    if (machines) validate_machine_count(*machines);
    if (named > 0 && machines.value_or(named) != named)
        throw InputError(fmt::format("--machine-names has {} for {}", counted(named, "name"),
                                     counted(*machines, "machine")));
    return machines.value_or(named);
}

void add_shop_flags(FlagSet& flags, WorkloadArguments& arguments) {
    flags.option({"-m,--machines", "M", "The number of machines; required unless they have names"},
                 arguments.machines);
    add_differing_machine_flags(flags, arguments.reading, arguments.differences);
    flags.add_items(
        {"--machine-ready", "T1,T2,...",
         "When each machine becomes free, as a time or a date; one value serves all"},
        [&arguments](const auto& times) { arguments.reading.options.timekeeping.machine_ready = times; });
}

Workload::Workload(const WorkloadArguments& arguments, const Messages& messages)
    : source(arguments.file.shown()),
      list(checked_list(arguments, messages)),
      instance(arguments.differences.instance_of(list, arguments.machine_count())),
      shop{std::move(list.timeline), list.machine_names, std::move(list.other_columns), list.unused.names()} {
}

StatedSchedule Workload::load_schedule(const Source& file) const {
    StatedSchedule stated = parse_schedule(file.read(limits::kScheduleFileBytes), file.shown());
    name_renamed_jobs(instance, list.former_ids, stated);
    if (list.may_be_known_by_row) name_numbered_jobs(instance, stated);
    return stated;
}

}  // namespace dfga
