#include "commands/report.hpp"

#include "commands/common_flags.hpp"
#include "report/sweep/sweep_report.hpp"

namespace dfga {

void add_report_flags(FlagSet& flags, ReportArguments& arguments) {
    flags.option({"DIR", "", "The folder of dfga sweep --out", true}, arguments.folder);
    add_output_flags(flags, arguments.format, arguments.output);
}

std::unique_ptr<Findings> read_findings(const SweepFolder& folder, const Messages::Listener& warn) {
    Grid grid = folder.read_grid();
    std::vector<Record> records;
    for (const std::string& warning :
         folder.read_records(grid, [&](Record record) { records.push_back(std::move(record)); }))
        warn(warning);
    auto findings = std::make_unique<Findings>(std::move(grid), std::move(records));
    findings->name = std::filesystem::weakly_canonical(folder.path()).filename();
    findings->provenance = folder.read_provenance();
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
    output.write([&](Sink& out) { write_as(arguments.format, *findings, out); });
}

}  // namespace dfga
