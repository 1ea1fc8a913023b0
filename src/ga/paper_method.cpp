#include "ga/paper_method.hpp"

#include "ga/engine.hpp"

namespace dfga {

Outcome run_paper_method(const Problem& problem, Weight bound, const GaParameters& parameters,
                         const Execution& execution, const StopRule& stop, Monitor& monitor) {
    Engine engine(problem, parameters, execution, stop);
    const Monitor::Incumbent best = [&] { return engine.layout().decode(engine.chromosome(0).data()); };
    do {
        monitor.report(
            {engine.generation(), engine.population().fitness.front(), engine.mean_fitness(), bound}, best);
    } while (engine.generation() < parameters.generations && engine.step());

    const bool whole =
        engine.generation() == parameters.generations && engine.population().fitness.back() != kVacant;
    return {.schedule = best(),
            .bound = bound,
            .stopped_by = whole ? StopReason::generations : stop.reason(),
            .generations = engine.generation()};
}

}  // namespace dfga
