#pragma once

#include "model/problem.hpp"

namespace dfga {

/// Where an earlier plan had a job.
struct Home {
    MachineId machine = kNoMachine;
    std::uint32_t place = 0;
};

/// By job.
std::vector<Home> homes_in(const Sequences& earlier, std::size_t jobs);

/// The same sequences, dealt among machines that are interchangeable, so that many jobs are at home.
Sequences renumbered(const Problem& problem, Sequences schedule, const std::vector<Home>& homes);

}  // namespace dfga
