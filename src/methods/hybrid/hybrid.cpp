#include "methods/hybrid/hybrid.hpp"

#include "methods/hybrid/search.hpp"

namespace dfga {

Outcome run_hybrid(const Problem& whole, const Sequences& initial, const GaParameters& parameters,
                   const Execution& execution, const StopRule& stop, Monitor& monitor, Switches switches) {
    const SearchSetting setting = {parameters, execution, stop, switches};
    Search search(whole, initial, setting);
    const auto incumbent = [&] { return search.best(false); };

    // Cheapest first: a schedule by a rule, the multipliers, and schedules from those. Each step works only
    // where those before it left a gap.
    for (int step = 0; step < Search::kStepsBeforeGenerations; ++step) {
        monitor.offer(search.standing(), incumbent);
        search.advance();
    }
    monitor.report(search.standing(), incumbent);
    while (search.standing().generation < parameters.generations && search.open() && !stop.reached()) {
        search.advance();
        monitor.report(search.standing(), incumbent);
    }

    const Standing end = search.standing();
    Outcome outcome = {search.best(true), end.bound,
                       stop.reached()  ? stop.reason()
                       : search.open() ? StopReason::generations
                                       : StopReason::exhausted,
                       end.generation};
    // Filling in the jobs that were given up can only help, and after an early stop it often does.
    const Weight objective = whole.tardy_weight(outcome.schedule);
    if (objective < end.best)
        monitor.report({end.generation, objective, static_cast<double>(objective), end.bound},
                       [&] { return outcome.schedule; });
    if (objective == end.bound) outcome.stopped_by = StopReason::proof;
    return outcome;
}

}  // namespace dfga
