#include "programs/commands/check.hpp"

#include <fmt/format.h>

#include "programs/commands/solve.hpp"

namespace dfga {

void add_check_flags(FlagSet& flags, CheckArguments& arguments) {
    flags.option({"FILE", "", "The job list", true}, arguments.file.name);
    flags.option({"SCHEDULE", "", "The JSON, CSV or XLSX of dfga solve, perhaps edited", true},
                 arguments.schedule.name);
    add_shop_flags(flags, arguments);
    add_shop_config(flags, arguments.config);
    add_reading_flags(flags, arguments.reading);
}

std::string Checked::text() const {
    if (verdict.faults.empty())
        return fmt::format("valid: {} of {} tardy, objective {}\n", verdict.tardy_jobs, counted(jobs, "job"),
                           verdict.objective.to_string());
    std::string lines;
    for (const std::string& fault : verdict.faults) lines += "fault: " + fault + '\n';
    return lines + fmt::format("not valid: {}\n", counted(std::ssize(verdict.faults), "fault"));
}

Checked run_check(const CheckArguments& arguments, const Messages& messages) {
    if (arguments.file.name == "-" && arguments.schedule.name == "-")
        throw InputError("only one of FILE and SCHEDULE can be standard input");
    const Workload workload(arguments, messages);
    const Instance& instance = workload.instance;
    return {audit(instance, workload.load_schedule(arguments.schedule), workload.shop.timeline,
                  workload.shop.machine_names)
                .verdict,
            std::ssize(instance.jobs())};
}

}  // namespace dfga
