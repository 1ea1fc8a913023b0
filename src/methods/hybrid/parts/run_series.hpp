#pragma once

#include <memory>
#include <optional>

#include "methods/hybrid/local_search/annealing_run.hpp"
#include "methods/hybrid/parts/parts.hpp"

namespace dfga {

/// One annealing run after another. All series are the same search, and differ in where their runs start and
/// how long they take.
class RunSeries : public Part {
public:
    /// `number` names its random stream.
    RunSeries(const SearchState& state, Component component, std::uint64_t number);

    [[nodiscard]] Shape shape() const final { return {name_of(component_)}; }
    void work(const SearchState& state, Task task) final;
    void publish(SearchState& state) override;

protected:
    /// The next run, or none if there is nothing to start from.
    virtual std::optional<AnnealingRun::Plan> plan(const SearchState& state, Random& random) = 0;

    /// A copy with no run, or null while it has no work.
    template <class Series>
    [[nodiscard]] std::unique_ptr<Series> replica_of(const Series& series, std::size_t number) const {
        if (!active_) return nullptr;
        auto copy = std::make_unique<Series>(series);
        copy->abandon_run();
        copy->replica_ = number;
        return copy;
    }

    /// For prepare(): whether it works in this generation.
    void activate(const SearchState& state, bool active);
    [[nodiscard]] bool running() const { return run_ && !run_->finished(); }
    [[nodiscard]] std::size_t groups() const { return groups_; }
    void abandon_run() { run_.reset(); }

    /// The best tardy weight known, with what this has found since the generation began.
    [[nodiscard]] Weight best() const { return best_; }
    /// Somewhat better than the last run came to.
    [[nodiscard]] Weight next_target(const SearchState& state) const;
    /// Returns the moves for a run of that length, and lets the length grow.
    static std::size_t take_length(const Problem& problem, double& moves_per_job, double growth);

private:
    [[nodiscard]] std::size_t group_moves(const SearchState& state) const;
    /// Returns the moves that it took, in each group, or 0 if there is nothing to start from.
    std::size_t step(const SearchState& state, std::size_t moves, Random random);

    Component component_;
    std::uint64_t number_;
    std::uint64_t replica_ = 0;
    std::size_t groups_;
    std::optional<AnnealingRun> run_;
    bool active_ = false;
    Weight best_ = 0;
    std::optional<Sequences> found_;
};

}  // namespace dfga
