#include "ga/paper_method.hpp"

#include "ga/engine.hpp"

namespace dfga {

Outcome run_paper_method(const Problem& problem, Weight bound, const GaParameters& parameters,
                         const Execution& execution, const StopRule& stop, Monitor& monitor) {
    Engine engine(problem, parameters, execution, stop);
    do {
        monitor.report(
            {engine.generation(), engine.population().fitness.front(), engine.mean_fitness(), bound});
    } while (engine.generation() < parameters.generations && engine.step());

    const bool whole =
        engine.generation() == parameters.generations && engine.population().fitness.back() != kVacant;
    return {.schedule = engine.layout().decode(engine.population().genes.front()),
            .bound = bound,
            .stopped_by = whole ? StopReason::generations : stop.reason(),
            .generations = engine.generation()};
}

}  // namespace dfga
