#include <fmt/format.h>

#include "helpers/instances.hpp"
#include "helpers/sequenced.hpp"
#include "helpers/wall_clock.hpp"
#include "methods/hybrid/bounds/core_search.hpp"
#include "methods/hybrid/bounds/deadline_pooling.hpp"
#include "methods/hybrid/bounds/energy_lp.hpp"
#include "methods/hybrid/bounds/selection_tree.hpp"
#include "methods/hybrid/paths/sequence_beam.hpp"
#include "methods/hybrid/simpler_problems.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/presolve/presolve.hpp"
#include "model/job_rules.hpp"
#include "model/side_constraints.hpp"
#include "model/timetable.hpp"

namespace dfga::test {
namespace {

/// The one case that the manual excepts: two jobs that take no time share a moment of a machine that pauses.
bool has_instant_in_pause(const Instance& instance, const Schedule& schedule) {
    const auto are_instants = [&](const ScheduledJob& one, const ScheduledJob& next) {
        const Machine machine = instance.machine(one.machine);
        return one.machine == next.machine && one.start == next.end &&
               (!machine.shifts.empty() || !machine.downtime.empty());
    };
    return instance.has_setups() && std::ranges::adjacent_find(schedule, are_instants) != schedule.end();
}

std::string fault_against(Cost least, const Instance& instance, Options options) {
    options.threads = 1;
    // `hybrid` never reaches its limit, but Cbc can take minutes over six jobs.
    options.time_limit = options.method == Method::ip ? 1 : 250;
    const Result result = solve(instance, options);
    if ((options.method == Method::ip && result.stopped_by == StopReason::time) ||
        (result.stopped_by == StopReason::exhausted && has_instant_in_pause(instance, result.schedule))) {
        const bool sound = least.broken > 0 ? std::ssize(result.broken) >= least.broken
                                            : !result.infeasible && result.lower_bound <= least.weight;
        return sound ? "" : "a run without a proof has a false bound";
    }
    const bool right = least.broken > 0
                           ? result.infeasible && std::ssize(result.broken) == least.broken
                           : result.optimal() && !result.infeasible && result.objective == least.weight;
    if (right && result.stopped_by == StopReason::proof) return {};
    return fmt::format("{}: {} with {} broken and the bound {}, but the optimum is {} with {}",
                       name_of(options.method), result.objective.to_string(), result.broken.size(),
                       result.lower_bound.to_string(), least.weight, least.broken);
}

using Bounds = std::vector<std::pair<std::string, Weight>>;

void add_energy_bounds(const Problem& whole, Weight optimum, Bounds& bounds) {
    constexpr std::size_t kAmple = 100'000'000'000;
    const DeadlinePooling pooling(whole);
    const Problem& pooled = pooling.problem();
    if (pooled.size() == 0 || pooled.mean_processing() == 0) return;
    const StopRule never;
    EnergyLp lp(pooled, never);
    const bool solved = lp.solve(optimum + 1) == LpState::solved;
    bounds.emplace_back("the energy program", lp.bound());
    if (!solved) return;
    CoreSearch core(pooled, lp.tight_rows());
    core.advance(optimum + 1, kAmple, never);
    bounds.emplace_back("the core search", core.bound());
    SelectionTree tree(pooled, lp);
    tree.advance(optimum + 1, kAmple, never);
    bounds.emplace_back("the energy tree", tree.bound());
}

}  // namespace

std::string sequenced_fault(const SequencedCase& drawn, Method method) {
    Options options;
    options.method = method;
    return fault_against(drawn.least, drawn.instance(), options);
}

std::string frozen_fault(const SequencedCase& drawn, std::uint64_t seed) {
    const Instance instance = drawn.instance();
    Random random(seed, Stream::search);
    Sequences plan(drawn.machines.size());
    for (JobId job = 0; job < drawn.jobs.size(); ++job) {
        std::size_t machine = random.below(plan.size());
        while (!way_on(drawn.jobs[job], static_cast<std::int32_t>(machine + 1)))
            machine = (machine + 1) % plan.size();
        if (!is_running(drawn.jobs[job]))
            plan[machine].insert(plan[machine].begin() + random.below(plan[machine].size() + 1), job);
    }
    Options options;
    options.initial = timetable(instance, plan);
    options.adapt_initial = true;
    const Decimal until(random.below(60), 1);
    options.freeze = until;
    std::vector<std::vector<std::size_t>> frozen(plan.size());
    for (const ScheduledJob& entry : options.initial) {
        if (entry.start < until) frozen.at(static_cast<std::size_t>(entry.machine - 1)).push_back(entry.job);
    }
    const std::string fault = fault_against(brute_force_over_orders(drawn, frozen), instance, options);
    return fault.empty() ? fault : "frozen, " + fault;
}

std::string sequenced_bounds_fault(const SequencedCase& drawn, std::uint64_t seed) {
    const Instance instance = drawn.instance();
    const Problem whole = problem_of(instance);
    if (!whole.side) return {};
    const Cost least = drawn.least;
    const Weight optimum =
        least.broken * whole.side->breach() + least.weight / scale_of(instance).weight_unit;
    Bounds bounds;
    for (const SimplerProblem& simpler : without_side_constraints(whole)) {
        const Presolved presolved(simpler.problem);
        bounds.emplace_back("a simpler problem",
                            simpler.in_whole(presolved.settled_weight() + brute_force(presolved.problem())));
    }
    if (least.broken == 0 && DeadlinePooling::suits(whole)) add_energy_bounds(whole, optimum, bounds);

    Random random(seed, Stream::search);
    std::vector<float> prices;
    for (JobId job = 0; job < whole.size(); ++job)
        prices.push_back(static_cast<float>(
            static_cast<double>(random.chance(0.8) ? whole.weight[job] : whole.cost_without(job)) *
            random.unit()));
    const std::optional<PathGraph> graph = PathGraph::of(whole);
    if (!graph) return "the paths do not support it";
    const auto backends = supported_backends();
    PathRelaxation paths(whole, *graph, std::size_t{1} << random.below(14),
                         kernels_of(backends[random.below(backends.size())]));
    paths.solve(prices);
    bounds.emplace_back("the paths", static_cast<Weight>(std::max<Int128>(
                                         ceil_shift(paths.level(), PathRelaxation::kShift), 0)));
    for (const std::size_t width : {1, 3, 100'000}) {
        SequenceBeam beam(whole, *graph, paths, width);
        while (!beam.done()) beam.step(optimum + 1);
        bounds.emplace_back("a beam", beam.bound());
        if (width > 3 && (beam.bound() != optimum ||
                          whole.tardy_weight(beam.take_schedule().value_or(Sequences())) != optimum))
            return fmt::format("a wide beam misses the optimum {}, with the bound {}", optimum, beam.bound());
    }
    for (const auto& [what, bound] : bounds) {
        if (bound > optimum)
            return fmt::format("the bound of {} is {}, above the optimum {}", what, bound, optimum);
    }
    return {};
}

}  // namespace dfga::test
