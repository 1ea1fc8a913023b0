#include "methods/hybrid/memory.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "methods/ga/mating/mff_mating.hpp"
#include "methods/hybrid/tuning.hpp"
#include "runtime/resources.hpp"

namespace dfga {
namespace {

// Bytes for each job; kShared and kSearch for each of its modes.
/// The instance, its integer copies, the root relaxation and the neighbourhood.
constexpr double kShared = 230;
/// A member or a child: a schedule and an infeasible solution.
constexpr double kIndividual = 16;
/// The machines of the annealing runs.
constexpr double kRuns = 24;
/// A child's search while it is on a thread.
constexpr double kSearch = 40;

/// The growing tables of one block: a beam, the core search, two trees and the replicas grow as far as they
/// are let.
constexpr double kGrowingTables = 5;
/// Three pricing tables at their largest, and the linear programs.
constexpr double kFixedTableBytes = 100 << 20;
constexpr double kLeastTableBytes = 1 << 20;

double population_bytes(double jobs, double modes, double machines, const GaParameters& parameters) {
    const auto population = static_cast<double>(parameters.population);
    double bytes =
        (population + static_cast<double>(parameters.couples)) * (kIndividual * jobs + 100 * machines + 400);
    if (parameters.mating == Mating::mff)
        bytes += MffTable::bytes(modes, machines, population) +
                 MffMating::bytes({parameters.population, parameters.couples, 1, parameters.most_mates});
    return bytes;
}

}  // namespace

std::size_t table_allowance(const Problem& problem, const GaParameters& parameters, int threads,
                            std::size_t turns) {
    const auto jobs = static_cast<double>(problem.job_count());
    const auto modes = static_cast<double>(problem.size());
    const double held = population_bytes(jobs, modes, static_cast<double>(problem.machines), parameters) +
                        modes * kShared + jobs * kRuns;
    const auto searches = static_cast<double>(1 + parameters.couples);
    require_memory(held + modes * kSearch * std::min<double>(threads, searches),
                   fmt::format("the search, with a population of {} and {} couples,", parameters.population,
                               parameters.couples),
                   "lower --population, --couples or --threads");
    // As if on every thread, so that their number never changes the result.
    const double spare = (memory_limit() - held - modes * kSearch * searches) / static_cast<double>(turns);
    return static_cast<std::size_t>(std::clamp((spare - kFixedTableBytes) / kGrowingTables, kLeastTableBytes,
                                               static_cast<double>(tuning::kMostTableBytes)));
}

}  // namespace dfga
