// Each command on a terminal: its words go to standard error, and signals end it early.
#include "programs/cli/commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <malloc.h>

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "methods/kernels/dispatch.hpp"
#include "programs/cli/help_groups.hpp"
#include "programs/cli/program.hpp"
#include "programs/cli/signals.hpp"
#include "programs/cli/status_line.hpp"
#include "programs/commands/check.hpp"
#include "programs/commands/generate.hpp"
#include "programs/commands/inspect.hpp"
#include "programs/commands/report.hpp"
#include "programs/commands/solve.hpp"
#include "programs/commands/sweep.hpp"
#include "runtime/resources.hpp"
#include "runtime/version.hpp"

namespace dfga::cli {
namespace {

void say_warning(const std::string& text) {
    say("warning: " + text);
}

Messages beside(StatusLine& status) {
    return {.warn = [&status](const std::string& text) { status.say("warning: " + text); },
            .fail = [&status](const std::string& text) { status.say(text); },
            .note = [&status](const std::string& text) { status.say("note: " + text); }};
}

template <class Progress>
auto shown_on(StatusLine& status) {
    return [&status](const Progress& now) {
        if (status.due(now.seconds)) status.show(now.seconds, progress_words(now));
    };
}

int solve_command(FlagSet& flags, SolveArguments& arguments) {
    finish_solve_flags(flags, arguments);
    const std::atomic<bool>& cancel = *catch_signals();
    StatusLine status(arguments.quiet);
    SolveRun run(arguments, beside(status));
    run.search(cancel, shown_on<Progress>(status));
    status.clear();
    const bool written = run.write(true);
    const Solved solved = run.solved();
    if (!solved.result.broken.empty()) say(solved.broken_words());
    const int status_code = exit_status(!written ? 1 : solved.result.broken.empty() ? 0 : 3);
    // Freeing a long list job by job would keep the sender of a signal waiting.
    if (cancel) std::exit(status_code);
    return status_code;
}

int inspect_command(FlagSet& flags, InspectArguments& arguments) {
    apply_shop_config(flags, arguments.config, say_warning);
    run_inspect(arguments);
    return 0;
}

int check_command(FlagSet& flags, CheckArguments& arguments) {
    apply_shop_config(flags, arguments.config, say_warning);
    StatusLine status(true);
    const Checked checked = run_check(arguments, beside(status));
    Destination("-").write(checked.text());
    return checked.verdict.faults.empty() ? 0 : 1;
}

int generate_command(FlagSet& /*flags*/, GenerateArguments& arguments) {
    const Destination output(arguments.output);
    if (arguments.options.family == Family::setups && arguments.setups_output.empty())
        throw InputError("--family setups also has a table of set-ups; say where with --write-setups FILE");
    const Generated made = run_generate(arguments);
    output.write(made.csv);
    if (!made.machine_ready.empty())
        std::cerr << "The machines are busy at first; solve it with --machine-ready " << made.machine_ready
                  << '\n';
    return 0;
}

int sweep_command(FlagSet& flags, SweepArguments& arguments) {
    finish_sweep_flags(flags, arguments, say_warning);
    const std::atomic<bool>& cancel = *catch_signals();
    StatusLine status(arguments.quiet);
    SweepRun sweep(arguments, beside(status));
    if (!sweep.placement_words().empty() && !arguments.quiet) say(sweep.placement_words());
    if (arguments.dry_run) {
        Destination("-").write(sweep.description());
        return 0;
    }
    sweep.run(cancel, shown_on<SweepProgress>(status));
    const SweepProgress& end = sweep.progress();
    if (!arguments.quiet || end.done < end.runs) status.say(sweep.summary());
    return exit_status(end.failed + end.withheld > 0 ? 1 : 0);
}

int report_command(FlagSet& /*flags*/, ReportArguments& arguments) {
    run_report(arguments, say_warning);
    return 0;
}

template <class Arguments>
void define(Command& command, const char* most_needed, void (*add_flags)(FlagSet&, Arguments&),
            int (*run)(FlagSet&, Arguments&)) {
    const auto arguments = std::make_shared<Arguments>();
    add_flags(command.flags, *arguments);
    command.groups = help_groups(most_needed);
    command.run = [&command, run, arguments] { return run(command.flags, *arguments); };
}

std::deque<Command> all_commands() {
    std::deque<Command> all;
    define(all.emplace_back("solve", "Schedule a job list with as few tardy jobs as possible",
                            "  dfga solve jobs.csv -m 3\n"
                            "  dfga solve jobs.xlsx -m 5 --start now --save plan.xlsx --save plan.html"),
           "machines time-limit start save config", add_solve_flags, solve_command);
    define(all.emplace_back(
               "inspect", "Show how a job list is read, and solve nothing",
               "  dfga inspect orders.xlsx --start now\n"
               "  dfga inspect orders.csv --column due_date=Finish --read-as processing_time=minutes"),
           "machines start config", add_inspect_flags, inspect_command);
    define(all.emplace_back("check", "Verify a schedule in exact arithmetic, and name each fault",
                            "  dfga check jobs.csv schedule.json -m 3"),
           "machines start config", add_check_flags, check_command);
    define(all.emplace_back("generate", "Write a random job list",
                            "  dfga generate -n 100 --seed 7 > jobs.csv\n"
                            "  dfga generate -n 100 -m 4 --family tardiness --max-weight 10 > jobs.csv"),
           "jobs machines seed output", add_generate_flags, generate_command);
    define(
        all.emplace_back(
            "sweep", "Run a grid of sizes, methods and parameters; the same command resumes it",
            "  dfga sweep --jobs 20,50 --machines 2,4 --methods dual,classical --replications 10 --out grid\n"
            "  dfga sweep --out grid --extend --replications 20\n"
            "  dfga sweep --preset paper --shard auto --out paper"),
        "out jobs machines methods replications time-limit preset config extend dry-run", add_sweep_flags,
        sweep_command);
    define(all.emplace_back("report", "Summarise a sweep, finished or not: tables, tests and charts",
                            "  dfga report grid\n  dfga report grid --format html -o grid.html"),
           "format output", add_report_flags, report_command);
    return all;
}

std::string version_text() {
    std::vector<std::string_view> names;
    for (const Simd backend : supported_backends()) names.emplace_back(name_of(backend));
    return fmt::format("dfga {}\nback end {} (this CPU runs {})\nthreads {}", version(),
                       name_of(resolve_backend(Simd::automatic)), fmt::join(names, ", "), default_threads());
}

}  // namespace

int run_dfga(int argc, char** argv) {
#ifdef __GLIBC__
    // Clp frees its work space after each solve, and glibc would hand it back to the kernel each time.
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
#endif
    std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit is then a failed write, reported like a full disk.
    clean_up_on_signals();
    try {
        Command program("dfga", "Schedules jobs on parallel machines with as few tardy jobs as possible",
                        "  dfga solve jobs.csv -m 3\n  dfga solve --help");
        std::deque<Command> commands = all_commands();
        return run_program(program, commands, version_text, argc, argv);
    } catch (const InputError& error) {
        say(error.what());
        return exit_status(2);
    } catch (const std::bad_alloc&) {
        say("out of memory");
        return 1;
    } catch (const std::exception& error) {
        say(error.what());
        return 1;
    }
}

}  // namespace dfga::cli
