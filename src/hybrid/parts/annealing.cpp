// Short *restarts* try many selections of jobs, and the *main* runs anneal the best of those ever more
// slowly. More restarts join as the search goes on, so that a hard problem keeps many cores busy and an easy
// one does not pay for them.
#include <cmath>

#include "hybrid/bounds/margins.hpp"
#include "hybrid/local_search/construction.hpp"
#include "hybrid/parts/run_series.hpp"
#include "hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::annealing;

/// The best state that a restart has ended in.
using Elite = std::optional<AnnealingRun::Result>;

/// The energy program's choice for that target, or where there is none, the best schedule.
Start start_with_margins(const SearchState& state, Weight target, Random& random) {
    const Problem& problem = state.problem;
    const RootRelaxation& root = *state.root;
    if (!state.has(Component::margins) || root.energy_problem == nullptr || problem.has_releases() ||
        problem.job_count() > EnergyLp::kMostJobs)
        return {state.best().schedule};
    const std::vector<JobId> jobs = select_with_margins(*root.energy_problem, root.energy_prices, root.value,
                                                        root.basis, target, random, state.setting.stop);
    return {problem.modes ? state.placed(jobs) : dealt(problem, jobs)};
}

std::size_t most_restarts(const Problem& problem) {
    return std::max<std::size_t>(kMostTasks / AnnealingRun::groups(problem), 1) - 1;
}

std::size_t first_restarts(const Problem& problem) {
    return AnnealingRun::is_wide(problem) ? 0 : 1;
}

std::size_t open_restarts(const SearchState& state) {
    if (!state.has(Component::restarts)) return 0;
    const auto added = static_cast<std::size_t>(
        std::max<std::int64_t>(state.generation - state.setting.switches.narrow_generations, 0) /
        kGenerationsPerNewRestart);
    const std::size_t most = most_restarts(state.problem);
    return std::min(
        {first_restarts(state.problem) + added, most, state.proving ? kMostRestartsBesideProvers : most});
}

class MainRuns final : public RunSeries {
public:
    MainRuns(const SearchState& state, std::shared_ptr<Elite> elite)
        : RunSeries(state, Component::annealing, 1), elite_(std::move(elite)) {}

    void prepare(SearchState& state) override {
        activate(state, AnnealingRun::has_begun(state.problem, state.generation));
        state.width = std::max(static_cast<double>(open_restarts(state) + 2) /
                                   static_cast<double>(first_restarts(state.problem) + 2),
                               1.0);
        if (Elite& elite = *elite_)
            elite->score += kAgeing * (elite->score - static_cast<double>(state.bound));
    }

private:
    std::optional<AnnealingRun::Plan> plan(const SearchState& state, Random& random) override {
        const Weight target = next_target(state);
        const bool alone = open_restarts(state) == 0;
        const std::size_t moves =
            take_length(state.problem, moves_per_job_,
                        alone && moves_per_job_ > kAmpleMovesPerJob ? kSlowGrowth : kMainGrowth);
        const bool hot = alone ? runs_ > 0 : runs_ % 3 != 1;
        // A short run of many groups has no time to recover from more.
        const bool short_and_wide =
            AnnealingRun::is_wide(state.problem) && moves_per_job_ < kAmpleMovesPerJob;
        ++runs_;
        const Elite& elite = *elite_;
        return AnnealingRun::Plan{
            elite ? Start{elite->infeasible} : start_with_margins(state, target, random), target,
            !hot             ? kWarm
            : short_and_wide ? kMild
                             : kHot,
            moves, kSubsetExchanges};
    }

    std::shared_ptr<Elite> elite_;
    double moves_per_job_ = kFirstMovesPerJob;
    std::size_t runs_ = 0;
};

class Restarts final : public RunSeries {
public:
    Restarts(const SearchState& state, std::size_t number, std::shared_ptr<Elite> elite)
        : RunSeries(state, Component::restarts, 2 + number), number_(number), elite_(std::move(elite)) {}

    void prepare(SearchState& state) override {
        activate(state,
                 AnnealingRun::has_begun(state.problem, state.generation) && number_ < open_restarts(state));
    }

    void publish(SearchState& state) override {
        RunSeries::publish(state);
        Elite& elite = *elite_;
        if (Elite result = take_result(); result && (!elite || result->score < elite->score))
            elite = std::move(result);
    }

private:
    std::optional<AnnealingRun::Plan> plan(const SearchState& state, Random& random) override {
        const Weight target = next_target(state);
        const std::size_t moves = take_length(state.problem, moves_per_job_, kRestartGrowth);
        const Elite& elite = *elite_;
        return AnnealingRun::Plan{elite && !random.chance(kChanceOfFreshStart)
                                      ? perturbed(state, elite->infeasible, random)
                                      : fresh_start(state, target, random),
                                  target, kMild, moves, kSubsetExchanges};
    }

    static Start fresh_start(const SearchState& state, Weight target, Random& random) {
        const std::uint32_t way = random.below(3);
        if (way == 0) return start_with_margins(state, target, random);
        if (way == 1)
            return {construct(state.problem, state.root->costs, random.below(kPricedConstructions),
                              state.setting.stop)};
        return {state.best().schedule};
    }

    /// One marginal job for another.
    static Start perturbed(const SearchState& state, Sequences sequences, Random& random) {
        const Neighbourhood& neighbourhood = *state.neighbourhood;
        const std::vector<bool> placed = state.problem.placed_in(sequences);
        Start start = {std::move(sequences)};
        std::vector<JobId> marginal = neighbourhood.marginal;
        std::stable_sort(marginal.begin(), marginal.end(), [&](JobId a, JobId b) {
            return std::abs(neighbourhood.loss[a]) < std::abs(neighbourhood.loss[b]);
        });
        marginal.resize(1 + random.below(marginal.size()));
        random.shuffle(std::span(marginal));
        const auto out =
            std::find_if(marginal.begin(), marginal.end(), [&](JobId job) { return placed[job]; });
        const auto in =
            std::find_if(marginal.begin(), marginal.end(), [&](JobId job) { return !placed[job]; });
        if (out == marginal.end() || in == marginal.end()) return start;
        const Problem& problem = state.problem;
        for (auto& sequence : start.sequences)
            std::erase_if(sequence,
                          [&](ModeId mode) { return problem.job_of(mode) == problem.job_of(*out); });
        start.displaced = {*in};
        return start;
    }

    std::size_t number_;
    std::shared_ptr<Elite> elite_;
    double moves_per_job_ = kRestartMovesPerJob;
};

}  // namespace

void add_annealing(const SearchState& state, Parts& parts) {
    const auto elite = std::make_shared<Elite>();
    if (state.has(Component::annealing)) parts.push_back(std::make_unique<MainRuns>(state, elite));
    for (std::size_t number = 0; state.has(Component::restarts) && number < most_restarts(state.problem);
         ++number)
        parts.push_back(std::make_unique<Restarts>(state, number, elite));
}

}  // namespace dfga
