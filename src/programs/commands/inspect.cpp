#include "programs/commands/inspect.hpp"

#include "io/jobs/list_instance.hpp"
#include "io/report/inspection.hpp"
#include "model/limits.hpp"
#include "programs/commands/common_flags.hpp"
#include "programs/commands/solve.hpp"

namespace dfga {

void add_inspect_flags(FlagSet& flags, InspectArguments& arguments) {
    flags.option({"FILE", "", "The job list; - for standard input", true}, arguments.file.name);
    add_reading_flags(flags, arguments.reading);
    add_shop_flags(flags, arguments);
    add_shop_config(flags, arguments.config);
    flags.add({"--format", "text|json", "Default text"}, [&json = arguments.json](const std::string& text) {
        json = lower_case(text) == "json";
        if (!json && lower_case(text) != "text") refuse_choice(text, "text|json");
    });
    flags.option({"-o,--output", "FILE", "Write here rather than to standard output"}, arguments.output);
}

void run_inspect(const InspectArguments& arguments) {
    require_distinct(arguments.output, arguments.file.name);
    const Destination output(arguments.output);
    Source file = arguments.file;
    ListOptions options = arguments.list_options(file);
    options.any_machines = true;
    std::string bytes = file.read(limits::kJobFileBytes);
    Inspection inspection = {arguments.file.shown(), {}, std::nullopt, ""};
    try {
        inspection.list = parse_job_list(std::move(bytes), inspection.source, options, &inspection.survey);
        if (JobList copy =
                options.machines > 0 && !inspection.list->places.empty() ? *inspection.list : JobList();
            !copy.jobs.empty())
            std::ranges::copy(machine_warnings(instance_of(copy, options.machines), copy, inspection.source),
                              std::back_inserter(inspection.list->warnings));
        if (arguments.reading.strict && !inspection.list->warnings.empty())
            inspection.refusal = "--strict refuses a list with warnings";
        else if (arguments.reading.strict_columns && !inspection.list->unused.empty())
            inspection.refusal = "--strict-columns refuses a list with a notice";
    } catch (const InputError& error) {
        inspection.refusal = error.what();
    }
    output.write(
        [&](Sink& out) { arguments.json ? write_json(inspection, out) : write_text(inspection, out); });
}

}  // namespace dfga
