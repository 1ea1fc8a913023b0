#include "programs/commands/solve.hpp"

#include <fmt/format.h>

#include "dfga/solve.hpp"
#include "methods/ip/model_file.hpp"
#include "methods/solve/internals.hpp"
#include "programs/commands/common_flags.hpp"
#include "programs/commands/config.hpp"
#include "programs/commands/genetic_values.hpp"
#include "programs/planner/rounding.hpp"
#include "runtime/thread_allowance.hpp"

namespace dfga {
namespace {

SolveArguments with_distinct_files(SolveArguments arguments) {
    std::vector<std::string> paths = {arguments.table ? "" : arguments.file.name, arguments.output,
                                      arguments.trace, arguments.model, arguments.checkpoint};
    paths.insert(paths.end(), arguments.saved.begin(), arguments.saved.end());
    for (std::size_t later = 1; later < paths.size(); ++later) {
        for (std::size_t earlier = 0; earlier < later; ++earlier)
            require_distinct(paths.at(later), paths.at(earlier));
    }
    return arguments;
}

const WorkloadArguments& keeping_columns_for(const SavedFiles& saved, SolveArguments& arguments) {
    arguments.reading.options.keep_other_columns =
        saved.shows_other_columns() || arguments.format == Format::html;
    return arguments;
}

}  // namespace

void add_solve_flags(FlagSet& flags, SolveArguments& arguments) {
    Options& options = arguments.options;
    GeneticOptions& genetic = options.genetic;
    flags.option({"FILE", "", "The job list: CSV, other text, JSON or XLSX; - for standard input", true},
                 arguments.file.name);
    add_shop_flags(flags, arguments);
    add_shop_config(flags, arguments.config);
    flags.option({"--method", "NAME", all_names<Method>() + " (default hybrid)"}, options.method);
    flags.option({"--time-limit", "SECONDS",
                  "Wall-clock limit (default 10 for ip, and for hybrid without --generations)"},
                 options.time_limit);
    flags.option({"--gap", "PERCENT", "Stop once the objective is within this share of the lower bound"},
                 options.gap);
    flags.option({"--seed", "N", "Default 1"}, options.seed);
    flags.option({"--population", "S", "Default: the paper's for the nearest size; 8 for hybrid"},
                 genetic.population);
    flags.add(
        {"--generations", "G|unlimited", "Default: the paper's for the nearest size; no limit for hybrid"},
        [&genetic](const std::string& text) { genetic.generations = parse_limit(text); });
    flags.add(
        {"--couples", "BETA", "Couples chosen in each generation: a number, or a share of S (default 50%)"},
        [&genetic](const std::string& text) {
            Couples couples;
            parse_value(text, couples);
            couples.apply_to(genetic);
        });
    flags.option({"--crossover-rate", "X", "Default 0.7"}, genetic.crossover_rate);
    flags.option({"--mutation-rate", "X", "Default 0.1"}, genetic.mutation_rate);
    flags.option(
        {"--mating", "RULE", "How ga and hybrid pick couples: " + all_names<Mating>() + " (default sff)"},
        options.mating);
    flags.add({"--mates-per-parent", "K|unlimited",
               "For ga and hybrid: the most couples that a chromosome may be in (default unlimited)"},
              [&genetic](const std::string& text) { genetic.mates_per_parent = parse_limit(text); });
    flags.option({"--crossover", all_names<Crossover>(), "For ga (default paper)"}, genetic.crossover);
    flags.option({"--initial", "SCHEDULE",
                  "Keep this earlier plan's machines and order, unless a change makes less weight tardy"},
                 arguments.initial.name);
    flags.option({"--freeze", "T", "The jobs that --initial starts within T stay first, whatever that costs"},
                 arguments.reading.options.timekeeping.freeze);
    add_cpu_flags(flags, options.threads, options.simd);
    add_reading_flags(flags, arguments.reading);
    add_output_flags(flags, arguments.format, arguments.output);
    flags.repeated({"--save", "FILE", "Also write it as .txt, .json, .csv, .html or .xlsx; may be repeated"},
                   arguments.saved);
    flags.option({"--trace", "FILE", "Write each generation's best and mean fitness as CSV"},
                 arguments.trace);
    flags.option({"--checkpoint", "FILE", "Keep the best schedule so far here, as JSON for --initial"},
                 arguments.checkpoint);
    flags.option({"--write-model", "FILE", "Also save the integer program, as .lp or .mps"}, arguments.model);
    flags.toggle("-q,--quiet", "Show no progress", arguments.quiet);
}

void add_shop_config(FlagSet& flags, Source& config) {
    flags.option({"--config", "FILE", "A TOML file of name = value in the place of flags, which win over it"},
                 config.name);
}

void finish_solve_flags(FlagSet& flags, SolveArguments& arguments) {
    const auto warn = [&](const std::string& text) { arguments.flag_warnings.push_back(text); };
    apply_config(flags, arguments.config, warn);
    const Method method = arguments.options.method;
    for (const char* const name : {"mating", "mates-per-parent"}) {
        if (!has_choice_of_mating(method) && flags.find(name)->given)
            warn(fmt::format("--{} is for hybrid and ga, and does not change {}", name, name_of(method)));
    }
    if (method != Method::ga && flags.find("crossover")->given)
        warn(fmt::format("--crossover is for ga, and does not change {}", name_of(method)));
}

void apply_shop_config(FlagSet& flags, const Source& config, const Messages::Listener& warn) {
    SolveArguments unused;
    FlagSet of_solve;
    add_solve_flags(of_solve, unused);
    apply_config(flags, config, warn, &of_solve);
}

std::string progress_words(const Progress& now) {
    return fmt::format("{:.1f} s, generation {}, best {}, lower bound {}", now.seconds, now.generation,
                       now.best.to_string(), now.lower_bound.to_string());
}

SolveRun::SolveRun(SolveArguments arguments, Messages messages)
    : arguments_(with_distinct_files(std::move(arguments))),
      messages_(std::move(messages)),
      output_(arguments_.output),
      trace_output_(arguments_.trace),
      model_output_(arguments_.model),
      saved_(arguments_.saved),
      workload_(keeping_columns_for(saved_, arguments_), messages_),
      checkpoint_(arguments_.checkpoint, messages_.fail) {
    const Instance& instance = workload_.instance;
    saved_.require_readable(instance, workload_.shop);
    for (const std::string& warning : arguments_.flag_warnings) warn(warning);
    if (auto warning = extension_warning(arguments_.output, arguments_.format)) warn(std::move(*warning));
    if (!arguments_.initial.name.empty()) load_initial();
    if (workload_.list.freeze && !earlier_) throw InputError("--freeze needs --initial");
    validate(arguments_.options, instance.jobs().size());
    if (!arguments_.model.empty())
        model_output_.write(model_text(instance, model_format_of(arguments_.model)));
}

void SolveRun::warn(std::string text) {
    messages_.warn(text);
    workload_.list.warnings.push_back(std::move(text));
}

void SolveRun::load_initial() {
    const StatedSchedule earlier = workload_.load_schedule(arguments_.initial);
    try {
        earlier_.emplace(earlier, workload_.instance, workload_.shop.timeline, workload_.shop.machine_names);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: not a valid schedule: {} (dfga check lists every fault)",
                                     arguments_.initial.shown(), error.what()));
    }
    if (!earlier_->summary().empty())
        warn(fmt::format("{} was adapted to the list: {}", arguments_.initial.shown(), earlier_->summary()));
    Options& options = arguments_.options;
    options.initial = earlier_->schedule();
    options.adapt_initial = true;
    const Timeline& timeline = workload_.shop.timeline;
    options.freeze = workload_.list.freeze;
    if (options.freeze && timeline.calendar)
        options.freeze = timeline.time_at(timeline.calendar->start() + timeline.seconds(*options.freeze));
}

void SolveRun::search(const std::atomic<bool>& cancel,
                      const std::function<void(const Progress&)>& on_progress) {
    Options options = arguments_.options;
    const ThreadAllowance allowance(options.threads);
    options.cancel = &cancel;
    trace_ = "generation,best,mean,lower_bound,seconds\n";
    options.on_progress = [&](const Progress& now) {
        if (!arguments_.trace.empty())
            trace_ += fmt::format("{},{},{:.10g},{},{:.6f}\n", now.generation, now.best.to_string(), now.mean,
                                  now.lower_bound.to_string(), now.seconds);
        if (on_progress) on_progress(now);
    };
    if (checkpoint_)
        options.on_improvement = [&](const Result& so_far) {
            checkpoint_.update(workload_.solved(arguments_.options, so_far));
        };
    Result found = solve(workload_.instance, options);
    require_datable(workload_.solved(options, found));
    result_ = std::move(found);
    checkpoint_.stop();
    if (earlier_) {
        workload_.shop.changes = earlier_->changes_in(result_.schedule);
        if (const std::string lost = earlier_->lost_edits(result_.schedule); !lost.empty())
            warn(arguments_.initial.shown() + ": " + lost);
    }
    checkpoint_.finish(solved());
    JobList& list = workload_.list;
    if (const auto warning = cancel ? std::nullopt : rounding_warning(workload_.instance, list, result_)) {
        list.warnings.push_back(workload_.source + ": " + *warning);
        warn_of_input(std::span(list.warnings).last(1), arguments_.reading, messages_.warn);
    }
}

bool SolveRun::write(bool to_standard_output) {
    bool all_saved = saved_.write(solved(), messages_.fail);
    // Standard output comes last, since a reader that has closed it ends the process.
    const bool trace_first = output_.is_stream() && !trace_output_.is_stream();
    try {
        if (trace_first) trace_output_.write(trace_);
    } catch (const std::system_error& error) {
        if (!to_standard_output) throw;
        messages_.fail(std::string("--trace: ") + error.what());
        all_saved = false;
    }
    if (to_standard_output || !arguments_.output.empty())
        output_.write([&](Sink& out) { write_as(arguments_.format, solved(), out); });
    if (!trace_first && !arguments_.trace.empty()) trace_output_.write(trace_);
    return all_saved && !checkpoint_.failed();
}

}  // namespace dfga
