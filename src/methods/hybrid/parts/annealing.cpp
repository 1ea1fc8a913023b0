// Ever slower annealing runs, each from a fresh selection of jobs or else from the best schedule.
#include "methods/hybrid/bounds/margins.hpp"
#include "methods/hybrid/local_search/construction.hpp"
#include "methods/hybrid/parts/run_series.hpp"
#include "methods/hybrid/replicated.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::annealing;

/// The energy program's choice for that target, or where there is none, the best schedule.
Sequences start_with_margins(const SearchState& state, Weight target, Random& random) {
    const Problem& problem = state.problem;
    const RootRelaxation& root = *state.root;
    if (!state.has(Component::margins) || root.energy_problem == nullptr || problem.has_releases() ||
        problem.job_count() > EnergyLp::kMostJobs)
        return state.best().schedule;
    const std::vector<JobId> jobs = select_with_margins(*root.energy_problem, root.energy_prices, root.value,
                                                        root.basis, target, random, state.setting.stop);
    return root.pooling ? root.placed(jobs) : dealt(problem, jobs);
}

class MainRuns final : public RunSeries {
public:
    explicit MainRuns(const SearchState& state) : RunSeries(state, Component::annealing, 1) {}

    [[nodiscard]] std::unique_ptr<MainRuns> replica(std::size_t number) const {
        return replica_of(*this, number);
    }

    [[nodiscard]] std::size_t width() const override {
        return std::max(ceil_div(groups(), tuning::run::kGroupsJoinedWhenCold), kLeastWidth);
    }

    void prepare(SearchState& state) override {
        activate(state, AnnealingRun::has_begun(state.problem, state.generation));
    }

private:
    std::optional<AnnealingRun::Plan> plan(const SearchState& state, Random& random) override {
        const bool first = moves_per_job_ == kFirstMovesPerJob;
        const Weight target = next_target(state);
        const std::size_t moves = take_length(state.problem, moves_per_job_,
                                              moves_per_job_ > kAmpleMovesPerJob ? kSlowGrowth : kMainGrowth);
        // A short run of many groups has no time to recover from much heat.
        const bool short_and_wide =
            AnnealingRun::is_wide(state.problem) && moves_per_job_ < kAmpleMovesPerJob;
        return AnnealingRun::Plan{start_with_margins(state, target, random), target,
                                  first || short_and_wide ? kMild : kHot, moves, kSubsetExchanges};
    }

    double moves_per_job_ = kFirstMovesPerJob;
};

}  // namespace

void add_annealing(const SearchState& state, Parts& parts) {
    if (state.has(Component::annealing)) parts.push_back(replicated(std::make_unique<MainRuns>(state)));
}

}  // namespace dfga
