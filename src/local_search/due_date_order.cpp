#include "local_search/due_date_order.hpp"

#include <cassert>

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

void DueDateOrder::apply(const PricedEdit& priced) {
    [[maybe_unused]] const Time predicted = overrun() + priced.rise;
    refresh(splice(jobs_, priced, priced.edit.in));
    assert(overrun() == predicted);
}

void DueDateOrder::exchange_tails(std::size_t place, DueDateOrder& other, std::size_t other_place) {
    swap_tails(jobs_, place, other.jobs_, other_place);
    refresh(place);
    other.refresh(other_place);
}

void DueDateOrder::describe(float machine, Slot* slots) const {
    constexpr float kAmple = 1e25F;
    float room = kAmple;
    float late_jobs = 0;
    float overrun = 0;
    for (std::size_t place = jobs_.size(); place-- > 0;) {
        Slot& slot = slots[jobs_[place]];
        slot.start = static_cast<float>(marks_[place].start);
        slot.room = room;
        slot.late_jobs = late_jobs;
        slot.overrun = overrun;
        slot.machine = machine;
        const Time slack = problem_->due[jobs_[place]] - marks_[place + 1].start;
        const auto late = static_cast<float>(slack < 0);
        room = std::min(room, static_cast<float>(slack) + late * kAmple);
        late_jobs += late;
        overrun -= late * static_cast<float>(slack);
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
        mark.overrun_before += std::max<Time>(lateness, 0);
        tight_[mark.tight_before] = lateness;
        mark.tight_before += lateness > -reach ? 1 : 0;
        marks_[place + 1] = mark;
    }
}

}  // namespace dfga
