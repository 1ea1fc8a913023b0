#include "readings.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "dfga/error.hpp"
#include "io/report/figures.hpp"
#include "methods/ga/engine.hpp"
#include "methods/ga/reference_engine.hpp"
#include "study/plan.hpp"

namespace dfga::bench {
namespace {

std::vector<std::string> time_reading(const Problem& problem, const GaParameters& parameters, double seconds,
                                      const Suite& suite) {
    const StopRule sample(seconds, nullptr);
    ReferenceEngine reference(problem, parameters);
    std::int64_t timed = 0;
    do {
        reference.step();
    } while (++timed < parameters.generations && !sample.reached());
    const double plain = sample.elapsed() / static_cast<double>(timed);
    std::vector<std::string> row = {name_of(parameters.crossover), name_of(parameters.mating),
                                    parameters.limits_mates() ? std::to_string(parameters.most_mates) : "any",
                                    std::to_string(timed), duration_words(plain)};
    for (const int threads : suite.threads) {
        const StopRule never;
        Engine engine(problem, parameters, {.threads = threads, .simd = suite.backends.back()}, never);
        while (engine.generation() < parameters.generations && engine.step()) {
            if (engine.generation() == timed && engine.chromosome(0) != reference.population().front().genes)
                throw std::runtime_error("the engines differ");
        }
        const double tuned = never.elapsed() / static_cast<double>(parameters.generations);
        row.insert(row.end(), {duration_words(tuned), fmt::format("{:.0f}x", plain / tuned)});
    }
    return row;
}

}  // namespace

Table speed_of_readings(const Workload& workload, double seconds, const Suite& suite) {
    Table table = {fmt::format("The mean generation of a whole run of ga, {}", workload.name()),
                   "The reference is timed on so many of the first generations, after which both engines "
                   "have the same best chromosome.",
                   {"Crossover", "Mating", ">Mates", ">Timed", ">Reference"},
                   {}};
    for (const int threads : suite.threads)
        table.headings.insert(table.headings.end(), {fmt::format(">Threads: {}", threads), ">Ratio"});
    const Problem problem = workload.problem();
    GaParameters parameters = workload.parameters(Method::ga);
    if (parameters.generations == 0) throw InputError("--readings needs some --generations");
    const Plan readings = readings_plan();
    for (const Crossover crossover : readings.crossovers) {
        for (const Mating mating : readings.matings) {
            for (const std::int64_t mates : readings.mates) {
                parameters.crossover = crossover;
                parameters.mating = mating;
                parameters.most_mates = static_cast<std::size_t>(mates);
                table.rows.push_back(time_reading(problem, parameters, seconds, suite));
            }
        }
    }
    return table;
}

}  // namespace dfga::bench
