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
#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/limits.hpp"
#include "model/timetable.hpp"
#include "presolve/presolve.hpp"
#include "runtime/resources.hpp"
#include "solve/internals.hpp"
#include "solve/spare_machines.hpp"
#include "support/names.hpp"
#include "support/require.hpp"
#include "tardiness/arrange.hpp"

namespace dfga {
namespace {

constexpr double kDefaultSeconds = 10;
constexpr std::size_t kManyJobs = 100'000;
constexpr double kArrangingSecondsPerJob = 1.5e-6;
constexpr double kArrangingWhereMachinesDiffer = 1.5;
constexpr double kArrangingWorkPerGeneration = 500'000;
constexpr std::int64_t kArrangingGenerations = 40;
constexpr double kArrangingWorkPerPair = 12'000;
/// Where the heaviest job has so many mean weights, the order of the tardy jobs matters much.
constexpr double kUnevenWeights = 3;
constexpr double kArrangingSecondsPerShortJob = 1e-3;
constexpr double kArrangingShare = 0.05;
constexpr double kMostArrangingSeconds = 1;
/// To undo needless changes to an earlier plan takes so many times as long.
constexpr double kKeepingAnEarlierPlan = 4;
constexpr std::int64_t kWidestGap = 1'000'000;

void validate_initial(const Instance& instance, const Options& options) {
    if (options.initial.empty()) return;
    if (const Verdict verdict = options.adapt_initial ? Verdict() : verify(instance, options.initial);
        !can_be_run(verdict))
        throw InputError("the initial schedule is not valid: " + verdict.faults.front());
    std::vector<bool> seen(instance.jobs().size());
    for (const ScheduledJob& entry : options.initial) {
        if (entry.job >= seen.size() || seen[entry.job] || entry.machine < 1 ||
            entry.machine > instance.machines())
            throw InputError(
                "the initial schedule repeats a job, or has a job or a machine that the instance lacks");
        seen[entry.job] = true;
    }
}

/// The order on each machine of the jobs that are frozen, or of the others. Closing needless gaps makes no
/// job later.
Sequences initial_sequences(const Instance& instance, Schedule initial, std::optional<Decimal> freeze,
                            bool frozen) {
    std::erase_if(initial, [&](const ScheduledJob& entry) {
        const Job& job = instance.jobs()[entry.job];
        return is_running(job) || !terms_on(job, entry.machine) ||
               (freeze && entry.start < *freeze) != frozen;
    });
    return sequences_of(std::move(initial), 0);
}

/// For a list on which much depends on the arranging, and otherwise 0.
double seconds_to_arrange(const Instance& instance, const Options& options) {
    double heaviest = 0;
    double weights = 0;
    const auto jobs = static_cast<double>(instance.jobs().size());
    for (const Job& job : instance.jobs()) {
        heaviest = std::max(heaviest, job.weight.to_double());
        weights += job.weight.to_double();
    }
    if (heaviest * jobs <= kUnevenWeights * weights && options.initial.empty() && !instance.has_setups())
        return 0;
    return (options.initial.empty() ? 1 : kKeepingAnEarlierPlan) *
           std::min({kArrangingShare * time_limit_of(options).value_or(kDefaultSeconds),
                     kMostArrangingSeconds, kArrangingSecondsPerShortJob * jobs});
}

/// In rough nanoseconds. It grows with the search, so that easy problems stay quick.
std::size_t work_to_arrange(const Instance& instance, const Options& options, std::int64_t generations) {
    const auto jobs = static_cast<double>(instance.jobs().size());
    const double quick = options.time_limit == 0
                             ? 0
                             : kArrangingWorkPerGeneration *
                                   static_cast<double>(std::min(1 + generations, kArrangingGenerations));
    return static_cast<std::size_t>(std::min(std::max(quick, 1e9 * seconds_to_arrange(instance, options)),
                                             kArrangingWorkPerPair * jobs * jobs));
}

Outcome run_method(const Instance& instance, const Scale& scale, const Options& options, Schedule start,
                   const Sequences& frozen, const StopRule& stop, Monitor& monitor, StageProfile* profile,
                   Switches switches) {
    const Problem problem = to_problem(instance, scale, frozen);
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

    Sequences earlier = initial_sequences(instance, std::move(start), options.freeze, false);
    if (!earlier.empty()) earlier.resize(std::max(earlier.size(), problem.machines_to_plan()));
    const Sequences initial = earlier.empty() ? earlier : mended(problem, earlier);
    Outcome outcome = options.method == Method::ip
                          ? run_ip(Presolved(problem), initial, options.seed, stop, monitor)
                          : run_hybrid(problem, initial, parameters, execution, stop, monitor, switches);
    // Whoever sent a signal is waiting.
    const bool signalled = stop.reached() && stop.reason() == StopReason::signal;
    if (problem.size() >= kManyJobs && signalled && earlier.empty()) return outcome;
    const Weight found = problem.tardy_weight(outcome.schedule);
    Effort effort = {work_to_arrange(instance, options, outcome.generations)};
    if (const double seconds = seconds_to_arrange(instance, options);
        seconds > 0 && outcome.stopped_by == StopReason::time)
        effort.seconds = seconds;
    outcome.schedule =
        arranged(problem, std::move(outcome.schedule), earlier, effort.times(signalled ? 0.1 : 1));
    if (const Weight objective = problem.tardy_weight(outcome.schedule); objective < found) {
        monitor.report({outcome.generations, objective, static_cast<double>(objective), outcome.bound},
                       [&] { return outcome.schedule; });
        if (objective == outcome.bound) outcome.stopped_by = StopReason::proof;
    }
    return outcome;
}

Result verified(const Instance& instance, const std::optional<FewerMachines>& fewer, const Scale& scale,
                const Sequences& frozen, Outcome outcome) {
    for (std::size_t machine = 0; machine < frozen.size(); ++machine)
        outcome.schedule[machine].insert(outcome.schedule[machine].begin(), frozen[machine].begin(),
                                         frozen[machine].end());
    Result result;
    result.schedule = fewer ? fewer->widened(timetable(fewer->instance(), outcome.schedule))
                            : timetable(instance, outcome.schedule);
    const Verdict verdict = verify(instance, result.schedule);
    result.tardy_jobs = verdict.tardy_jobs;
    result.objective = verdict.objective;
    result.total_setup_time = verdict.total_setup_time;
    result.broken = verdict.broken;
    result.infeasible = outcome.bound >= scale.breach;
    result.lower_bound = scale.weight(result.infeasible ? 0 : outcome.bound);
    if (!can_be_run(verdict)) throw std::logic_error("a fault in dfga: " + verdict.faults.front());
    // The bound is of the schedules that break no job.
    if (!result.broken.empty()) result.lower_bound = std::min(result.lower_bound, result.objective);
    if (result.lower_bound > result.objective || (result.infeasible && result.broken.empty()))
        throw std::logic_error("a fault in dfga: its bound is above its schedule");
    // A machine's clock stands still in a pause, so it cannot order the jobs that take no time there.
    const bool unproved = outcome.stopped_by == StopReason::proof && !result.optimal() && !result.infeasible;
    result.stopped_by = unproved ? StopReason::exhausted : outcome.stopped_by;
    result.generations = outcome.generations;
    return result;
}

/// Arranging a very long schedule takes a noticeable part of the limit.
std::optional<double> search_seconds(const Options& options, const Instance& instance) {
    const std::size_t jobs = instance.jobs().size();
    const std::optional<double> limit = time_limit_of(options);
    if (!limit || is_paper_method(options.method)) return limit;
    const double left = *limit - seconds_to_arrange(instance, options);
    if (jobs < kManyJobs) return left;
    const double factor =
        instance.machines_differ() || has_side_constraints(instance) ? kArrangingWhereMachinesDiffer : 1;
    return left - factor * std::min(*limit / (instance.machines_differ() ? 3 : 4),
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

void require_no_side_constraints(Method method) {
    if (is_paper_method(method))
        throw InputError(
            fmt::format("{} is the paper's algorithm, which has no set-ups, hard deadlines, fixed starts or "
                        "running jobs; use --method hybrid",
                        name_of(method)));
}

Result solve(const Instance& instance, const Options& options) {
    return solve(instance, options, nullptr);
}

Result solve(const Instance& instance, const Options& options, StageProfile* profile, Switches switches) {
    StopRule stop(search_seconds(options, instance), options.cancel);
    validate(options, instance.jobs().size());
    if (instance.machines_differ()) require_identical_machines(options.method);
    if (has_side_constraints(instance)) require_no_side_constraints(options.method);
    validate_initial(instance, options);
    const std::optional<FewerMachines> fewer = FewerMachines::of(instance, options.initial);
    const Instance& planned = fewer ? fewer->instance() : instance;
    const Scale scale = scale_of(planned);
    Schedule start = fewer ? fewer->narrowed(options.initial) : options.initial;
    const Sequences frozen =
        options.freeze ? initial_sequences(planned, start, options.freeze, true) : Sequences();
    Monitor::Requests requests = {options.on_progress, nullptr, options.gap};
    if (options.on_improvement) {
        requests.on_improvement = [&](const Outcome& so_far) {
            Result result = verified(instance, fewer, scale, frozen, so_far);
            result.seconds = result.seconds_to_best = stop.elapsed();
            options.on_improvement(result);
        };
    }
    Monitor monitor(scale, stop, std::move(requests));
    Result result = verified(
        instance, fewer, scale, frozen,
        run_method(planned, scale, options, std::move(start), frozen, stop, monitor, profile, switches));
    result.convergence = monitor.changes();
    result.seconds_to_best = monitor.seconds_to_best();
    result.seconds = stop.elapsed();
    return result;
}

}  // namespace dfga
