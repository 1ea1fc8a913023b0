#pragma once

#include "model/problem.hpp"

namespace dfga {

/// A schedule of all jobs with no more tardy weight, and with little weighted tardiness. It may come from one
/// of the `earlier` schedules. `homes` is empty or by job; a job leaves its home only for a good reason. Each
/// unit of `effort` is about half a millisecond of counted work, and nothing is proved.
Sequences arranged(const Problem& problem, Sequences schedule, const std::vector<Sequences>& earlier,
                   const std::vector<std::uint32_t>& homes, std::size_t effort);

}  // namespace dfga
