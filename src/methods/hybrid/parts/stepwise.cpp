// The stepwise parts that run from the first generation on, and what each supports.

#include <array>

#include "methods/hybrid/assignment/assignment_tree.hpp"
#include "methods/hybrid/assignment/augmented_lagrangian.hpp"
#include "methods/hybrid/bounds/bottlenecks.hpp"
#include "methods/hybrid/bounds/core_search.hpp"
#include "methods/hybrid/bounds/selection_tree.hpp"
#include "methods/hybrid/bounds/time_indexed_bound.hpp"
#include "methods/hybrid/exact/exact_search.hpp"
#include "methods/hybrid/local_search/annealing_run.hpp"
#include "methods/hybrid/local_search/breakout.hpp"
#include "methods/hybrid/local_search/deadline_annealing.hpp"
#include "methods/hybrid/local_search/resequencing.hpp"
#include "methods/hybrid/parts/parts.hpp"
#include "methods/hybrid/paths/path_search.hpp"
#include "methods/hybrid/replicated.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
using namespace tuning::provers;

namespace {

constexpr std::array<std::size_t, 2> kResequencingShares = {600, 300};
constexpr std::size_t kDeadlineAnnealingShare = 1000;
constexpr std::size_t kPathsShare = 800;
/// With deadlines alone, the energy rows give nearly the same bound.
constexpr std::size_t kPathsShareWithoutSetups = 200;

/// Adds a part, with replicas if it can have them, unless it does not suit or is switched off.
struct PartAdder {
    const SearchState& state;
    Parts& parts;

    template <class Make>
    void operator()(Component component, bool suits, std::size_t share, Make make) const {
        if (!suits || !state.has(component) || state.setting.stop.reached()) return;
        auto part = make();
        part->enlist(component, share);
        if constexpr (requires { part->replica(1); }) {
            parts.push_back(replicated(std::move(part)));
        } else {
            parts.push_back(std::move(part));
        }
    }
};

std::unique_ptr<CoreSearch> core_search(const SearchState& state) {
    return std::make_unique<CoreSearch>(*state.root->energy_problem, state.root->tight_rows,
                                        state.setting.table_bytes);
}

std::unique_ptr<SelectionTree> energy_tree(const SearchState& state) {
    RootRelaxation& root = *state.root;
    if (!root.energy_lp)
        root.energy_lp = std::make_shared<EnergyLp>(*root.energy_problem, state.setting.stop);
    return std::make_unique<SelectionTree>(*root.energy_problem, *root.energy_lp, state.setting.table_bytes);
}

}  // namespace

void add_sequencing_parts(const SearchState& state, Parts& parts) {
    const PartAdder add = {state, parts};
    const RootRelaxation& root = *state.root;
    const bool anneals = DeadlineAnnealing::suits(root) && state.has(Component::deadline_annealing);
    add(Component::deadline_annealing, anneals, kDeadlineAnnealingShare, [&] {
        return std::make_unique<DeadlineAnnealing>(root, state.best().schedule,
                                                   state.setting.parameters.seed);
    });
    for (const std::size_t number : {0, 1}) {
        // The annealing takes the place of the long runs.
        add(Component::resequencing, number > 0 || !anneals, kResequencingShares.at(number), [&] {
            return std::make_unique<Resequencing>(root, state.best().schedule, state.setting.parameters.seed,
                                                  number);
        });
    }
    std::optional<PathGraph> graph =
        state.has(Component::paths) ? PathGraph::of(state.problem) : std::nullopt;
    add(Component::paths, graph.has_value(),
        state.problem.side->has_setups() ? kPathsShare : kPathsShareWithoutSetups, [&] {
            return std::make_unique<PathSearch>(state.problem, std::move(graph).value(),
                                                state.best().schedule, root.job_prices,
                                                state.setting.kernels(), state.setting.table_bytes);
        });
    const bool energy = root.energy_problem != nullptr;
    add(Component::core_search, energy, kMiddleShare, [&] { return core_search(state); });
    add(Component::energy_tree, energy, kSmallShare, [&] { return energy_tree(state); });
}

void add_stepwise_parts(const SearchState& state, Parts& parts) {
    const Problem& problem = state.problem;
    RootRelaxation& root = *state.root;
    const Kernels& kernels = state.setting.kernels();
    const std::size_t bytes = state.setting.table_bytes;
    const Random random(state.setting.parameters.seed, Stream::search, {0});
    const PartAdder add = {state, parts};
    const bool energy = root.energy_problem != nullptr && problem.job_count() <= EnergyLp::kMostJobs;
    const bool long_with_narrow_windows = problem.has_releases() && root.energy_problem == nullptr &&
                                          problem.job_count() >= kJobsOfAVeryLongMachine * problem.machines;
    const std::size_t knapsack_share =
        root.prices_by_type || long_with_narrow_windows ? kKnapsackShare : kLargeShare;
    const std::size_t beam_share = problem.machines <= kMostMachinesToAscend ? knapsack_share : kLargeShare;
    const bool few_machines = problem.machines <= kMostMachines;

    add(Component::exact_search,
        !problem.modes && few_machines && problem.size() * problem.machines <= kMostBeamCells,
        problem.machines <= kFewMachines ? beam_share : kSmallShare,
        [&] { return std::make_unique<ExactSearch>(problem, root.multipliers, kernels, bytes); });
    add(Component::assignment_tree, AssignmentTree::supports(problem), knapsack_share,
        [&] { return std::make_unique<AssignmentTree>(problem, root.costs, state.bound, kernels, bytes); });
    const std::size_t jobs =
        std::clamp(problem.job_count(), kJobsInCache, kMostGrowthWithJobs * kJobsInCache);
    add(Component::augmented_lagrangian, AugmentedLagrangian::supports(problem),
        root.prices_by_type ? knapsack_share * jobs / kJobsInCache : knapsack_share, [&] {
            return std::make_unique<AugmentedLagrangian>(problem, state.best().schedule, root.costs,
                                                         *state.neighbourhood, kernels, random, bytes);
        });
    add(Component::breakout, Breakout::suits(problem), kKnapsackShare,
        [&] { return std::make_unique<Breakout>(problem, random); });
    // On very many machines far more is lost in packing than in choosing whole jobs.
    add(Component::core_search, energy && !AnnealingRun::is_wide(problem), kMiddleShare,
        [&] { return core_search(state); });
    add(Component::bottlenecks, energy && Bottlenecks::suits(problem), kMiddleShare,
        [&] { return std::make_unique<Bottlenecks>(problem, root.energy_prices); });
    add(Component::energy_tree, energy && few_machines, kSmallShare, [&] { return energy_tree(state); });
    add(Component::time_indexed, root.time_indexed_lp != nullptr, kLargeShare,
        [&] { return std::make_unique<TimeIndexedBound>(problem, root.time_indexed_lp); });
}

}  // namespace dfga
