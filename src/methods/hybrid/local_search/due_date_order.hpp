#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "methods/hybrid/local_search/edit.hpp"
#include "methods/hybrid/local_search/nearby.hpp"
#include "methods/hybrid/local_search/neighbourhood.hpp"
#include "methods/kernels/kernels.hpp"
#include "model/exact.hpp"

namespace dfga {

/// A machine where no job waits for its release. Its jobs are in due-date order, some perhaps late, and its
/// time warp is the sum of the amounts by which they are. A change may shift jobs by no more than the longest
/// job, so jobs with more slack than that are never looked at.
class DueDateOrder {
public:
    static constexpr bool kReorders = false;

    DueDateOrder(const Neighbourhood& neighbourhood, const std::vector<JobId>& jobs,
                 std::uint32_t* /*places*/);

    [[nodiscard]] const std::vector<JobId>& jobs() const { return jobs_; }
    [[nodiscard]] Time warp() const { return marks_.back().warp_before; }
    /// The place of the job that holds this tick of the time warp.
    [[nodiscard]] std::size_t late_place(Time tick) const {
        return count_leading(marks_, [&](const Mark& mark) { return mark.warp_before <= tick; }) - 1;
    }

    [[nodiscard]] EvaluatedEdit evaluate(const Edit& edit) const;
    void apply(const EvaluatedEdit& evaluated);

    /// A job that could make room for this one, by a random word. The machine must have one.
    [[nodiscard]] JobId rival(JobId job, std::uint64_t word) const {
        const std::size_t place = place_of(job);
        const std::size_t distance = distance_from(word, bits(jobs_.size()) + 1);
        return jobs_[((word >> 16U & 1U) != 0 ? place + distance : place + 4 * jobs_.size() - 1 - distance) %
                     jobs_.size()];
    }

    /// Where to cut this machine and the other so that both are cut just after, or just before, their job.
    [[nodiscard]] std::pair<std::size_t, std::size_t> cuts(JobId own, const DueDateOrder& other, JobId theirs,
                                                           bool after) const {
        const JobId cut = after ? std::max(own, theirs) + 1 : std::min(own, theirs);
        return {place_of(cut), other.place_of(cut)};
    }
    [[nodiscard]] Time start(std::size_t place) const { return marks_[place].start; }
    /// With the jobs from `place` on replaced by those of `other` from `other_place` on.
    [[nodiscard]] Time warp_with_tail(std::size_t place, const DueDateOrder& other,
                                      std::size_t other_place) const {
        return marks_[place].warp_before +
               other.shifted(other_place, other.jobs_.size(), start(place) - other.start(other_place));
    }
    void exchange_tails(std::size_t place, DueDateOrder& other, std::size_t other_place);

    /// At most `length` jobs that end with the late one at `place`, and those of the other machine beside
    /// them. `there` is that job's mode on the other machine.
    [[nodiscard]] std::pair<Segment, Segment> segments(std::size_t place, const DueDateOrder& other,
                                                       JobId there, std::size_t length) const;
    /// How much longer the segment could be, were it also to end by `due`; if negative, how much too long it
    /// is.
    [[nodiscard]] Time room(Segment segment, Time due) const;
    /// Orders the jobs for the segment's place, and returns the time warp with them there.
    [[nodiscard]] Time warp_with(Segment segment, std::span<JobId> jobs) const;
    void replace(Segment segment, std::span<const JobId> jobs);

    /// Whether a job from elsewhere belongs between the segment's neighbours.
    [[nodiscard]] bool admits(Segment segment, JobId job) const {
        return (segment.first == 0 || jobs_[segment.first - 1] < job) &&
               (segment.last == jobs_.size() || job < jobs_[segment.last]);
    }

    /// Fills in its jobs' slots, all but their lengths and due dates.
    void describe(float machine, Slot* slots) const;

private:
    struct Mark {
        Time start;
        Time warp_before;
        std::size_t tight_before;
    };

    /// How many of the jobs come before this one.
    [[nodiscard]] std::uint32_t place_of(JobId job) const {
        return count_leading(jobs_, [&](JobId other) { return other < job; });
    }
    /// As std::partition_point, but without branches, which would be unpredictable.
    template <class Element, class Predicate>
    static std::uint32_t count_leading(const std::vector<Element>& elements, Predicate leads) {
        if (elements.empty()) return 0;
        const Element* last = elements.data();
        for (std::size_t count = elements.size(); count > 1;) {
            const std::size_t half = count / 2;
            last += leads(last[half]) ? half : 0;
            count -= half;
        }
        return static_cast<std::uint32_t>(last - elements.data()) + (leads(*last) ? 1 : 0);
    }
    [[nodiscard]] Time warp_after(const Edit& edit, std::size_t out, std::size_t in) const;
    /// Of the jobs in [first, last), were they to end `shift` later.
    [[nodiscard]] Time shifted(std::size_t first, std::size_t last, Time shift) const {
        Time sum = 0;
        for (std::size_t at = marks_[first].tight_before, end = marks_[last].tight_before; at < end; ++at) {
            sum += std::max<Time>(tight_[at] + shift, 0);
        }
        return sum;
    }
    void refresh(std::size_t first);

    const Problem* problem_;
    Time reach_;
    std::vector<JobId> jobs_;
    /// One for each job, and one for the end.
    std::vector<Mark> marks_;
    /// The lateness of the jobs that a change could make late.
    std::vector<Time> tight_;
};

inline EvaluatedEdit DueDateOrder::evaluate(const Edit& edit) const {
    const std::uint32_t out = edit.out == kNoJob ? 0 : place_of(edit.out);
    const std::uint32_t in = edit.in == kNoJob ? 0 : place_of(edit.in);
    return {edit, warp_after(edit, out, in) - warp(), out, in};
}

inline Time DueDateOrder::warp_after(const Edit& edit, std::size_t out, std::size_t in) const {
    const std::size_t end = jobs_.size();
    if (edit.in == kNoJob)
        return marks_[out].warp_before + shifted(out + 1, end, -problem_->processing[edit.out]);

    const Time added = problem_->processing[edit.in];
    const Time lateness = start(in) + added - problem_->due[edit.in];
    if (edit.out == kNoJob)
        return marks_[in].warp_before + std::max<Time>(lateness, 0) + shifted(in, end, added);

    const Time removed = problem_->processing[edit.out];
    if (in <= out) {
        return marks_[in].warp_before + std::max<Time>(lateness, 0) + shifted(in, out, added) +
               shifted(out + 1, end, added - removed);
    }
    return marks_[out].warp_before + shifted(out + 1, in, -removed) + std::max<Time>(lateness - removed, 0) +
           shifted(in, end, added - removed);
}

}  // namespace dfga
