// Branch and price, and once its root is solved, diving on a copy of it.

#include "methods/hybrid/bounds/selection_tree.hpp"
#include "methods/hybrid/columns/diver.hpp"
#include "methods/hybrid/parts/parts.hpp"
#include "methods/hybrid/replicated.hpp"

namespace dfga {
namespace {

using namespace tuning::provers;

class ColumnGeneration final : public Part {
public:
    explicit ColumnGeneration(const SearchState& state)
        : wait_(static_cast<double>(Master::expected_work(state.problem, state.best().schedule))) {}

    [[nodiscard]] Shape shape() const override { return {name_of(Component::column_generation), 2}; }

    void prepare(SearchState& state) override {
        // It pays only once it is solved, so it waits until as much work has gone into all else.
        if ((wait_ -= kAllShares * static_cast<double>(state.moves)) > 0) return;
        if (!lp_) {
            lp_ = std::make_unique<ColumnLp>(state.problem, state.setting.kernels(), state.root->costs,
                                             state.setting.stop);
            tree_ = replicated(enlisted<SelectionTree>(Component::column_generation, kLargeShare,
                                                       state.problem, *lp_, state.setting.table_bytes));
        }
        if (!tree_->first().root_solved()) {
            for (const Individual& member : state.population.members()) lp_->add_columns(member.schedule);
        } else if (diver_) {
            diver_->prepare(state);
        } else if (state.has(Component::diving)) {
            diver_ = replicated(enlisted<Diver>(Component::diving, kLargeShare, state.problem, *lp_,
                                                Random(state.setting.parameters.seed, Stream::search, {0})));
        }
        tree_->prepare(state);
    }

    void work(const SearchState& state, Task task) override {
        if (task.number == 0 && tree_) tree_->work(state, task);
        if (task.number == 1 && diver_) diver_->work(state, task);
    }

    void publish(SearchState& state) override {
        if (tree_) tree_->publish(state);
        if (diver_) diver_->publish(state);
        if (tree_ && tree_->first().root_solved() && !std::exchange(shared_, true))
            state.news.job_multipliers = lp_->prices();
    }

private:
    double wait_;
    std::unique_ptr<ColumnLp> lp_;
    std::unique_ptr<Replicated<SelectionTree>> tree_;
    std::unique_ptr<Replicated<Diver>> diver_;
    bool shared_ = false;
};

}  // namespace

void add_column_generation(const SearchState& state, Parts& parts) {
    if (state.has(Component::column_generation) && state.problem.machines > 1 &&
        Pricing::suits(state.problem))
        parts.push_back(std::make_unique<ColumnGeneration>(state));
}

}  // namespace dfga
