#pragma once

#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// Jobs of a presolved problem that some optimal schedule does without, all at once.
///
/// If at most K jobs can be on time, and K others are each as short, as heavy and due as late as this one,
/// one of them is always free to take its place. With far more jobs than the machines can do, that is most
/// jobs.
/// No schedule has more than `most` jobs on time.
std::vector<bool> dominated_jobs(const Problem& problem, std::size_t most);

}  // namespace dfga
