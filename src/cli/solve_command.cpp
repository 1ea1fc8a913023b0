#include <fmt/format.h>

#include "cli/checkpoint.hpp"
#include "cli/commands.hpp"
#include "cli/rounding.hpp"
#include "cli/saved_files.hpp"
#include "cli/signals.hpp"
#include "cli/status_line.hpp"
#include "cli/workload.hpp"
#include "dfga/error.hpp"
#include "dfga/solve.hpp"
#include "io/bytes/file.hpp"
#include "io/schedule/adaptation.hpp"
#include "ip/model_file.hpp"
#include "report/solved.hpp"
#include "solve/internals.hpp"

namespace dfga::cli {
namespace {

struct SolveArguments : WorkloadArguments {
    Options options;
    Format format = Format::text;
    std::string output;
    std::vector<std::string> saved;
    std::string trace;
    std::string initial;
    std::string model;
    std::string checkpoint;
    bool quiet = false;
};

/// A warning that is not about the list, so --strict lets it pass.
void warn(std::string text, JobList& list) {
    say("warning: " + text);
    list.warnings.push_back(std::move(text));
}

void load_initial(const std::string& path, Workload& workload, Options& options) {
    const StatedSchedule earlier = workload.load_schedule(path);
    Adaptation adapted;
    try {
        adapted = adapt(earlier, workload.instance, workload.shop.timeline, workload.shop.machine_names);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: not a valid schedule: {} (dfga check lists every fault)",
                                     display_name(path), error.what()));
    }
    if (!adapted.changes.empty())
        warn(fmt::format("{} was adapted to the list: {}", display_name(path), adapted.changes),
             workload.list);
    options.initial = std::move(adapted.schedule);
    options.adapt_initial = true;
}

int run_solve(SolveArguments& arguments) {
    Options& options = arguments.options;
    options.cancel = catch_signals();
    const auto threads = allow_threads(options.threads);
    std::vector paths = {arguments.file, arguments.output, arguments.trace, arguments.model,
                         arguments.checkpoint};
    paths.insert(paths.end(), arguments.saved.begin(), arguments.saved.end());
    for (std::size_t later = 1; later < paths.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier)
            require_distinct(paths.at(later), paths.at(earlier));
    }
    const Destination output(arguments.output);
    const Destination trace_output(arguments.trace);
    const Destination model_output(arguments.model);
    const SavedFiles saved(arguments.saved);

    arguments.reading.options.keep_other_columns = saved.has_workbook();
    Workload workload(arguments);
    const Instance& instance = workload.instance;
    JobList& list = workload.list;
    saved.require_readable(instance, workload.shop);
    if (auto warning = extension_warning(arguments.output, arguments.format)) warn(std::move(*warning), list);
    if (!arguments.initial.empty()) load_initial(arguments.initial, workload, options);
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
        return Solved{instance,     options,       result, display_name(arguments.file),
                      list.columns, list.warnings, false,  workload.shop};
    };
    if (checkpoint) options.on_improvement = [&](const Result& so_far) { checkpoint.update(solved(so_far)); };
    const Result result = solve(instance, options);
    status.clear();
    if (solved(result).dated() && workload.shop.timeline.ends_at(solved(result).makespan()) > kLastInstant)
        throw InputError("the plan would end after the year 9999; check the unit of the processing times");
    checkpoint.finish(solved(result));
    if (const auto warning = *options.cancel ? std::nullopt : rounding_warning(instance, list, result)) {
        list.warnings.push_back(display_name(arguments.file) + ": " + *warning);
        warn_of_input(std::span(list.warnings).last(1), arguments.reading);
    }
    const bool all_saved = saved.write(solved(result));
    output.write([&](Sink& out) { write_as(arguments.format, solved(result), out); });
    if (!arguments.trace.empty()) trace_output.write(trace);
    return exit_status(checkpoint.failed() || !all_saved ? 1 : 0);
}

}  // namespace

void define_solve(Command program) {
    Command command =
        program.subcommand("solve", "Schedule a job list with as few tardy jobs as possible",
                           "  dfga solve jobs.csv -m 3\n"
                           "  dfga solve jobs.xlsx -m 5 --start now --save plan.xlsx --save plan.html");
    const auto arguments = std::make_shared<SolveArguments>();
    Options& options = arguments->options;
    GeneticOptions& genetic = options.genetic;
    command.option({"FILE", "", "The job list: CSV, other text, JSON or XLSX; - for standard input", true},
                   arguments->file);
    add_shop_flags(command, *arguments);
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
    command.option({"--initial", "SCHEDULE",
                    "Start hybrid or ip from this earlier plan, and keep jobs on their machines where that "
                    "costs nothing"},
                   arguments->initial);
    add_machine_flags(command, options.threads, options.simd);
    add_reading_flags(command, arguments->reading);
    add_output_flags(command, arguments->format, arguments->output);
    command.repeated(
        {"--save", "FILE", "Also write it as .txt, .json, .csv, .html or .xlsx; may be repeated"},
        arguments->saved);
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
