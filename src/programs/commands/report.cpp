#include "programs/commands/report.hpp"

#include "programs/commands/common_flags.hpp"
#include "study/report/sweep_report.hpp"

namespace dfga {

void add_report_flags(FlagSet& flags, ReportArguments& arguments) {
    flags.option({"DIR", "", "The folder of dfga sweep --out", true}, arguments.folder);
    const std::string formats = all_names<Format>() + "|convergence";
    flags.add(
        {"--format", formats, "Default text; convergence is a CSV of each run's best value by generation"},
        [&arguments, formats](const std::string& text) {
            arguments.format = find_name<Format>(lower_case(text));
            if (!arguments.format && lower_case(text) != "convergence") refuse_choice(text, formats);
        });
    add_output_file(flags, arguments.output);
}

std::unique_ptr<Findings> read_findings(const SweepFolder& folder, const Messages::Listener& warn) {
    Grid grid = std::move(folder.read_grids().back());
    std::vector<Record> records;
    std::map<std::uint64_t, std::string> failures;
    const ResultsVisitor visitor = {
        [&](Record record) { records.push_back(std::move(record)); },
        [&](Failure failure) { failures[failure.run] = std::move(failure.reason); }};
    for (const std::string& warning : folder.read_records(grid, visitor)) warn(warning);
    auto findings = std::make_unique<Findings>(std::move(grid), std::move(records));
    findings->name = std::filesystem::weakly_canonical(folder.path()).filename();
    findings->provenance = folder.read_provenance();
    findings->failures = std::move(failures);
    return findings;
}

void warn_if_unfinished(const Findings& findings, const Messages::Listener& warn) {
    if (findings.missing() > 0)
        warn(fmt::format("the sweep is unfinished: {} of {} runs are missing", findings.missing(),
                         findings.grid().runs()));
}

void run_report(const ReportArguments& arguments, const Messages::Listener& warn) {
    const SweepFolder folder(arguments.folder);
    require_distinct(arguments.output, folder.path() / "plan.json");
    const Destination output(arguments.output);
    const auto findings = read_findings(folder, warn);
    if (arguments.format != Format::text || !arguments.output.empty()) warn_if_unfinished(*findings, warn);
    output.write([&](Sink& out) {
        arguments.format ? write_as(*arguments.format, *findings, out) : write_convergence(*findings, out);
    });
}

}  // namespace dfga
