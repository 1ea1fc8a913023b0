#include "cli/workload.hpp"

#include <fmt/format.h>

#include "model/machine_rules.hpp"

namespace dfga::cli {
namespace {

JobList checked_list(const WorkloadArguments& arguments) {
    if (arguments.machine_count() == 0)
        throw InputError("--machines is required: give -m, or --machine-names");
    return load_jobs(arguments.file, {arguments.list_options(), arguments.reading.strict});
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

void add_shop_flags(Command& command, WorkloadArguments& arguments) {
    command.option({"-m,--machines", "M", "The number of machines; required unless they have names"},
                   arguments.machines);
    add_differing_machine_flags(command, arguments.reading, arguments.differences);
    command.add_items(
        {"--machine-ready", "T1,T2,...",
         "When each machine becomes free, as a time or a date; one value serves all"},
        [&arguments](const auto& times) { arguments.reading.options.timekeeping.machine_ready = times; });
    command.config_file(
        {"--config", "FILE", "A TOML file of name = value in the place of flags, which win over it"});
}

Workload::Workload(const WorkloadArguments& arguments)
    : list(checked_list(arguments)),
      instance(arguments.differences.instance_of(list, arguments.machine_count())),
      shop{std::move(list.timeline), list.machine_names, std::move(list.other_columns)} {}

StatedSchedule Workload::load_schedule(const std::string& path) const {
    StatedSchedule stated = read_schedule(path);
    name_renamed_jobs(instance, list.former_ids, stated);
    if (list.formerly_numbered) name_numbered_jobs(instance, stated);
    return stated;
}

}  // namespace dfga::cli
