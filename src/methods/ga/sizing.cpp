#include "methods/ga/sizing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "methods/ga/breeding/merge_crossover.hpp"
#include "methods/ga/breeding/sieve.hpp"
#include "methods/ga/mating/mff_mating.hpp"
#include "methods/ga/population.hpp"
#include "runtime/resources.hpp"

namespace dfga {
namespace {

/// Most children are copies or are sifted out, and cost so much of one that is bred and evaluated.
constexpr double kShareOfAChild = 0.4;
/// A child's share in a setting that stays unsettled.
constexpr double kUnsettledChild = 3;
constexpr std::size_t kCouplesPerTask = 90;

/// Whether children keep differing from their parents on most machines, and none can be sifted out.
bool stays_unsettled(const GaParameters& parameters) {
    return parameters.crossover == Crossover::merge || parameters.draws_couples() ||
           parameters.limits_mates();
}

}  // namespace

// Classical couples are soon close relatives. A child then costs its row and a segment or two, which the
// square root balances. In every other setting most machines change, and long segments save bookkeeping.
std::size_t genes_per_segment(const Layout& layout, const GaParameters& parameters) {
    constexpr std::size_t kLong = 256;
    constexpr std::size_t kNotWorthCutting = 56;
    if (parameters.mating == Mating::mff || stays_unsettled(parameters) || layout.genes <= kNotWorthCutting)
        return kLong;
    // In genes: what a machine costs beyond its own, and what a place in the row does.
    constexpr double kMachine = 10;
    constexpr double kPlace = 8;
    const double machines = std::sqrt(kPlace * static_cast<double>(layout.machines) /
                                      (kMachine + static_cast<double>(layout.per_machine)));
    return static_cast<std::size_t>(machines) * layout.per_machine;
}

SegmentPool::Size pool_size(const Layout& layout, const GaParameters& parameters, int threads) {
    return {parameters.population, 2 * parameters.couples, static_cast<std::size_t>(threads),
            genes_per_segment(layout, parameters)};
}

// On several threads, whole cache lines, so that those writing neighbouring rows do not share one.
std::size_t row_room(std::size_t row_length, int threads) {
    const std::size_t step = threads > 1 ? kCacheLine / sizeof(SegmentId) : SegmentPool::kLeastRow;
    return ceil_div(row_length, step) * step;
}

Widths plan_widths(const Layout& layout, const GaParameters& parameters, const UserFunctions& functions,
                   const Execution& execution) {
    const auto population = static_cast<double>(parameters.population);
    const auto tasks_for = [&](double chromosomes, std::size_t most) {
        const double worthwhile =
            chromosomes * static_cast<double>(layout.genes) / static_cast<double>(execution.genes_per_thread);
        return static_cast<std::size_t>(std::clamp(worthwhile, 1.0, static_cast<double>(most)));
    };
    const auto offered = static_cast<std::size_t>(functions ? 1 : execution.threads);
    const bool merges = parameters.crossover == Crossover::merge;
    const double children = 2 * static_cast<double>(parameters.couples);
    // Mating, as the number of children that take as long. Each fresh lineage meets all others; they are few
    // with the paper's crossover, and most with `merge`.
    const double mating_work =
        population / 10 +
        (parameters.mating == Mating::mff ? population * population / (merges ? 20 : 8000) : 0);
    const std::size_t mating = tasks_for(mating_work, offered);
    const std::size_t threads = std::max(
        mating,
        tasks_for(children * (stays_unsettled(parameters) ? kUnsettledChild : kShareOfAChild), offered));
    // More tasks than threads even out the load, as long as each fills the sieve's lanes.
    const std::size_t most_tasks =
        threads == 1 ? 1 : std::clamp(parameters.couples / kCouplesPerTask, threads, 8 * threads);
    const std::size_t breeding = std::min(tasks_for(children, most_tasks), parameters.couples);
    const Widths widths = {static_cast<int>(threads), mating, breeding};

    const SegmentPool::Size pool = pool_size(layout, parameters, widths.threads);
    double bytes = UserOperators::bytes(functions, layout, parameters) + SegmentPool::bytes(layout, pool) +
                   Population::bytes(row_room(SegmentPool::row_length(layout, pool), widths.threads),
                                     population + children) +
                   static_cast<double>(threads) *
                       (OpenPlaces::bytes(layout) + (merges ? MergeCrossover::bytes(layout) : 0) +
                        (parameters.mating == Mating::mff ? Sieve::bytes(layout, parameters.couples) : 0));
    if (parameters.mating == Mating::mff) {
        bytes += MffTable::bytes(static_cast<double>(layout.jobs), static_cast<double>(layout.machines),
                                 population) +
                 MffMating::bytes(
                     {parameters.population, parameters.couples, widths.mating, parameters.most_mates});
    }
    require_memory(bytes,
                   fmt::format("a population of {} with {} couples and {} genes each", parameters.population,
                               parameters.couples, layout.genes),
                   "lower --population or --couples");
    return widths;
}

}  // namespace dfga
