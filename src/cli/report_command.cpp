#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/status_line.hpp"
#include "report/format.hpp"
#include "report/sweep_report.hpp"

namespace dfga::cli {
namespace {

struct ReportArguments {
    std::string folder;
    Format format = Format::text;
    std::string output;
};

int run_report(const ReportArguments& arguments) {
    const SweepFolder folder(arguments.folder);
    Grid grid = folder.read_grid();
    require_distinct(arguments.output, folder.path() / "plan.json");
    const Destination output(arguments.output);
    std::vector<Record> records;
    const Warnings warnings =
        folder.read_records(grid, [&](Record record) { records.push_back(std::move(record)); });
    for (const std::string& warning : warnings) say("warning: " + warning);

    Findings findings(std::move(grid), std::move(records));
    findings.name = std::filesystem::weakly_canonical(folder.path()).filename();
    findings.provenance = folder.read_provenance();
    if (findings.missing() > 0 && (arguments.format != Format::text || !arguments.output.empty())) {
        say(fmt::format("warning: the sweep is unfinished: {} of {} runs are missing", findings.missing(),
                        findings.grid().runs()));
    }
    output.write([&](Sink& out) { write_as(arguments.format, findings, out); });
    return 0;
}

}  // namespace

void define_report(Command program) {
    Command command =
        program.subcommand("report", "Summarise a sweep, finished or not: tables, tests and charts",
                           "  dfga report grid\n  dfga report grid --format html -o grid.html");
    const auto arguments = std::make_shared<ReportArguments>();
    command.option({"DIR", "", "The folder of dfga sweep --out", true}, arguments->folder);
    add_output_flags(command, arguments->format, arguments->output);
    command.on_run([arguments] { return run_report(*arguments); });
}

}  // namespace dfga::cli
