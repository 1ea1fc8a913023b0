// Annealing arranges jobs well, but hardly changes how many are on time in each period. So these runs start
// from the jobs that a relaxation has chosen, or from a beam's schedule that has a few jobs late.
#include "methods/hybrid/local_search/construction.hpp"
#include "methods/hybrid/parts/run_series.hpp"
#include "methods/hybrid/replicated.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::packing;

class PackingRuns final : public RunSeries {
public:
    explicit PackingRuns(const SearchState& state) : RunSeries(state, Component::packing, 0) {}

    [[nodiscard]] std::unique_ptr<PackingRuns> replica(std::size_t number) const {
        return replica_of(*this, number);
    }

    void prepare(SearchState& state) override {
        const Weight best = state.best().fitness;
        if (selection_ && selection_->tardy_weight >= best) selection_.reset();
        const std::optional<Selection>& offered = state.news.selection;
        // To pack a whole selection at the bound is to finish, so it is kept.
        const Weight kept = selection_ && selection_->whole && selection_->tardy_weight >= state.bound
                                ? selection_->tardy_weight
                                : best;
        if (offered && offered->tardy_weight < best && (offered->whole || kept == best)) {
            if (offered->whole && offered->tardy_weight != kept) {
                abandon_run();
                moves_per_job_ = kFirstPackingMovesPerJob;
            }
            selection_ = offered;
        }
        if (state.news.infeasible && kept == best) {
            infeasible_ = state.news.infeasible;
            repair_moves_per_job_ = kFirstPackingMovesPerJob;
        }
        activate(state, selection_ || infeasible_ || running());
    }

private:
    std::optional<AnnealingRun::Plan> plan(const SearchState& state, Random& /*random*/) override {
        if (infeasible_ && selection_) repairs_next_ = !repairs_next_;
        if (infeasible_ && (!selection_ || repairs_next_)) {
            Sequences start = *infeasible_;
            // To repair one at the bound is to finish, so it is tried again.
            if (state.problem.unplaced_weight(start) != state.bound) infeasible_.reset();
            return AnnealingRun::Plan{std::move(start), best() - 1,
                                      repair_moves_per_job_ > kFirstPackingMovesPerJob ? kTemperature : 0,
                                      take_length(state.problem, repair_moves_per_job_, kGrowth),
                                      kPackingSubsetExchanges};
        }
        if (!selection_ || selection_->tardy_weight >= best()) return std::nullopt;
        const Selection selection = *selection_;
        if (!selection.whole) selection_.reset();
        return AnnealingRun::Plan{
            state.root->placed(selection.jobs), std::max(selection.tardy_weight, state.bound), kTemperature,
            take_length(state.problem, moves_per_job_, selection.whole ? kGrowth : kGrowthWhenRounded),
            kPackingSubsetExchanges};
    }

    std::optional<Selection> selection_;
    std::optional<Sequences> infeasible_;
    bool repairs_next_ = false;
    double repair_moves_per_job_ = 0;
    double moves_per_job_ = kFirstPackingMovesPerJob;
};

}  // namespace

void add_packing(const SearchState& state, Parts& parts) {
    if (state.has(Component::packing) && !AnnealingRun::is_wide(state.problem))
        parts.push_back(replicated(std::make_unique<PackingRuns>(state)));
}

}  // namespace dfga
