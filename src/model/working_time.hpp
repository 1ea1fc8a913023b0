#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "model/exact.hpp"

namespace dfga {

/// Maps elapsed time to working time and back, in whole units of the caller's. Whole periods are counted, so
/// a far time costs no more than a near one.
class WorkingTime {
public:
    /// From the first up to the second.
    using Span = std::pair<Int128, Int128>;

    /// Without a pause.
    WorkingTime() = default;
    /// The shifts lie between 0 and the period, and some is not empty. With a period of 0 there are none, and
    /// only downtime stops work. Spans may overlap, and come in any order.
    WorkingTime(Int128 period, std::vector<Span> shifts, std::vector<Span> downtime);

    [[nodiscard]] bool pauses() const { return !breaks_.spans.empty() || !downtime_.spans.empty(); }
    /// From time 0 until then; negative before it.
    [[nodiscard]] Int128 worked_by(Int128 time) const;
    /// Across a pause, work ends before it and begins after it.
    [[nodiscard]] Int128 begins_at(Int128 worked) const;
    [[nodiscard]] Int128 ends_at(Int128 worked) const { return worked == 0 ? 0 : begins_at(worked - 1) + 1; }
    /// The pauses from time 0 until then, in order; no more than `most`.
    [[nodiscard]] std::vector<Span> time_off(Int128 until, std::size_t most) const;

private:
    /// Spans that are cut out of a line.
    struct Gaps {
        Gaps() = default;
        explicit Gaps(std::vector<Span> unmerged);

        [[nodiscard]] Int128 closed(Int128 point) const;
        /// The last point that closes to this one.
        [[nodiscard]] Int128 opened(Int128 point) const;

        /// In order, and apart.
        std::vector<Span> spans;
        /// By span: where it is once all are closed.
        std::vector<Int128> places;
    };

    [[nodiscard]] Int128 shift_time_by(Int128 time) const;

    Int128 period_ = 0;
    /// Within one period, and what they leave of it.
    Gaps breaks_;
    Int128 per_period_ = 0;
    /// In shift time.
    Gaps downtime_;
    Int128 origin_ = 0;
};

}  // namespace dfga
