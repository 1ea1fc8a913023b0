#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "dfga/error.hpp"
#include "dfga/schedule.hpp"

namespace dfga {

/// A fault in one job, so that a reader can add its line.
class JobError : public InputError {
public:
    JobError(std::size_t its_job, const std::string& cause) : InputError(cause), job(its_job) {}

    std::size_t job;
};

inline const JobRules& rules_of(const Job& job) {
    static const JobRules none;
    return job.rules ? *job.rules : none;
}

inline const std::string& family_of(const Job& job) {
    return job.rules && !job.rules->family.empty() ? job.rules->family : job.id;
}

inline bool is_running(const Job& job) {
    return job.rules && job.rules->remaining_time;
}

inline bool has_hard_limit(const Job& job) {
    const JobRules& rules = rules_of(job);
    return rules.hard_deadline || rules.must_be_on_time || rules.fixed_start || rules.remaining_time;
}

/// By when the job must end, where it has that due date.
inline std::optional<Decimal> deadline_of(const Job& job, Decimal due_date) {
    const JobRules& rules = rules_of(job);
    if (!rules.must_be_on_time) return rules.hard_deadline;
    return std::min(due_date, rules.hard_deadline.value_or(due_date));
}

/// Counted from 0; empty if several of those machines can make the job.
inline std::optional<std::size_t> only_machine_of(const Job& job, std::int64_t machines) {
    if (machines == 1) return 0;
    if (job.alternatives.size() != 1 || job.alternatives.front().machines.size() != 1) return std::nullopt;
    return static_cast<std::size_t>(job.alternatives.front().machines.front() - 1);
}

/// Whether the schedule has no fault but for the jobs that it breaks.
inline bool can_be_run(const Verdict& verdict) {
    return verdict.faults.size() == verdict.broken.size();
}

inline bool has_side_constraints(const Instance& instance) {
    return instance.has_setups() || instance.has_hard_limits();
}

}  // namespace dfga
