#include <fmt/format.h>

#include "cli/checkpoint.hpp"
#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/rounding.hpp"
#include "cli/signals.hpp"
#include "cli/status_line.hpp"
#include "dfga/error.hpp"
#include "dfga/solve.hpp"
#include "io/bytes/file.hpp"
#include "io/schedule/schedule_file.hpp"
#include "ip/model_file.hpp"
#include "report/solved.hpp"
#include "solve/validate.hpp"

namespace dfga::cli {
namespace {

struct SolveArguments {
    std::string file;
    Machines machines;
    Reading reading;
    Options options;
    Format format = Format::text;
    std::string output;
    std::string trace;
    std::string initial;
    std::string model;
    std::string checkpoint;
    bool quiet = false;
};

Schedule load_initial(const std::string& path, const JobList& list, const Instance& instance) {
    StatedSchedule stated = load_schedule(path, list, instance);
    // Only the placement matters to a warm start: due dates may have changed since it was written.
    stated.totals.clear();
    for (StatedSchedule::Entry& entry : stated.entries) {
        entry.due_date.reset();
        entry.release_date.reset();
        entry.tardy.reset();
    }
    Audit found = audit(instance, stated);
    if (!found.verdict.faults.empty()) {
        throw InputError(
            fmt::format("{}: not a valid schedule of these jobs: {} (dfga check lists every fault)",
                        display_name(path), found.verdict.faults.front()));
    }
    return std::move(found.schedule);
}

int run_solve(SolveArguments& arguments) {
    Options& options = arguments.options;
    options.cancel = catch_signals();
    const auto threads = allow_threads(options.threads);
    const std::array paths = {arguments.file, arguments.output, arguments.trace, arguments.model,
                              arguments.checkpoint};
    for (std::size_t later = 1; later < paths.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier)
            require_distinct(paths.at(later), paths.at(earlier));
    }
    const Destination output(arguments.output);
    const Destination trace_output(arguments.trace);
    const Destination model_output(arguments.model);

    JobList list = load_jobs(arguments.file, arguments.reading);
    const Instance instance(std::move(list.jobs), arguments.machines.count, arguments.machines.ready);
    if (!arguments.initial.empty()) options.initial = load_initial(arguments.initial, list, instance);
    validate(options, instance.jobs().size());
    Checkpoint checkpoint(arguments.checkpoint);
    if (!arguments.model.empty()) model_output.write(model_text(instance, model_format_of(arguments.model)));

    StatusLine status(arguments.quiet);
    std::string trace = "generation,best,mean,lower_bound,seconds\n";
    options.on_progress = [&](const Progress& now) {
        if (!arguments.trace.empty()) {
            trace += fmt::format("{},{},{:.10g},{},{:.6f}\n", now.generation, now.best.to_string(), now.mean,
                                 now.lower_bound.to_string(), now.seconds);
        }
        if (status.due(now.seconds)) {
            status.show(now.seconds,
                        fmt::format("{:.1f} s, generation {}, best {}, lower bound {}", now.seconds,
                                    now.generation, now.best.to_string(), now.lower_bound.to_string()));
        }
    };
    const auto solved = [&](const Result& result) {
        return Solved{instance, options, result, display_name(arguments.file), list.columns, list.warnings};
    };
    if (checkpoint) options.on_improvement = [&](const Result& so_far) { checkpoint.update(solved(so_far)); };
    const Result result = solve(instance, options);
    status.clear();
    checkpoint.finish(solved(result));
    if (const auto warning = *options.cancel ? std::nullopt : rounding_warning(instance, list, result)) {
        list.warnings.push_back(display_name(arguments.file) + ": " + *warning);
        warn_of_input(std::span(list.warnings).last(1), arguments.reading);
    }
    output.write([&](Sink& out) { write_as(arguments.format, solved(result), out); });
    if (!arguments.trace.empty()) trace_output.write(trace);
    return exit_status(checkpoint.failed() ? 1 : 0);
}

}  // namespace

void define_solve(Command program) {
    Command command =
        program.subcommand("solve", "Schedule a job list with as few tardy jobs as possible",
                           "  dfga solve jobs.csv -m 3\n"
                           "  dfga solve jobs.xlsx -m 5 --time-limit 60 --format html -o plan.html");
    const auto arguments = std::make_shared<SolveArguments>();
    Options& options = arguments->options;
    GeneticOptions& genetic = options.genetic;
    command.option({"FILE", "", "The job list: CSV, other text, JSON or XLSX; - for standard input", true},
                   arguments->file);
    add_shop_flags(command, arguments->machines);
    command.option({"--method", "NAME", all_names<Method>() + " (default hybrid)"}, options.method);
    command.option({"--time-limit", "SECONDS",
                    "Wall-clock limit (default 10 for ip, and for hybrid without --generations)"},
                   options.time_limit);
    command.option({"--gap", "PERCENT", "Stop once the objective is within this share of the lower bound"},
                   options.gap);
    command.option({"--seed", "N", "Default 1"}, options.seed);
    command.option({"--population", "S", "Default: the paper's for the nearest size; 8 for hybrid"},
                   genetic.population);
    command.option({"--generations", "G", "Default: the paper's for the nearest size; no limit for hybrid"},
                   genetic.generations);
    command.option({"--couples", "BETA", "Couples chosen in each generation (default S/2)"}, genetic.couples);
    command.option({"--crossover-rate", "X", "Default 0.7"}, genetic.crossover_rate);
    command.option({"--mutation-rate", "X", "Default 0.1"}, genetic.mutation_rate);
    command.option({"--mating", all_names<Mating>(), "How hybrid picks couples (default sff)"},
                   options.mating);
    command.option(
        {"--initial", "SCHEDULE", "Start hybrid or ip from this JSON or CSV; the result is never worse"},
        arguments->initial);
    add_machine_flags(command, options.threads, options.simd);
    add_reading_flags(command, arguments->reading);
    add_output_flags(command, arguments->format, arguments->output);
    command.option({"--trace", "FILE", "Write each generation's best and mean fitness as CSV"},
                   arguments->trace);
    command.option({"--checkpoint", "FILE", "Keep the best schedule so far here, as JSON for --initial"},
                   arguments->checkpoint);
    command.option({"--write-model", "FILE", "Also save the integer program, as .lp or .mps"},
                   arguments->model);
    command.toggle("-q,--quiet", "Show no progress", arguments->quiet);
    command.on_run([arguments] { return run_solve(*arguments); });
}

}  // namespace dfga::cli
