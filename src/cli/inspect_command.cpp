#include "cli/commands.hpp"
#include "cli/workload.hpp"
#include "dfga/error.hpp"
#include "io/bytes/file.hpp"
#include "model/limits.hpp"
#include "report/inspection.hpp"

namespace dfga::cli {
namespace {

struct InspectArguments : WorkloadArguments {
    bool json = false;
    std::string output;
};

int run_inspect(const InspectArguments& arguments) {
    require_distinct(arguments.output, arguments.file);
    const Destination output(arguments.output);
    ListOptions options = arguments.list_options();
    options.any_machines = true;
    std::string bytes = read_file(arguments.file, limits::kJobFileBytes);
    Inspection inspection = {display_name(arguments.file), {}, std::nullopt, ""};
    try {
        inspection.list = parse_job_list(std::move(bytes), inspection.source, options, &inspection.survey);
        if (arguments.reading.strict && !inspection.list->warnings.empty())
            inspection.refusal = "--strict refuses a list with warnings";
    } catch (const InputError& error) {
        inspection.refusal = error.what();
    }
    output.write(
        [&](Sink& out) { arguments.json ? write_json(inspection, out) : write_text(inspection, out); });
    return 0;
}

}  // namespace

void define_inspect(Command program) {
    Command command = program.subcommand(
        "inspect", "Show how a job list is read, and solve nothing",
        "  dfga inspect orders.xlsx --start now\n"
        "  dfga inspect orders.csv --column due_date=Finish --read-as processing_time=minutes");
    const auto arguments = std::make_shared<InspectArguments>();
    command.option({"FILE", "", "The job list; - for standard input", true}, arguments->file);
    add_reading_flags(command, arguments->reading);
    add_shop_flags(command, *arguments);
    command.add({"--format", "text|json", "Default text"},
                [&json = arguments->json](const std::string& text) {
                    json = lower_case(text) == "json";
                    if (!json && lower_case(text) != "text") refuse_choice(text, "text|json");
                });
    command.option({"-o,--output", "FILE", "Write here rather than to standard output"}, arguments->output);
    command.on_run([arguments] { return run_inspect(*arguments); });
}

}  // namespace dfga::cli
