#include "methods/ga/paper_method.hpp"

#include "methods/ga/engine.hpp"

namespace dfga {

Outcome run_paper_method(const Problem& problem, Weight bound, const GaParameters& parameters,
                         const UserFunctions& functions, const Execution& execution, const StopRule& stop,
                         Monitor& monitor) {
    Engine engine(problem, parameters, execution, stop, functions);
    const Monitor::Incumbent best = [&] { return engine.layout().decode(engine.chromosome(0).data()); };
    do {
        monitor.report({engine.generation(), engine.population().fitness.front(), engine.mean_fitness(),
                        bound, static_cast<std::int64_t>(parameters.population + engine.children_bred())},
                       best);
    } while (engine.generation() < parameters.generations && engine.step());

    const bool whole =
        engine.generation() == parameters.generations && engine.population().fitness.back() != kVacant;
    return {.schedule = best(),
            .bound = bound,
            .stopped_by = whole ? StopReason::generations : stop.reason(),
            .generations = engine.generation()};
}

std::int64_t children_in_generation(const GaParameters& parameters, std::int64_t generation) {
    const Random streams(parameters.seed, Stream::breeding, {static_cast<std::uint64_t>(generation)});
    std::int64_t children = 0;
    for (std::size_t couple = 0; couple < parameters.couples; ++couple)
        children += streams.branch(couple).chance(parameters.crossover_rate) ? 2 : 0;
    return children;
}

}  // namespace dfga
