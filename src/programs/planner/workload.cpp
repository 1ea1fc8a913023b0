#include "programs/planner/workload.hpp"

#include <fmt/format.h>

#include "io/jobs/list_instance.hpp"
#include "model/limits.hpp"

namespace dfga {
namespace {

JobList read_list(const WorkloadArguments& arguments, std::int64_t& machines) {
    Source file = arguments.file;
    const ListOptions options = arguments.list_options(file);
    if ((machines = options.machines) == 0)
        throw InputError("--machines is required: give -m, --machine-names or --machine-table");
    if (arguments.table) return parse_job_list(*arguments.table, file.shown(), options);
    return parse_job_list(file.read(limits::kJobFileBytes), file.shown(), options);
}

}  // namespace

ListOptions WorkloadArguments::list_options(Source& list) const {
    const MachineFlags& flags = differences;
    for (const std::string* name :
         {&flags.machine_table, &flags.downtime_table, &flags.capabilities, &flags.setups}) {
        if (name->starts_with('#') && !table && !list.bytes)
            list.bytes = std::make_shared<const std::string>(list.read(limits::kJobFileBytes));
    }
    return differences.applied_to(reading.options, machines, {list, loaded_tables});
}

void add_shop_flags(FlagSet& flags, WorkloadArguments& arguments) {
    flags.option({"-m,--machines", "M", "The number of machines; required unless they have names"},
                 arguments.machines);
    flags.per_machine(
        {"--machine-ready", "T1,T2,...|NAME=T", "When each machine becomes free, as a time or a date"},
        arguments.differences.ready.in_turn, arguments.differences.ready.by_name);
    add_differing_machine_flags(flags, arguments.reading, arguments.differences);
}

Workload::Workload(const WorkloadArguments& arguments, const Messages& messages)
    : source(arguments.file.shown()),
      list(read_list(arguments, machines)),
      instance([&] {
          tell_of_list(list, source, arguments.reading, messages);
          return instance_of(list, machines);
      }()),
      shop{std::move(list.timeline), list.machine_names, std::move(list.other_columns), list.unused.names()} {
    for (std::string& warning : machine_warnings(instance, list, source))
        messages.warn(list.warnings.emplace_back(std::move(warning)));
}

StatedSchedule Workload::load_schedule(const Source& file) const {
    StatedSchedule stated = parse_schedule(file.read(limits::kScheduleFileBytes), file.shown());
    name_renamed_jobs(instance, list.former_ids, stated);
    if (list.may_be_known_by_row) name_numbered_jobs(instance, stated);
    return stated;
}

}  // namespace dfga
