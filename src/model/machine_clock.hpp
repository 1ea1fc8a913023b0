#pragma once

#include <memory>

#include "dfga/instance.hpp"
#include "model/working_time.hpp"

namespace dfga {

/// A machine's own clock, which counts the work that it can have done since time 0: its working time,
/// multiplied by its speed. On that clock a job takes just its processing time and never pauses. The unit is
/// 10^-18, in which all of this is exact.
class MachineClock {
public:
    static constexpr int kPlaces = 2 * Decimal::kMaxPlaces;

    /// MachineDetails makes them.
    MachineClock(std::shared_ptr<const WorkingTime> working_time, Decimal speed);

    static Int128 length_of(Decimal processing_time) { return nanos(processing_time) * kPowersOfTen.back(); }

    /// How far it goes in so much working time, as in a set-up.
    [[nodiscard]] Int128 during(Decimal working_time) const { return nanos(working_time) * step_; }

    /// Far beyond all the work that an instance can have, it stops counting.
    [[nodiscard]] Int128 at(Decimal time) const;
    /// Across a pause, work ends before it and begins after it. Both are rounded up at the ninth place, and
    /// throw InputError for a time with too many digits.
    [[nodiscard]] Decimal begins_at(Int128 clock) const;
    [[nodiscard]] Decimal ends_at(Int128 clock) const;

    /// How far it goes while the ninth place of a time goes up by 1.
    [[nodiscard]] Int128 step() const { return step_; }
    /// In units of 10^-9.
    [[nodiscard]] const WorkingTime& working_time() const { return *working_time_; }

private:
    std::shared_ptr<const WorkingTime> working_time_;
    Int128 step_;
    Int128 most_worked_;
};

}  // namespace dfga
