#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "dfga/instance.hpp"

namespace dfga {

/// Whole ticks of the finest decimal place among the processing times.
using Time = std::int64_t;
/// Whole multiples of the weights' greatest common divisor, so that a bound may be rounded up.
using Weight = std::int64_t;
using JobId = std::uint32_t;

/// Each machine's jobs in running order.
using Sequences = std::vector<std::vector<JobId>>;

/// An instance in integers, one array for each quantity.
struct Problem {
    std::vector<Time> processing;
    /// Rounded down to a tick and clamped to [-1, total processing time], which changes no job's tardiness.
    std::vector<Time> due;
    std::vector<Weight> weight;
    std::size_t machines = 1;

    [[nodiscard]] std::size_t size() const { return processing.size(); }
    [[nodiscard]] Weight total_weight() const;
    [[nodiscard]] bool unit_weights() const;
    /// The weight of all jobs but those that the sequences finish on time.
    [[nodiscard]] Weight tardy_weight(const Sequences& sequences) const;
};

/// Turns a Problem's integers back into the user's decimals.
struct Scale {
    int time_places = 0;
    int weight_places = 0;
    std::int64_t weight_unit = 1;

    [[nodiscard]] Decimal time(Time ticks) const { return {ticks, time_places}; }
    [[nodiscard]] Decimal weight(Weight count) const { return {count * weight_unit, weight_places}; }
};

/// Throws InputError if a sum is past the limit.
Scale scale_of(std::span<const Job> jobs);

Problem to_problem(const Instance& instance, const Scale& scale);

}  // namespace dfga
