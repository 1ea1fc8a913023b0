#pragma once

#include <limits>
#include <optional>

#include "model/problem.hpp"

namespace dfga {

/// The least bound of the states that a beam has cut, while it has cut none.
inline constexpr std::int64_t kNoneCut = std::numeric_limits<std::int64_t>::max();

/// Dynamic programming from the end of time to its start, for a schedule that beats a given one.
///
/// A state is dropped if its Lagrangian bound shows that it cannot win, or if another is as good in every
/// way. Of the rest only the most promising go on, and the least bound among those cut is a bound on all that
/// they could have led to. So a pass that cuts none is an exact search.
class Beam {
public:
    virtual ~Beam() = default;

    /// Takes one layer of states further, for schedules of less tardy weight than `to_beat`, which may only
    /// fall from call to call. Returns the work done, in rough nanoseconds.
    virtual std::size_t step(Weight to_beat) = 0;
    [[nodiscard]] virtual bool finished() const = 0;
    /// No schedule has less tardy weight.
    [[nodiscard]] virtual Weight bound() const = 0;

    /// Once finished: whether it found no better schedule.
    [[nodiscard]] virtual bool stuck() const = 0;
    /// Once finished: the best schedule found. If stuck, perhaps a near miss, with some jobs late.
    [[nodiscard]] virtual std::optional<Sequences> schedule() const = 0;
};

}  // namespace dfga
