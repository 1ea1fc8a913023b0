#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// One axis of time for several types of machine, and how far each type's clock has got along it.
///
/// No clock gains more than a tick in a tick of the axis, so a job that fits a window on any machine fits it
/// on the axis too. Bounds rest on that alone. How well the axis follows the clocks decides only their
/// strength.
class Capacity {
public:
    /// `moments` has the readings of all types' clocks at one moment after another, roughly in order.
    Capacity(std::span<const MachineType> types, std::span<const Time> moments);

    [[nodiscard]] Time clock(std::size_t type, Time time) const;
    /// The first time at which the type's clock has that reading, and the last.
    [[nodiscard]] Time first_at(std::size_t type, Time reading) const;
    [[nodiscard]] Time last_at(std::size_t type, Time reading) const {
        return first_at(type, reading + 1) - 1;
    }
    /// The work that all machines can have done by then.
    [[nodiscard]] Int128 until(Time time) const;

private:
    [[nodiscard]] std::size_t moment_before(Time time) const;
    [[nodiscard]] Time clock(std::size_t type, Time time, std::size_t moment) const;

    std::vector<std::size_t> machines_;
    /// By moment. After each, a clock runs with the axis until it has its next reading.
    std::vector<Time> times_ = {0};
    std::vector<Int128> totals_ = {0};
    /// By type, then moment.
    std::vector<std::vector<Time>> readings_;
};

}  // namespace dfga
