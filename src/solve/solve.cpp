#include "dfga/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "bounds/pooled.hpp"
#include "ga/paper_method.hpp"
#include "hybrid/hybrid.hpp"
#include "ip/ip_method.hpp"
#include "kernels/dispatch.hpp"
#include "model/limits.hpp"
#include "model/timetable.hpp"
#include "presolve/presolve.hpp"
#include "runtime/resources.hpp"
#include "solve/internals.hpp"
#include "solve/spare_machines.hpp"
#include "support/names.hpp"
#include "support/require.hpp"
#include "tardiness/arrange.hpp"
#include "tardiness/homes.hpp"

namespace dfga {
namespace {

constexpr double kDefaultSeconds = 10;
constexpr std::size_t kManyJobs = 100'000;
constexpr double kArrangingSecondsPerJob = 1.5e-6;
constexpr double kArrangingWhereMachinesDiffer = 1.5;
constexpr std::int64_t kWidestGap = 1'000'000;

void validate_initial(const Instance& instance, const Options& options) {
    if (options.initial.empty()) return;
    if (const auto faults =
            options.adapt_initial ? std::vector<std::string>() : verify(instance, options.initial).faults;
        !faults.empty())
        throw InputError("the initial schedule is not valid: " + faults.front());
    std::vector<bool> seen(instance.jobs().size());
    for (const ScheduledJob& entry : options.initial) {
        if (entry.job >= seen.size() || seen[entry.job] || entry.machine < 1 ||
            entry.machine > instance.machines())
            throw InputError(
                "the initial schedule repeats a job, or has a job or a machine that the instance lacks");
        seen[entry.job] = true;
    }
}

/// The order on each machine, without the jobs that it cannot make. Closing needless gaps makes no job later.
Sequences initial_sequences(const Problem& problem, Schedule initial) {
    if (initial.empty()) return {};
    std::erase_if(initial, [&](const ScheduledJob& entry) {
        return !problem.can_make(static_cast<std::size_t>(entry.machine - 1), static_cast<JobId>(entry.job));
    });
    return sequences_of(std::move(initial), problem.machines_to_plan());
}

Outcome run_method(const Instance& instance, const Scale& scale, const Options& options, Schedule start,
                   const StopRule& stop, Monitor& monitor, StageProfile* profile, Switches switches) {
    const Problem problem = to_problem(instance, scale);
    GaParameters parameters = ga_parameters(options, problem.size());
    parameters.weight_unit = scale.weight(1).to_double();
    const Execution execution = {.threads = options.threads > 0 ? options.threads : default_threads(),
                                 .simd = options.simd,
                                 .profile = profile};
    if (is_paper_method(options.method)) {
        const Weight bound = pooled_bound(Presolved(problem));
        const UserFunctions functions = {options.genetic.mating_function, options.genetic.crossover_function,
                                         instance.jobs()};
        return run_paper_method(problem, bound, parameters, functions, execution, stop, monitor);
    }

    Sequences initial = initial_sequences(problem, std::move(start));
    std::vector<std::uint32_t> homes;
    std::vector<Sequences> earlier;
    if (!initial.empty()) {
        homes = homes_in(initial, problem.size());
        if (std::count(homes.begin(), homes.end(), kNoMachine) == 0) earlier.push_back(initial);
        if (options.adapt_initial) initial = earlier.emplace_back(mended(problem, initial));
    }
    Outcome outcome = options.method == Method::ip
                          ? run_ip(Presolved(problem), initial, options.seed, stop, monitor)
                          : run_hybrid(problem, initial, parameters, execution, stop, monitor, switches);
    // Whoever sent a signal is waiting, and arranging a very long schedule takes a second.
    if (problem.size() >= kManyJobs && stop.reached() && stop.reason() == StopReason::signal &&
        earlier.empty())
        return outcome;
    const Weight found = problem.tardy_weight(outcome.schedule);
    // In proportion to the search, so that easy problems stay quick.
    const auto effort = static_cast<std::size_t>(options.time_limit == 0 ? 0 : 1 + outcome.generations);
    outcome.schedule = arranged(problem, std::move(outcome.schedule), earlier, homes, effort);
    if (const Weight objective = problem.tardy_weight(outcome.schedule); objective < found) {
        monitor.report({outcome.generations, objective, static_cast<double>(objective), outcome.bound},
                       [&] { return outcome.schedule; });
        if (objective == outcome.bound) outcome.stopped_by = StopReason::proof;
    }
    return outcome;
}

Result verified(const Instance& instance, const std::optional<FewerMachines>& fewer, const Scale& scale,
                const Outcome& outcome) {
    Result result;
    result.schedule = fewer ? fewer->widened(timetable(fewer->instance(), outcome.schedule))
                            : timetable(instance, outcome.schedule);
    const Verdict verdict = verify(instance, result.schedule);
    result.tardy_jobs = verdict.tardy_jobs;
    result.objective = verdict.objective;
    result.lower_bound = scale.weight(outcome.bound);
    if (!verdict.faults.empty()) throw std::logic_error("a fault in dfga: " + verdict.faults.front());
    if (result.lower_bound > result.objective)
        throw std::logic_error("a fault in dfga: its bound is above its schedule");
    result.stopped_by = outcome.stopped_by;
    result.generations = outcome.generations;
    return result;
}

/// Arranging a very long schedule takes a noticeable part of the limit.
std::optional<double> search_seconds(const Options& options, const Instance& instance) {
    const std::size_t jobs = instance.jobs().size();
    const std::optional<double> limit = time_limit_of(options);
    if (!limit || is_paper_method(options.method) || jobs < kManyJobs) return limit;
    const double factor = instance.machines_differ() ? kArrangingWhereMachinesDiffer : 1;
    return *limit - factor * std::min(*limit / (instance.machines_differ() ? 3 : 4),
                                      kArrangingSecondsPerJob * static_cast<double>(jobs));
}

}  // namespace

std::optional<double> time_limit_of(const Options& options) {
    if (options.time_limit || is_paper_method(options.method)) return options.time_limit;
    if (options.method == Method::hybrid && options.genetic.generations) return std::nullopt;
    return kDefaultSeconds;
}

void validate(const Options& options, std::size_t jobs) {
    if (options.time_limit && !(*options.time_limit >= 0)) {
        throw InputError(fmt::format("--time-limit must be 0 or more seconds, not {}", *options.time_limit));
    }
    require_within("--threads", options.threads, 0, limits::kThreads);
    if (options.gap && (*options.gap < 0 || *options.gap > kWidestGap))
        throw InputError(
            fmt::format("--gap must be from 0 to {} percent, not {}", kWidestGap, options.gap->to_string()));
    resolve_backend(options.simd);
    ga_parameters(options, jobs);
    if (is_paper_method(options.method) && !options.initial.empty()) {
        throw InputError(
            fmt::format("--initial is for hybrid and ip; {} always starts from the paper's population",
                        name_of(options.method)));
    }
}

void require_identical_machines(Method method) {
    if (is_paper_method(method))
        throw InputError(
            fmt::format("{} is the paper's algorithm, for identical machines; for machines that differ in "
                        "what they can make, in speed or in hours, use --method hybrid",
                        name_of(method)));
}

Result solve(const Instance& instance, const Options& options) {
    return solve(instance, options, nullptr);
}

Result solve(const Instance& instance, const Options& options, StageProfile* profile, Switches switches) {
    StopRule stop(search_seconds(options, instance), options.cancel);
    validate(options, instance.jobs().size());
    if (instance.machines_differ()) require_identical_machines(options.method);
    validate_initial(instance, options);
    const std::optional<FewerMachines> fewer = FewerMachines::of(instance, options.initial);
    const Instance& planned = fewer ? fewer->instance() : instance;
    const Scale scale = scale_of(planned);
    Monitor::Requests requests = {options.on_progress, nullptr, options.gap};
    if (options.on_improvement) {
        requests.on_improvement = [&](const Outcome& so_far) {
            Result result = verified(instance, fewer, scale, so_far);
            result.seconds = result.seconds_to_best = stop.elapsed();
            options.on_improvement(result);
        };
    }
    Monitor monitor(scale, stop, std::move(requests));
    Result result = verified(
        instance, fewer, scale,
        run_method(planned, scale, options, fewer ? fewer->narrowed(options.initial) : options.initial, stop,
                   monitor, profile, switches));
    result.convergence = monitor.changes();
    result.seconds_to_best = monitor.seconds_to_best();
    result.seconds = stop.elapsed();
    return result;
}

}  // namespace dfga
