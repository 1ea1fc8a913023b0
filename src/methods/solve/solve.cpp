#include "dfga/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "methods/bounds/pooled.hpp"
#include "methods/ga/paper_method.hpp"
#include "methods/hybrid/hybrid.hpp"
#include "methods/ip/ip_method.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/presolve.hpp"
#include "methods/solve/internals.hpp"
#include "methods/solve/spare_machines.hpp"
#include "methods/tardiness/arrange.hpp"
#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/limits.hpp"
#include "model/timetable.hpp"
#include "runtime/resources.hpp"
#include "support/names.hpp"
#include "support/require.hpp"

namespace dfga {
namespace {

constexpr double kDefaultSeconds = 10;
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

Outcome run_method(const Instance& instance, const Scale& scale, const Options& options, Schedule start,
                   const Sequences& frozen, const ArrangingBudget& budget, const StopRule& stop,
                   Monitor& monitor, StageProfile* profile, Switches switches) {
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

    const EarlierPlan earlier(problem, initial_sequences(instance, std::move(start), options.freeze, false));
    Outcome outcome =
        options.method == Method::ip
            ? run_ip(Presolved(problem), earlier.mended, options.seed, stop, monitor)
            : run_hybrid(problem, earlier.mended, parameters, execution, stop, monitor, switches);
    const bool signalled = stop.reached() && stop.reason() == StopReason::signal;
    const std::optional<Effort> effort = budget.effort(outcome.generations, outcome.stopped_by, signalled);
    if (!effort) return outcome;
    const Weight found = problem.tardy_weight(outcome.schedule);
    outcome.schedule = arranged(problem, std::move(outcome.schedule), earlier, *effort);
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
    const bool meets_bound =
        result.infeasible ? std::ssize(result.broken) <= outcome.bound / scale.breach : result.optimal();
    const bool unproved = outcome.stopped_by == StopReason::proof && !meets_bound;
    result.stopped_by = unproved ? StopReason::exhausted : outcome.stopped_by;
    result.generations = outcome.generations;
    return result;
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

void require_suitable(Method method, bool machines_differ, bool side_constraints) {
    if (!is_paper_method(method) || !(machines_differ || side_constraints)) return;
    throw InputError(fmt::format(
        "{} is the paper's algorithm, {} use --method hybrid", name_of(method),
        machines_differ
            ? "for identical machines; for machines that differ in what they can make, in speed or in hours,"
            : "which has no set-ups, hard deadlines, fixed starts or running jobs;"));
}

Result solve(const Instance& instance, const Options& options) {
    return solve(instance, options, nullptr);
}

Result solve(const Instance& instance, const Options& options, StageProfile* profile, Switches switches) {
    std::optional<double> limit = time_limit_of(options);
    const ArrangingBudget budget(instance, limit.value_or(kDefaultSeconds), !options.initial.empty());
    if (limit && !is_paper_method(options.method)) *limit -= budget.reserved_seconds();
    StopRule stop(limit, options.cancel);
    validate(options, instance.jobs().size());
    require_suitable(options.method, instance.machines_differ(), has_side_constraints(instance));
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
    Result result = verified(instance, fewer, scale, frozen,
                             run_method(planned, scale, options, std::move(start), frozen, budget, stop,
                                        monitor, profile, switches));
    result.convergence = monitor.changes();
    result.seconds_to_best = monitor.seconds_to_best();
    result.seconds = stop.elapsed();
    return result;
}

}  // namespace dfga
