// Branch and price, and once its root is solved, diving on a copy of it.

#include "hybrid/bounds/selection_tree.hpp"
#include "hybrid/columns/diver.hpp"
#include "hybrid/parts/part.hpp"
#include "hybrid/parts/proving.hpp"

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
            auto tree = std::make_unique<SelectionTree>(state.problem, *lp_, state.setting.table_bytes);
            tree_ = tree.get();
            provers_[0] = {std::move(tree), kLargeShare};
        }
        if (!tree_->root_solved()) {
            for (const Individual& member : state.population.members()) lp_->add_columns(member.schedule);
        } else if (provers_[1].prover) {
            provers_[1].prover->learn(state.news);
        } else if (state.has(Component::diving)) {
            provers_[1] = {
                std::make_unique<Diver>(state.problem, *lp_,
                                        Random(state.setting.parameters.seed, Stream::search, {0})),
                kLargeShare};
        }
    }

    void work(const SearchState& state, Task task) override { provers_.at(task.number).work(state); }

    void publish(SearchState& state) override {
        for (const Proving& proving : provers_) proving.publish(state);
        if (tree_ != nullptr && tree_->root_solved() && !std::exchange(shared_, true))
            state.news.job_multipliers = lp_->prices();
    }

private:
    double wait_;
    std::unique_ptr<ColumnLp> lp_;
    /// The tree and the diver.
    std::array<Proving, 2> provers_;
    const SelectionTree* tree_ = nullptr;
    bool shared_ = false;
};

}  // namespace

void add_column_generation(const SearchState& state, Parts& parts) {
    if (state.has(Component::column_generation) && !state.problem.modes && state.problem.machines > 1 &&
        Pricing::suits(state.problem))
        parts.push_back(std::make_unique<ColumnGeneration>(state));
}

}  // namespace dfga
