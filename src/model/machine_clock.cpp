#include "model/machine_clock.hpp"

#include <algorithm>
#include <utility>

#include "dfga/error.hpp"

namespace dfga {
namespace {

constexpr Int128 kLatest = Int128{1} << 124U;

Decimal time_of(Int128 count) {
    try {
        return from_nanos(count);
    } catch (const InputError&) {
        throw InputError(
            "with these speeds and pauses, a time in the schedule is past the limit of 18 significant "
            "digits; use a larger unit");
    }
}

}  // namespace

MachineClock::MachineClock(std::shared_ptr<const WorkingTime> working_time, Decimal speed)
    : working_time_(std::move(working_time)), step_(nanos(speed)), most_worked_(kLatest / step_) {}

Int128 MachineClock::at(Decimal time) const {
    return std::clamp(working_time_->worked_by(nanos(time)), -most_worked_, most_worked_) * step_;
}

Decimal MachineClock::begins_at(Int128 clock) const {
    return clock % step_ == 0 ? time_of(working_time_->begins_at(clock / step_)) : ends_at(clock);
}

Decimal MachineClock::ends_at(Int128 clock) const {
    return time_of(working_time_->ends_at((clock + step_ - 1) / step_));
}

}  // namespace dfga
