#include "methods/hybrid/local_search/due_date_order.hpp"

#include <cassert>
#include <limits>

namespace dfga {

DueDateOrder::DueDateOrder(const Neighbourhood& neighbourhood, const std::vector<JobId>& jobs,
                           std::uint32_t* /*places*/)
    : problem_(&neighbourhood.problem), reach_(neighbourhood.reach) {
    constexpr std::size_t kRoomToGrow = 4;
    jobs_.reserve(jobs.size() + kRoomToGrow);
    marks_.reserve(jobs.size() + kRoomToGrow + 1);
    tight_.reserve(jobs.size() + kRoomToGrow);
    jobs_ = jobs;
    marks_.push_back({0, 0, 0});
    refresh(0);
}

void DueDateOrder::apply(const EvaluatedEdit& evaluated) {
    [[maybe_unused]] const Time predicted = warp() + evaluated.rise;
    refresh(splice(jobs_, evaluated, evaluated.edit.in));
    assert(warp() == predicted);
}

void DueDateOrder::exchange_tails(std::size_t place, DueDateOrder& other, std::size_t other_place) {
    swap_tails(jobs_, place, other.jobs_, other_place);
    refresh(place);
    other.refresh(other_place);
}

// On one type, both segments hold all of their machines' jobs in one range of numbers, so any mix of them
// keeps the order.
std::pair<Segment, Segment> DueDateOrder::segments(std::size_t place, const DueDateOrder& other, JobId there,
                                                   std::size_t length) const {
    const auto due_by = [&](JobId late) {
        return [&, late](JobId job) { return problem_->due[job] <= problem_->due[late]; };
    };
    const std::size_t last = count_leading(jobs_, due_by(jobs_[place]));
    const std::size_t other_last = count_leading(other.jobs_, due_by(there));
    if (there != jobs_[place])
        return {{last - std::min(last, length), last},
                {other_last - std::min(other_last, length), other_last}};
    const JobId lowest = std::max(last > length ? jobs_[last - length] : 0,
                                  other_last > length ? other.jobs_[other_last - length] : 0);
    return {{place_of(lowest), last}, {other.place_of(lowest), other_last}};
}

Time DueDateOrder::room(Segment segment, Time due) const {
    Time room = std::min(reach_, due - start(segment.last));
    for (std::size_t at = marks_[segment.last].tight_before; at < marks_.back().tight_before; ++at)
        room = std::min(room, -tight_[at]);
    return room;
}

Time DueDateOrder::warp_with(Segment segment, std::span<JobId> jobs) const {
    std::sort(jobs.begin(), jobs.end());
    Time clock = start(segment.first);
    Time warp = marks_[segment.first].warp_before;
    for (const JobId job : jobs)
        warp += std::max<Time>((clock += problem_->processing[job]) - problem_->due[job], 0);
    const Time shift = clock - start(segment.last);
    return shift > reach_ ? std::numeric_limits<Time>::max() / 4
                          : warp + shifted(segment.last, jobs_.size(), shift);
}

void DueDateOrder::replace(Segment segment, std::span<const JobId> jobs) {
    replace_segment(jobs_, segment, jobs);
    assert(std::is_sorted(jobs_.begin(), jobs_.end()));
    refresh(segment.first);
}

void DueDateOrder::describe(float machine, Slot* slots) const {
    constexpr float kAmple = 1e25F;
    float room = kAmple;
    float late_jobs = 0;
    float warp = 0;
    for (std::size_t place = jobs_.size(); place-- > 0;) {
        Slot& slot = slots[jobs_[place]];
        slot.start = static_cast<float>(marks_[place].start);
        slot.room = room;
        slot.late_jobs = late_jobs;
        slot.warp = warp;
        slot.machine = machine;
        const Time slack = problem_->due[jobs_[place]] - marks_[place + 1].start;
        const auto late = static_cast<float>(slack < 0);
        room = std::min(room, static_cast<float>(slack) + late * kAmple);
        late_jobs += late;
        warp -= late * static_cast<float>(slack);
    }
}

void DueDateOrder::refresh(std::size_t first) {
    marks_.resize(jobs_.size() + 1);
    tight_.resize(jobs_.size());
    const Time* const processing = problem_->processing.data();
    const Time* const due = problem_->due.data();
    const Time reach = reach_;
    Mark mark = marks_[first];
    for (std::size_t place = first, end = jobs_.size(); place < end; ++place) {
        mark.start += processing[jobs_[place]];
        const Time lateness = mark.start - due[jobs_[place]];
        mark.warp_before += std::max<Time>(lateness, 0);
        tight_[mark.tight_before] = lateness;
        mark.tight_before += lateness > -reach ? 1 : 0;
        marks_[place + 1] = mark;
    }
}

}  // namespace dfga
