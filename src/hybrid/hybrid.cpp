#include "hybrid/hybrid.hpp"

#include "bounds/pooled.hpp"
#include "hybrid/block_searches.hpp"
#include "hybrid/local_search/construction.hpp"
#include "presolve/dominance.hpp"

namespace dfga {
namespace {

/// The jobs that `initial` has on time stay, so that the result is never worse.
void withdraw_dominated_jobs(Presolved& presolved, const Sequences& initial) {
    if (presolved.problem().has_releases() || presolved.whole().times) return;
    std::vector<bool> needless = dominated_jobs(presolved.problem());
    for (const auto& sequence : presolved.on_time_part(initial)) {
        for (const JobId job : sequence) needless[job] = false;
    }
    presolved.withdraw(needless);
}

/// `floor` is a bound on the whole, which serves where the search has only some of the modes.
Standing with_settled_jobs(Standing standing, const Presolved& presolved, Weight floor) {
    const Weight settled = presolved.settled_weight();
    return {standing.generation, standing.best + settled, standing.mean + static_cast<double>(settled),
            std::max(presolved.has_all_modes() ? standing.bound + settled : 0, floor)};
}

/// Filling in the jobs that were given up can only help, and after an early stop it often does.
Outcome finished(const Presolved& presolved, const Sequences& best, const Standing& end, StopReason reason,
                 Monitor& monitor) {
    Outcome outcome = {presolved.complete(levelled(presolved.problem(), best)), end.bound, reason,
                       end.generation};
    const Weight objective = presolved.whole().tardy_weight(outcome.schedule);
    if (objective < end.best)
        monitor.report({end.generation, objective, static_cast<double>(objective), end.bound},
                       [&] { return outcome.schedule; });
    if (objective == end.bound) outcome.stopped_by = StopReason::proof;
    return outcome;
}

}  // namespace

Outcome run_hybrid(Presolved presolved, const Sequences& initial, const GaParameters& parameters,
                   const Execution& execution, const StopRule& stop, Monitor& monitor, Switches switches) {
    withdraw_dominated_jobs(presolved, initial);
    BlockSearches searches(presolved.problem(),
                           initial.empty() ? Sequences() : presolved.on_time_part(initial),
                           {parameters, execution, stop, switches});
    const Weight floor = presolved.whole().times ? pooled_bound(presolved) : 0;
    const auto standing = [&] { return with_settled_jobs(searches.standing(), presolved, floor); };
    const auto open = [&] { return searches.open() && standing().best > floor && !stop.reached(); };
    const auto incumbent = [&] { return presolved.complete(searches.best()); };

    // Cheapest first: each step runs only where those before it left a gap.
    monitor.offer(standing(), incumbent);
    searches.relax();
    monitor.offer(standing(), incumbent);
    searches.construct_by_multipliers();
    monitor.report(standing(), incumbent);
    for (std::int64_t done = 0; done < parameters.generations && open(); ++done) {
        searches.run_generation();
        monitor.report(standing(), incumbent);
    }
    const StopReason reason = stop.reached()    ? stop.reason()
                              : searches.open() ? StopReason::generations
                                                : StopReason::exhausted;
    return finished(presolved, searches.best(), standing(), reason, monitor);
}

}  // namespace dfga
