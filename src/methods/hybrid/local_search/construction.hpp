#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "runtime/stop_rule.hpp"

// Each takes a presolved problem, and O(n log n) time. If stopped, it places fewer jobs.
namespace dfga {

/// On-time jobs only, by rules that need no prices.
Sequences construct(const Problem& problem, const StopRule& stop);

inline constexpr std::size_t kPricedConstructions = 6;

/// A schedule with machines offered only to the jobs that are worth their cost, in the numbered way.
Sequences construct(const Problem& problem, const std::vector<double>& costs, std::size_t way,
                    const StopRule& stop);

/// The modes in this order, each on the machine of its type that is free first.
Sequences dealt(const Problem& problem, std::span<const ModeId> modes, LateJobs late = LateJobs::run);

/// Like dealt(), for jobs with several modes: each goes where it has most time to spare.
Sequences dealt_by_slack(const Problem& problem, std::span<const JobId> jobs);

/// The jobs in ascending order, by list scheduling: whenever a machine is free, it takes the most urgent one
/// that is released, whether it is on time there or not.
Sequences list_scheduled(const Problem& problem, std::span<const JobId> jobs);

/// The same jobs dealt over the machines if that makes none late, otherwise as they were. The search packs
/// tightly, but nobody wants machines left idle while jobs wait.
Sequences levelled(const Problem& problem, const Sequences& on_time);

}  // namespace dfga
