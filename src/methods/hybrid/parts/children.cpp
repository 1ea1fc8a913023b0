// The genetic algorithm's share of a generation: couples' children, each improved by a short annealing.
#include "methods/hybrid/genetic/variation.hpp"

#include "methods/hybrid/local_search/annealing_run.hpp"
#include "methods/hybrid/parts/parts.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::children;

AnnealingParameters draw_parameters(Random& random) {
    return {kFocus.at(random.below(kFocus.size())),
            kChildTemperatures.at(random.below(kChildTemperatures.size()))};
}

/// The first task goes on with the best member, and each other makes one couple's child.
class Children final : public Part {
public:
    explicit Children(const SearchState& state) : children_(1 + state.setting.parameters.couples) {}

    [[nodiscard]] Shape shape() const override { return {name_of(Component::children), children_.size()}; }

    void prepare(SearchState& state) override {
        const GaParameters& parameters = state.setting.parameters;
        const Random random(parameters.seed, Stream::mating, {static_cast<std::uint64_t>(state.generation)});
        couples_ = state.population.choose_couples(random, state.setting.stop);
        const Weight best = state.best().fitness;
        if (state.generation > 1)
            step_ = std::min(best < best_ ? 2 * step_ + kLongestStep / 16 : 0.8 * step_, kLongestStep);
        best_ = best;
    }

    void work(const SearchState& state, Task task) override {
        if (task.number > couples_.size() || state.setting.stop.reached()) return;
        Random random(state.setting.parameters.seed, Stream::search,
                      {static_cast<std::uint64_t>(state.generation), task.number});
        const Individual& best = state.best();
        // In a wide search it would be the longest task.
        const std::size_t share = ceil_div(kEliteShare, ceil_div(state.width, kEliteShare));
        children_[task.number] = task.number == 0
                                     ? improve(state, best, {best.infeasible}, {.step = step_}, share, random)
                                     : breed(state, couples_[task.number - 1], random);
    }

    void publish(SearchState& state) override {
        const bool wide =
            AnnealingRun::has_begun(state.problem, state.generation) && AnnealingRun::is_wide(state.problem);

        double& effort = state.children_effort;
        effort = wide ? std::max(effort * kFadingBesideWideRuns, kLeastEffortBesideWideRuns)
                      : std::max(effort * kFading, kLeastEffort);
        // A search that goes on from where it was must not be thrown back by a chance rise in its time warp.
        if (children_.front()) state.population.retire_best();
        for (auto& child : children_) {
            if (child && child->fitness < best_) effort = std::min(effort * 2, 1.0);
            if (child) state.newcomers.push_back(*std::exchange(child, std::nullopt));
        }
    }

private:
    static Start cross(const SearchState& state, const Individual& parent, const Individual& donor,
                       Random& random) {
        if (state.problem.has_releases() && !state.problem.modes)
            return graft_span(state.problem, parent.infeasible, donor.infeasible, random);
        return graft_machines(state.problem, parent.infeasible, donor.infeasible, random);
    }

    static Individual breed(const SearchState& state, Couple couple, Random& random) {
        const GaParameters& parameters = state.setting.parameters;
        const std::vector<Individual>& members = state.population.members();
        const Individual& parent = members[couple.first];
        Start start = random.chance(parameters.crossover_rate)
                          ? cross(state, parent, members[couple.second], random)
                          : Start{parent.infeasible};
        if (random.chance(parameters.mutation_rate)) give_up_jobs(start.sequences, random);
        return improve(state, parent, start, draw_parameters(random), 1, random);
    }

    static Individual improve(const SearchState& state, const Individual& parent, const Start& start,
                              AnnealingParameters parameters, std::size_t share, Random& random) {
        const auto moves =
            share * static_cast<std::size_t>(state.children_effort * static_cast<double>(state.moves));
        if (state.has(Component::subset_exchange))
            parameters.subset_exchanges = tuning::annealing::kSubsetExchanges;
        Annealed annealed = anneal(*state.neighbourhood, start, parameters,
                                   {parent.fitness, state.bound, moves}, random, state.setting.stop);
        Individual child = annealed.success ? state.population.rate(std::move(*annealed.success)) : parent;
        if (annealed.tardy_weight < child.fitness) {
            child.infeasible = std::move(annealed.infeasible);
            child.warp = annealed.warp;
        }
        return child;
    }

    std::vector<Couple> couples_;
    std::vector<std::optional<Individual>> children_;
    /// At the start of this generation.
    Weight best_ = 0;
    /// The best member's share of the gap for one step. It grows with success and fades without.
    double step_ = kLongestStep;
};

}  // namespace

void add_children(const SearchState& state, Parts& parts) {
    if (state.has(Component::children)) parts.push_back(std::make_unique<Children>(state));
}

}  // namespace dfga
