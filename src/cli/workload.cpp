#include "cli/workload.hpp"

#include <fmt/format.h>

#include <set>

#include "io/bytes/encoding.hpp"

namespace dfga::cli {
namespace {

std::int64_t machine_count(const WorkloadArguments& arguments) {
    const auto named = std::ssize(arguments.machine_names);
    if (named == 0 && !arguments.machines)
        throw InputError("--machines is required: give -m, or --machine-names");
    if (named > 0 && arguments.machines.value_or(named) != named)
        throw InputError(fmt::format("--machine-names has {} for {}", counted(named, "name"),
                                     counted(*arguments.machines, "machine")));
    return arguments.machines.value_or(named);
}

std::vector<std::string> checked_names(const std::vector<std::string>& given) {
    std::vector<std::string> names;
    std::set<std::string_view> seen;
    for (const std::string& name : given) {
        if (valid_utf8_length(name) < name.size()) throw InputError("the names are not valid UTF-8");
        if (trim(name).empty()) throw InputError("a name is empty");
        if (!seen.insert(trim(name)).second) throw InputError(quote(trim(name)) + " is there twice");
        names.emplace_back(trim(name));
    }
    return names;
}

JobList checked_list(const WorkloadArguments& arguments) {
    machine_count(arguments);  // A slip in the flags should not wait for a long file.
    return load_jobs(arguments.file, arguments.reading);
}

}  // namespace

void add_shop_flags(Command& command, WorkloadArguments& arguments) {
    command.option(
        {"-m,--machines", "M", "The number of identical machines; required unless they have names"},
        arguments.machines);
    command.add_items({"--machine-names", "NAME,...", "What to call them"},
                      [&arguments](const auto& names) { arguments.machine_names = checked_names(names); });
    command.add_items(
        {"--machine-ready", "T1,T2,...",
         "When each machine becomes free, as a time or a date; one value serves all"},
        [&arguments](const auto& times) { arguments.reading.options.timekeeping.machine_ready = times; });
    command.config_file(
        {"--config", "FILE", "A TOML file of name = value in the place of flags, which win over it"});
}

Workload::Workload(const WorkloadArguments& arguments)
    : list(checked_list(arguments)),
      instance(std::move(list.jobs), machine_count(arguments), list.machine_ready),
      shop{std::move(list.timeline), arguments.machine_names, std::move(list.other_columns)} {}

StatedSchedule Workload::load_schedule(const std::string& path) const {
    StatedSchedule stated = read_schedule(path);
    name_renamed_jobs(instance, list.former_ids, stated);
    if (list.formerly_numbered) name_numbered_jobs(instance, stated);
    return stated;
}

}  // namespace dfga::cli
