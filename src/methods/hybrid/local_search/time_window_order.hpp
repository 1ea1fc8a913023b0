#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "methods/hybrid/local_search/edit.hpp"
#include "methods/hybrid/local_search/neighbourhood.hpp"

namespace dfga {

/// A machine whose jobs have release dates, and so may run in any order. Its time warp is the time warp of
/// vehicle routing: a job that would start too late starts in time, and the clock is charged for going back.
/// Each gap between jobs knows all that comes before and after it, so a join is evaluated in constant time.
class TimeWindowOrder {
public:
    static constexpr bool kReorders = true;

    /// `places` has an entry for each job of the problem, which this keeps for its own.
    TimeWindowOrder(const Neighbourhood& neighbourhood, std::vector<JobId> jobs, std::uint32_t* places);

    [[nodiscard]] const std::vector<JobId>& jobs() const { return jobs_; }
    [[nodiscard]] Time warp() const { return heads_.back().warp; }
    /// The place of the job that holds this tick of the time warp.
    [[nodiscard]] std::size_t late_place(Time tick) const;

    /// With `in` at the best place in its window. If that is far from `out`, the two are evaluated apart, and
    /// the rise is an estimate.
    [[nodiscard]] EvaluatedEdit evaluate(const Edit& edit) const;
    void apply(const EvaluatedEdit& evaluated);

    /// A job that could make room for this one, by a random word. The machine must have one.
    [[nodiscard]] JobId rival(JobId job, std::uint64_t word) const;

    /// Where to cut this machine just after, or just before, its job, and the other at about that time.
    [[nodiscard]] std::pair<std::size_t, std::size_t> cuts(JobId own, const TimeWindowOrder& other,
                                                           JobId theirs, bool after) const;
    /// With the jobs from `place` on replaced by those of `other` from `other_place` on.
    [[nodiscard]] Time warp_with_tail(std::size_t place, const TimeWindowOrder& other,
                                      std::size_t other_place) const {
        return joined(heads_[place], other.tails_[other_place]);
    }
    void exchange_tails(std::size_t place, TimeWindowOrder& other, std::size_t other_place);

    /// At most `length` jobs that end with the late one at `place`, and those of the other machine beside
    /// them. `there` is that job's mode on the other machine.
    [[nodiscard]] std::pair<Segment, Segment> segments(std::size_t place, const TimeWindowOrder& other,
                                                       JobId there, std::size_t length) const;
    /// How much longer the segment could be, were it also to end by `due`; if negative, how much too long it
    /// is.
    [[nodiscard]] Time room(Segment segment, Time due) const;
    /// Orders the jobs for the segment's place, and returns the time warp with them there.
    [[nodiscard]] Time warp_with(Segment segment, std::span<JobId> jobs) const;
    void replace(Segment segment, std::span<const JobId> jobs);

private:
    struct Window {
        Time release;
        Time latest_start;
        Time length;
    };
    /// The jobs before a gap: when they end.
    struct Head {
        Time end;
        Time warp;

        [[nodiscard]] Head then(const Window& job) const {
            const Time start = std::max(end, job.release);
            const Time in_time = std::min(start, job.latest_start);
            return {in_time + job.length, warp + start - in_time};
        }
    };
    /// The jobs after a gap: how late they may begin at no further cost.
    struct Tail {
        Time begin;
        Time warp;

        [[nodiscard]] Tail after(const Window& job) const {
            const Time start = std::min(begin - job.length, job.latest_start);
            const Time released = std::max(start, job.release);
            return {released, warp + released - start};
        }
    };

    static Time joined(Head head, Tail tail) {
        return head.warp + tail.warp + std::max<Time>(head.end - tail.begin, 0);
    }
    [[nodiscard]] Window window(JobId job) const {
        return {problem_->release[job], problem_->latest_start(job), problem_->processing[job]};
    }
    /// The first gap that opens after this time, or the last.
    [[nodiscard]] std::size_t gap_after(Time time) const;
    void refresh(std::size_t first);

    const Problem* problem_;
    std::uint32_t* places_;
    std::vector<JobId> jobs_;
    std::vector<Window> windows_;
    /// One for each gap: before each job, and at the end.
    std::vector<Head> heads_;
    std::vector<Tail> tails_;
};

}  // namespace dfga
