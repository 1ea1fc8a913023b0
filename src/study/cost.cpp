#include "study/cost.hpp"

#include <algorithm>

#include "methods/solve/internals.hpp"

namespace dfga {
namespace {

struct RunSize {
    double genes;
    double machines;
    double population;
    double couples;
    double generations;
};

double seconds_in_release_1_1(Method method, const RunSize& run) {
    const double mating = method == Method::dual ? run.population * run.population / 2000 : 0;
    return (run.genes + 30) * (run.population + run.generations * (run.couples + mating)) * 3e-9;
}

// The times of dual and classical are fitted to `dfga-bench --grid`.
double dual_nanoseconds(const RunSize& run) {
    const double first_mating = run.population * run.population * (20 + 3.5 * run.machines);
    return 30 * run.population * run.genes + first_mating +
           run.generations * run.couples * (90 + 0.8 * run.genes + 8 * run.machines);
}

double classical_nanoseconds(const RunSize& run) {
    // The population soon becomes close relatives, whose children cost little; but not on many short
    // machines.
    const double per_machine = run.genes / run.machines;
    const double unsettled = run.machines > per_machine ? run.generations : std::min(run.generations, 10.0);
    return 5 * run.population * run.genes +
           run.couples *
               (3 * unsettled * run.genes + run.generations * (50 + per_machine + 5 * run.machines));
}

// This one to `dfga-bench --readings`.
double ga_nanoseconds(const GaParameters& ga, RunSize run) {
    run.couples = std::min(run.couples, run.population * static_cast<double>(ga.most_mates) / 2);
    const bool merges = ga.crossover == Crossover::merge;
    const bool mff = ga.mating == Mating::mff;
    const double pairs = run.population * run.population / 2;
    const double couple =
        merges ? 300 + run.genes * (22 + 0.8 * run.machines) : 200 + 4 * run.genes + 30 * run.machines;
    double each = run.couples * ga.crossover_rate * couple;
    if (mff && merges) each += pairs * (10 + 0.35 * run.genes + 2 * run.machines);
    if (mff && ga.limits_mates()) each += 8 * pairs;
    if (merges || ga.limits_mates() || ga.draws_couples())
        return 20 * run.population * run.genes + run.generations * each;
    return mff ? dual_nanoseconds(run) : classical_nanoseconds(run);
}

}  // namespace

double estimated_seconds(const Options& options, Size size, CostModel model) {
    const GaParameters ga = ga_parameters(options, static_cast<std::size_t>(size.jobs));
    const RunSize run = {static_cast<double>(size.jobs + size.machines), static_cast<double>(size.machines),
                         static_cast<double>(ga.population), static_cast<double>(ga.couples),
                         static_cast<double>(ga.generations)};
    double seconds = 0;
    if (options.method == Method::ip) {
        seconds = run.genes * run.genes * run.genes * 2e-4;
    } else if (options.method == Method::hybrid) {
        seconds = std::min(run.genes * run.genes * 1e-5, 0.05 * run.generations);
    } else if (options.method == Method::ga) {
        seconds = 1e-9 * ga_nanoseconds(ga, run);
    } else if (model == CostModel::release_1_1) {
        seconds = seconds_in_release_1_1(options.method, run);
    } else {
        seconds =
            1e-9 * (options.method == Method::dual ? dual_nanoseconds(run) : classical_nanoseconds(run));
    }
    return 1e-4 + run.genes * 1e-6 + std::min(seconds, time_limit_of(options).value_or(seconds));
}

}  // namespace dfga
