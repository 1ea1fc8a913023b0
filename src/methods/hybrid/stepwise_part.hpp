#pragma once

#include <cstddef>
#include <memory>
#include <utility>

#include "methods/hybrid/news.hpp"
#include "methods/hybrid/part.hpp"
#include "methods/hybrid/switches.hpp"
#include "methods/hybrid/tuning.hpp"
#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// A part that works in short steps that can be taken up and left at will. Those that raise
/// the bound are the *provers*. Work is counted, in rough nanoseconds, rather than timed, so that runs
/// repeat.
class StepwisePart : public Part {
public:
    /// `share` is its work for each move of a generation. A move itself takes about 100.
    void enlist(Component component, std::size_t share) {
        component_ = component;
        share_ = share;
    }
    void enlist_like(const StepwisePart& other) { enlist(other.component_, other.share_); }
    [[nodiscard]] Shape shape() const final { return {name_of(component_)}; }
    void prepare(SearchState& state) final;
    void work(const SearchState& state, Task task) final;
    void publish(SearchState& state) final;

    /// Works for about that long. `to_beat` is the tardy weight of a schedule, and may only fall.
    void advance(Weight to_beat, std::size_t work, const StopRule& stop, Workers workers = {}) {
        workers_ = workers;
        for (allowance_ += work; spent_ < allowance_ && !finished_ && bound_ < to_beat && !stop.reached();) {
            spent_ += step(to_beat);
        }
    }

    [[nodiscard]] Weight bound() const { return bound_; }
    [[nodiscard]] bool finished() const final { return finished_; }

    /// What it has found since the last call.
    News take_findings() { return std::exchange(found_, {}); }
    /// What the other parts have found.
    virtual void learn(const News& /*news*/) {}

protected:
    News& found() { return found_; }
    /// What a step may fork on.
    [[nodiscard]] const Workers& workers() const { return workers_; }
    /// False for a part that only finds schedules.
    [[nodiscard]] virtual bool proves() const { return true; }
    /// True for one that cannot be split, and shows when it is of use. All others would wait for it, so while
    /// it gains nothing its work falls towards that of one replica.
    [[nodiscard]] virtual bool fades() const { return false; }
    /// Returns its work.
    virtual std::size_t step(Weight to_beat) = 0;

    void prove(Weight bound) { bound_ = bound > bound_ ? bound : bound_; }
    /// Lets that much work pass first, so that a long first step does not hold up an easy problem.
    void defer(std::size_t work) { spent_ += work; }
    void finish() { finished_ = true; }
    void resume() {
        finished_ = false;
        allowance_ = spent_;
    }

private:
    /// Its work in this generation, against its share.
    [[nodiscard]] double pace(const SearchState& state) const;

    Component component_ = {};
    std::size_t share_ = 0;
    /// Grows with each generation in which it gains nothing, and halves with each other.
    std::size_t idle_ = 0;
    Workers workers_;
    News found_;
    Weight bound_ = 0;
    /// Its bound at the end of the last generation.
    Weight published_ = 0;
    bool finished_ = false;
    /// Whether it has ever had the best schedule.
    bool set_a_record_ = false;
    std::size_t allowance_ = 0;
    std::size_t spent_ = 0;
};

template <class Search, class... Arguments>
std::unique_ptr<Search> enlisted(Component component, std::size_t share, Arguments&&... arguments) {
    auto search = std::make_unique<Search>(std::forward<Arguments>(arguments)...);
    search->enlist(component, share);
    return search;
}

}  // namespace dfga
