#pragma once

#include <cstddef>
#include <utility>

#include "hybrid/news.hpp"
#include "hybrid/tuning.hpp"
#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// A search for a lower bound that can be taken up and left at will.
/// Work is counted, in rough nanoseconds, rather than timed, so that runs repeat.
class Prover {
public:
    virtual ~Prover() = default;

    /// Works for about that long. `to_beat` is the tardy weight of a schedule, and may only fall.
    void advance(Weight to_beat, std::size_t work, const StopRule& stop) {
        for (allowance_ += work; spent_ < allowance_ && !finished_ && bound_ < to_beat && !stop.reached();) {
            spent_ += step(to_beat);
        }
    }

    [[nodiscard]] Weight bound() const { return bound_; }
    /// Whether it has nothing more to try.
    [[nodiscard]] bool finished() const { return finished_; }

    /// What it has found since the last call.
    News take_findings() { return std::exchange(found_, {}); }
    /// What the other parts have found.
    virtual void learn(const News& /*news*/) {}

protected:
    News& found() { return found_; }
    /// Returns its work.
    virtual std::size_t step(Weight to_beat) = 0;

    void prove(Weight bound) { bound_ = bound > bound_ ? bound : bound_; }
    void finish() { finished_ = true; }
    void resume() {
        finished_ = false;
        allowance_ = spent_;
    }

private:
    News found_;
    Weight bound_ = 0;
    bool finished_ = false;
    std::size_t allowance_ = 0;
    std::size_t spent_ = 0;
};

}  // namespace dfga
