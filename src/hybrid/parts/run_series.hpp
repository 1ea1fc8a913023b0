#pragma once

#include <optional>

#include "hybrid/local_search/annealing_run.hpp"
#include "hybrid/parts/parts.hpp"

namespace dfga {

/// One annealing run after another. All series are the same search, and differ in where their runs start and
/// how long they take. With several groups of machines, the first round plans and the others anneal.
class RunSeries : public Part {
public:
    /// `number` names its random stream.
    RunSeries(const SearchState& state, Component component, std::uint64_t number);

    [[nodiscard]] Shape shape() const final;
    void work(const SearchState& state, Task task) final;
    void publish(SearchState& state) override;

protected:
    /// The next run, or none if there is nothing to start from.
    virtual std::optional<AnnealingRun::Plan> plan(const SearchState& state, Random& random) = 0;

    /// For prepare(): whether it works in this generation.
    void activate(const SearchState& state, bool active);
    [[nodiscard]] bool running() const { return run_ && !run_->finished(); }
    void abandon_run() { run_.reset(); }

    /// The best tardy weight known, with what this has found since the generation began.
    [[nodiscard]] Weight best() const { return best_; }
    /// Somewhat better than the last run came to.
    [[nodiscard]] Weight next_target(const SearchState& state) const;
    /// Returns the moves for a run of that length, and lets the length grow.
    static std::size_t take_length(const Problem& problem, double& moves_per_job, double growth);

private:
    [[nodiscard]] std::size_t group_moves(const SearchState& state) const;
    void begin_step(const SearchState& state, std::size_t moves, Random random);
    void end_step(const SearchState& state, AnnealingRun& run);
    void work_alone(const SearchState& state, const Random& random);

    Component component_;
    std::uint64_t number_;
    std::size_t groups_;
    std::optional<AnnealingRun> run_;
    bool active_ = false;
    Weight best_ = 0;
    std::optional<Sequences> found_;
};

}  // namespace dfga
