#pragma once

#include <string>

#include "dfga/dfga.hpp"
#include "helpers/catch.hpp"
#include "model/generate/generator.hpp"
#include "model/problem.hpp"
#include "support/random.hpp"

template <>
struct Catch::StringMaker<dfga::Decimal> {
    static std::string convert(const dfga::Decimal& value) { return value.to_string(); }
};

namespace dfga::test {

std::string source_path(const std::string& relative);

/// The paper's Table I on three machines.
Instance paper_instance();
Instance generated(std::int64_t jobs, std::int64_t machines, std::uint64_t seed, std::int64_t max_weight = 1);
Problem problem_of(const Instance& instance);

/// Up to nine jobs of an awkward kind that depends on the seed: zero lengths, overdue jobs, all late, all on
/// time, ties, huge and nearly equal times or weights, more machines than jobs.
Instance awkward_instance(std::uint64_t seed);

/// The same with release dates and busy machines: windows too short for their job, zero lengths, waiting that
/// pays, unequal ready times, far-apart stretches, and times near 10^9 that differ by 1.
Instance awkward_windows(std::uint64_t seed);

/// The least tardy weight, by a recursion over subsets that shares nothing with the methods.
Weight brute_force(const Problem& problem);
Decimal brute_force(const Instance& instance);

bool same_schedule(const Schedule& a, const Schedule& b);

}  // namespace dfga::test
