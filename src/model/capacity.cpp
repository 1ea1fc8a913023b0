#include "model/capacity.hpp"

#include <algorithm>

#include "model/limits.hpp"

namespace dfga {

Capacity::Capacity(std::span<const MachineType> types, std::span<const Time> moments)
    : readings_(types.size(), {0}) {
    for (const MachineType& type : types) machines_.push_back(type.machines);
    for (; !moments.empty(); moments = moments.subspan(types.size())) {
        Time step = 0;
        for (std::size_t type = 0; type < types.size(); ++type)
            step = std::max(step, moments[type] - readings_[type].back());
        if (step == 0 || step > 2 * limits::kSum - times_.back()) continue;
        times_.push_back(times_.back() + step);
        Int128& total = totals_.emplace_back();
        for (std::size_t type = 0; type < types.size(); ++type) {
            const Time reading = std::max(moments[type], readings_[type].back());
            readings_[type].push_back(reading);
            total += Int128{reading} * machines_[type];
        }
    }
}

std::size_t Capacity::moment_before(Time time) const {
    return static_cast<std::size_t>(std::upper_bound(times_.begin() + 1, times_.end(), time) -
                                    times_.begin()) -
           1;
}

Time Capacity::clock(std::size_t type, Time time, std::size_t moment) const {
    const std::vector<Time>& readings = readings_[type];
    const Time running = readings[moment] + (time - times_[moment]);
    return moment + 1 < readings.size() ? std::min(running, readings[moment + 1]) : running;
}

Time Capacity::clock(std::size_t type, Time time) const {
    return clock(type, time, moment_before(time));
}

Time Capacity::first_at(std::size_t type, Time reading) const {
    const std::vector<Time>& readings = readings_[type];
    const auto moment =
        static_cast<std::size_t>(std::lower_bound(readings.begin() + 1, readings.end(), reading) -
                                 readings.begin()) -
        1;
    return times_[moment] + (reading - readings[moment]);
}

Int128 Capacity::until(Time time) const {
    const std::size_t moment = moment_before(time);
    if (time == times_[moment]) return totals_[moment];
    Int128 total = 0;
    for (std::size_t type = 0; type < machines_.size(); ++type)
        total += Int128{clock(type, time, moment)} * machines_[type];
    return total;
}

}  // namespace dfga
