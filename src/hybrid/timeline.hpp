#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

inline constexpr auto kNoJob = static_cast<JobId>(-1);

/// One machine's jobs in due-date order, some perhaps late, laid out to price a change without making it.
/// A change may shift jobs by no more than `reach`, so jobs with more slack than that are never looked at.
class Timeline {
public:
    /// Takes `out` away and puts `in` at its place in due-date order. Either may be kNoJob.
    struct Edit {
        JobId out = kNoJob;
        JobId in = kNoJob;
    };

    Timeline(const Problem& problem, Time reach, std::vector<JobId> jobs);

    [[nodiscard]] const std::vector<JobId>& jobs() const { return jobs_; }
    /// The sum of the amounts by which jobs are late.
    [[nodiscard]] Time overrun() const { return marks_.back().overrun_before; }
    /// How many of the jobs come before this one.
    [[nodiscard]] std::size_t place_of(JobId job) const;
    [[nodiscard]] Time start(std::size_t place) const { return marks_[place].start; }
    /// The place of the job that holds this tick of the overrun.
    [[nodiscard]] std::size_t late_place(Time tick) const;

    [[nodiscard]] Time overrun_after(const Edit& edit) const;
    /// With the jobs from `place` on replaced by those of `other` from `other_place` on.
    [[nodiscard]] Time overrun_with_tail(std::size_t place, const Timeline& other,
                                         std::size_t other_place) const;

    void apply(const Edit& edit);
    void exchange_tails(std::size_t place, Timeline& other, std::size_t other_place);

private:
    struct Mark {
        Time start;
        Time overrun_before;
        std::size_t tight_before;
    };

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

inline std::size_t Timeline::place_of(JobId job) const {
    if (jobs_.empty()) return 0;
    const JobId* last_before = jobs_.data();
    for (std::size_t count = jobs_.size(); count > 1;) {
        const std::size_t half = count / 2;
        last_before += last_before[half] < job ? half : 0;
        count -= half;
    }
    return static_cast<std::size_t>(last_before - jobs_.data()) + (*last_before < job ? 1 : 0);
}

inline Time Timeline::overrun_after(const Edit& edit) const {
    const std::size_t end = jobs_.size();
    const std::size_t out = edit.out == kNoJob ? end : place_of(edit.out);
    if (edit.in == kNoJob)
        return marks_[out].overrun_before + shifted(out + 1, end, -problem_->processing[edit.out]);

    const std::size_t in = place_of(edit.in);
    const Time added = problem_->processing[edit.in];
    const Time lateness = start(in) + added - problem_->due[edit.in];
    if (edit.out == kNoJob)
        return marks_[in].overrun_before + std::max<Time>(lateness, 0) + shifted(in, end, added);

    const Time removed = problem_->processing[edit.out];
    if (in <= out) {
        return marks_[in].overrun_before + std::max<Time>(lateness, 0) + shifted(in, out, added) +
               shifted(out + 1, end, added - removed);
    }
    return marks_[out].overrun_before + shifted(out + 1, in, -removed) +
           std::max<Time>(lateness - removed, 0) + shifted(in, end, added - removed);
}

inline Time Timeline::overrun_with_tail(std::size_t place, const Timeline& other,
                                        std::size_t other_place) const {
    return marks_[place].overrun_before +
           other.shifted(other_place, other.jobs_.size(), start(place) - other.start(other_place));
}

}  // namespace dfga
