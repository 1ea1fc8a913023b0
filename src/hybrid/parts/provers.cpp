// The provers that run from the first generation on, and what each supports.

#include "hybrid/assignment/assignment_tree.hpp"
#include "hybrid/assignment/augmented_lagrangian.hpp"
#include "hybrid/bounds/bottlenecks.hpp"
#include "hybrid/bounds/core_search.hpp"
#include "hybrid/bounds/selection_tree.hpp"
#include "hybrid/bounds/time_indexed_bound.hpp"
#include "hybrid/exact/exact_search.hpp"
#include "hybrid/local_search/annealing_run.hpp"
#include "hybrid/parts/part.hpp"
#include "hybrid/parts/proving.hpp"
#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::provers;

class ProverPart final : public Part {
public:
    ProverPart(Component component, Proving proving) : component_(component), proving_(std::move(proving)) {}

    [[nodiscard]] Shape shape() const override { return {name_of(component_)}; }
    void prepare(SearchState& state) override { proving_.prover->learn(state.news); }
    void work(const SearchState& state, Task /*task*/) override { proving_.work(state); }
    void publish(SearchState& state) override { proving_.publish(state); }

private:
    Component component_;
    Proving proving_;
};

/// The energy program, if it has all the jobs and not a sample.
bool has_whole_energy_lp(const SearchState& state) {
    return state.root->energy_problem != nullptr && state.problem.job_count() <= EnergyLp::kMostJobs;
}

// Each of these makes its prover, or none if that does not support the problem.

Proving exact_search(const SearchState& state) {
    const Problem& problem = state.problem;
    if (problem.modes || problem.machines > kMostMachines ||
        problem.size() * problem.machines > kMostBeamCells)
        return {};
    return {std::make_unique<ExactSearch>(problem, state.root->multipliers, state.setting.kernels(),
                                          state.setting.table_bytes),
            problem.machines <= kFewMachines ? kLargeShare : kSmallShare};
}

Proving assignment_tree(const SearchState& state) {
    if (!AssignmentTree::supports(state.problem)) return {};
    return {std::make_unique<AssignmentTree>(state.problem, state.root->costs, state.bound,
                                             state.setting.kernels()),
            kKnapsackShare};
}

Proving augmented_lagrangian(const SearchState& state) {
    if (!AugmentedLagrangian::supports(state.problem)) return {};
    return {std::make_unique<AugmentedLagrangian>(state.problem, state.best().schedule, state.root->costs,
                                                  state.setting.kernels(),
                                                  Random(state.setting.parameters.seed, Stream::search, {0})),
            kKnapsackShare};
}

Proving time_indexed(const SearchState& state) {
    const auto& lp = state.root->time_indexed_lp;
    if (!lp) return {};
    return {std::make_unique<TimeIndexedBound>(state.problem, lp), kLargeShare};
}

// On very many machines far more is lost in packing than in choosing whole jobs.
Proving core_search(const SearchState& state) {
    if (!has_whole_energy_lp(state) || AnnealingRun::is_wide(state.problem)) return {};
    return {std::make_unique<CoreSearch>(*state.root->energy_problem, state.root->tight_rows,
                                         state.setting.table_bytes),
            kMiddleShare};
}

Proving energy_tree(const SearchState& state) {
    if (!has_whole_energy_lp(state) || state.problem.machines > kMostMachines) return {};
    auto& lp = state.root->energy_lp;
    if (!lp) lp = std::make_shared<EnergyLp>(*state.root->energy_problem, state.setting.stop);
    return {std::make_unique<SelectionTree>(*state.root->energy_problem, *lp, state.setting.table_bytes),
            kSmallShare};
}

Proving bottlenecks(const SearchState& state) {
    const Problem& problem = state.problem;
    if (!has_whole_energy_lp(state) || problem.modes || problem.has_releases() ||
        problem.machines > kMostMachinesForBottlenecks ||
        problem.size() < kJobsOfALongMachine * problem.machines)
        return {};
    return {std::make_unique<Bottlenecks>(problem, state.root->intervals.front()), kMiddleShare};
}

}  // namespace

void add_provers(const SearchState& state, Parts& parts) {
    for (const auto& [component, make] : {std::pair(Component::exact_search, &exact_search),
                                          {Component::assignment_tree, &assignment_tree},
                                          {Component::augmented_lagrangian, &augmented_lagrangian},
                                          {Component::core_search, &core_search},
                                          {Component::bottlenecks, &bottlenecks},
                                          {Component::energy_tree, &energy_tree},
                                          {Component::time_indexed, &time_indexed}}) {
        if (Proving proving = state.has(component) ? make(state) : Proving{}; proving.prover)
            parts.push_back(std::make_unique<ProverPart>(component, std::move(proving)));
    }
}

}  // namespace dfga
