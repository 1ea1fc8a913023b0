#pragma once

#include "model/problem.hpp"

namespace dfga {

/// A lower bound on the tardy weight of a presolved problem, in O(n log n): the m machines are pooled into
/// one that is m times as fast. Moore-Hodgson solves that exactly for counts; weights use its linear
/// relaxation too. Release dates are left out.
Weight pooled_bound(const Problem& problem);

/// For each job: the densest that the linear relaxation sheds to meet its due date, or kNoJob.
std::vector<JobId> last_job_shed(const Problem& problem);

/// Moore-Hodgson's count: no schedule has more jobs on time.
std::size_t most_on_time(const Problem& problem);

}  // namespace dfga
