#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/workload.hpp"
#include "dfga/error.hpp"
#include "io/bytes/file.hpp"
#include "io/schedule/schedule_file.hpp"

namespace dfga::cli {
namespace {

struct CheckArguments : WorkloadArguments {
    std::string schedule;
};

int run_check(const CheckArguments& arguments) {
    if (arguments.file == "-" && arguments.schedule == "-") {
        throw InputError("only one of FILE and SCHEDULE can be standard input");
    }
    const Workload workload(arguments);
    const Instance& instance = workload.instance;
    const Verdict verdict = audit(instance, workload.load_schedule(arguments.schedule),
                                  workload.shop.timeline, workload.shop.machine_names)
                                .verdict;
    std::string text;
    for (const std::string& fault : verdict.faults) text += "fault: " + fault + '\n';
    if (verdict.faults.empty()) {
        text = fmt::format("valid: {} of {} tardy, objective {}\n", verdict.tardy_jobs,
                           counted(std::ssize(instance.jobs()), "job"), verdict.objective.to_string());
    } else {
        text += fmt::format("not valid: {}\n", counted(std::ssize(verdict.faults), "fault"));
    }
    Destination("-").write(text);
    return verdict.faults.empty() ? 0 : 1;
}

}  // namespace

void define_check(Command program) {
    Command command =
        program.subcommand("check", "Verify a schedule in exact arithmetic, and name each fault",
                           "  dfga check jobs.csv schedule.json -m 3");
    const auto arguments = std::make_shared<CheckArguments>();
    command.option({"FILE", "", "The job list", true}, arguments->file);
    command.option({"SCHEDULE", "", "The JSON, CSV or XLSX of dfga solve, perhaps edited", true},
                   arguments->schedule);
    add_shop_flags(command, *arguments);
    add_reading_flags(command, arguments->reading);
    command.on_run([arguments] { return run_check(*arguments); });
}

}  // namespace dfga::cli
