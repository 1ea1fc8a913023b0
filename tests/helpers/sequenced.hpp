#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "dfga/dfga.hpp"

namespace dfga::test {

struct Cost {
    std::int64_t broken = 0;
    /// Of the jobs that are tardy or broken.
    std::int64_t weight = 0;

    auto operator<=>(const Cost&) const = default;
};

/// Up to six jobs with some of: set-ups that are asymmetric and reward detours, deadlines that may not hold,
/// fixed starts and running jobs. Half are on machines that differ.
struct SequencedCase {
    explicit SequencedCase(std::uint64_t seed);
    [[nodiscard]] Instance instance() const { return {jobs, machines, setups}; }

    std::vector<Job> jobs;
    std::vector<Machine> machines;
    Setups setups;
    /// By brute force.
    Cost least;
};

/// The least over all orders of all jobs. By machine, the jobs of `frozen` come first.
Cost brute_force_over_orders(const SequencedCase& drawn, std::vector<std::vector<std::size_t>> frozen = {});

/// The method proves the optimum, or that a job must be broken, and breaks no more than it must.
/// One that runs out of time must only have the optimum between its bound and its schedule.
std::string sequenced_fault(const SequencedCase& drawn, Method method);
/// The same for `hybrid` with the beginning of a random plan frozen.
std::string frozen_fault(const SequencedCase& drawn, std::uint64_t seed);
/// No bound is above the optimum, and a wide beam finds it.
std::string sequenced_bounds_fault(const SequencedCase& drawn, std::uint64_t seed);

}  // namespace dfga::test
