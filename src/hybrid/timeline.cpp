#include "hybrid/timeline.hpp"

#include <cassert>

namespace dfga {

Timeline::Timeline(const Problem& problem, Time reach, std::vector<JobId> jobs)
    : problem_(&problem), reach_(reach), jobs_(std::move(jobs)), marks_(1, {0, 0, 0}) {
    refresh(0);
}

std::size_t Timeline::late_place(Time tick) const {
    const auto after = std::partition_point(marks_.begin(), marks_.end(),
                                            [&](const Mark& mark) { return mark.overrun_before <= tick; });
    return static_cast<std::size_t>(after - marks_.begin()) - 1;
}

void Timeline::apply(const Edit& edit) {
    [[maybe_unused]] Time predicted = 0;
    assert((predicted = overrun_after(edit)) >= 0);
    std::size_t first = jobs_.size();
    if (edit.out != kNoJob) {
        first = place_of(edit.out);
        jobs_.erase(jobs_.begin() + static_cast<std::ptrdiff_t>(first));
    }
    if (edit.in != kNoJob) {
        const std::size_t place = place_of(edit.in);
        jobs_.insert(jobs_.begin() + static_cast<std::ptrdiff_t>(place), edit.in);
        first = std::min(first, place);
    }
    refresh(first);
    assert(overrun() == predicted);
}

void Timeline::exchange_tails(std::size_t place, Timeline& other, std::size_t other_place) {
    const auto own = static_cast<std::ptrdiff_t>(place);
    const auto theirs = static_cast<std::ptrdiff_t>(other_place);
    const auto their_end = std::ssize(other.jobs_);
    other.jobs_.insert(other.jobs_.end(), jobs_.begin() + own, jobs_.end());
    jobs_.resize(place);
    jobs_.insert(jobs_.end(), other.jobs_.begin() + theirs, other.jobs_.begin() + their_end);
    other.jobs_.erase(other.jobs_.begin() + theirs, other.jobs_.begin() + their_end);
    refresh(place);
    other.refresh(other_place);
}

void Timeline::refresh(std::size_t first) {
    marks_.resize(jobs_.size() + 1);
    tight_.resize(jobs_.size());
    const Time* const processing = problem_->processing.data();
    const Time* const due = problem_->due.data();
    const Time reach = reach_;
    Mark mark = marks_[first];
    for (std::size_t place = first, end = jobs_.size(); place < end; ++place) {
        mark.start += processing[jobs_[place]];
        const Time lateness = mark.start - due[jobs_[place]];
        mark.overrun_before += std::max<Time>(lateness, 0);
        tight_[mark.tight_before] = lateness;
        mark.tight_before += lateness > -reach ? 1 : 0;
        marks_[place + 1] = mark;
    }
}

}  // namespace dfga
