// An earlier plan gives each of its jobs a home: the machine that it was on.
#pragma once

#include "model/problem.hpp"

namespace dfga {

/// By job.
std::vector<std::uint32_t> homes_in(const Sequences& earlier, std::size_t jobs);

/// The same sequences, dealt among machines of one type that are free at the same time, so that many jobs are
/// at home.
Sequences renumbered(const Problem& problem, Sequences schedule, const std::vector<std::uint32_t>& homes);

/// A schedule of all jobs from an earlier plan that may lack some. Jobs that are new or now late go where
/// they are on time and make no other late, at home if possible. No job that was on time becomes late.
Sequences mended(const Problem& problem, const Sequences& earlier);

}  // namespace dfga
