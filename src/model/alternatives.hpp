// A job without alternatives counts as having one, with its own times, on all machines.
#pragma once

#include <algorithm>
#include <optional>
#include <span>

#include "dfga/instance.hpp"

namespace dfga {

/// What holds for a job on some machines.
struct Terms {
    Decimal processing_time;
    Decimal due_date;
    Decimal release_date;
    /// None means all.
    std::span<const std::int32_t> machines;
    /// Which of the job's alternatives it is.
    std::size_t number;
    /// Its release date, or a fixed start after that.
    Decimal not_before;
};

inline std::size_t count_alternatives(const Job& job) {
    return std::max<std::size_t>(job.alternatives.size(), 1);
}

inline Terms terms_of(const Job& job, std::size_t number) {
    const auto not_before = [&](Decimal release) {
        return job.rules ? std::max(release, job.rules->fixed_start.value_or(release)) : release;
    };
    if (job.alternatives.empty())
        return {job.processing_time, job.due_date, job.release_date, {}, 0, not_before(job.release_date)};
    const Alternative& way = job.alternatives[number];
    return {way.processing_time, way.due_date, way.release_date,
            way.machines,        number,       not_before(way.release_date)};
}

/// Empty if the machine, counted from 1, cannot make it. For a job of an Instance, whose machines are sorted.
inline std::optional<Terms> terms_on(const Job& job, std::int64_t machine) {
    for (std::size_t number = 0; number < count_alternatives(job); ++number) {
        const Terms terms = terms_of(job, number);
        if (terms.machines.empty() ||
            std::binary_search(terms.machines.begin(), terms.machines.end(), machine))
            return terms;
    }
    return std::nullopt;
}

/// The job's terms on the machine, or those of its first alternative if the machine cannot make it.
inline Terms terms_for(const Job& job, std::int64_t machine) {
    return job.alternatives.size() < 2 ? terms_of(job, 0) : terms_on(job, machine).value_or(terms_of(job, 0));
}

/// For a pass over a long list in another order than its own: begins to fetch the jobs that come soon, whose
/// alternatives lie three reads away. `job_at` gives the job at a place below `count`. GCC would drop a call
/// that only prefetches, so it is inlined.
template <class JobAt>
[[gnu::always_inline]] inline void prefetch_terms(std::size_t place, std::size_t count, JobAt job_at) {
    constexpr std::size_t kAhead = 12;
    if (place + 3 * kAhead >= count) return;
    __builtin_prefetch(&job_at(place + 3 * kAhead).id);
    __builtin_prefetch(&job_at(place + 3 * kAhead).due_date);
    __builtin_prefetch(&job_at(place + 3 * kAhead).alternatives);
    __builtin_prefetch(job_at(place + 2 * kAhead).alternatives.data());
    if (const auto& ways = job_at(place + kAhead).alternatives; !ways.empty())
        __builtin_prefetch(ways.front().machines.data());
}

/// The ready time of the machine, counted from 0.
inline Decimal ready_time(const Instance& instance, std::size_t machine) {
    return instance.machine_ready().empty() ? 0 : instance.machine_ready()[machine];
}

inline std::vector<Machine> machines_of(const Instance& instance) {
    std::vector<Machine> machines;
    for (std::int64_t number = 1; number <= instance.machines(); ++number)
        machines.push_back(instance.machine(number));
    return machines;
}

inline bool has_alternatives(std::span<const Job> jobs) {
    return std::any_of(jobs.begin(), jobs.end(), [](const Job& job) { return !job.alternatives.empty(); });
}

/// The least length and the widest window of all its alternatives.
inline Terms widest_terms(const Job& job) {
    Terms widest = terms_of(job, 0);
    for (std::size_t number = 1; number < job.alternatives.size(); ++number) {
        const Terms way = terms_of(job, number);
        widest.processing_time = std::min(widest.processing_time, way.processing_time);
        widest.release_date = std::min(widest.release_date, way.release_date);
        widest.not_before = std::min(widest.not_before, way.not_before);
        widest.due_date = std::max(widest.due_date, way.due_date);
    }
    return widest;
}

}  // namespace dfga
