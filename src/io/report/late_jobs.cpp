#include "io/report/late_jobs.hpp"

#include <algorithm>

#include "model/earliest_ends.hpp"

namespace dfga {

std::vector<LateJob> late_jobs(const Solved& solved) {
    std::vector<LateJob> late;
    if (solved.result.tardy_jobs == 0) return late;
    late.reserve(static_cast<std::size_t>(solved.result.tardy_jobs));
    const EarliestEnds alone(solved.instance);
    const auto& calendar = solved.shop.timeline.calendar;
    for (const ScheduledJob& entry : solved.result.schedule) {
        const Job& job = solved.job(entry);
        if (!entry.tardy) continue;
        const ScheduledJob earliest = alone.of(entry.job);
        const Terms terms = terms_for(job, earliest.machine);
        const bool overdue = calendar ? solved.due_at(earliest) <= calendar->start() : terms.due_date <= 0;
        late.push_back({&entry, earliest,
                        !earliest.tardy                                             ? LateReason::capacity
                        : overdue                                                   ? LateReason::overdue
                        : terms.not_before > 0 && !alone.of(entry.job, false).tardy ? LateReason::release
                                                                                    : LateReason::too_long});
    }
    return late;
}

std::vector<LateJob> worst_late_jobs(const Solved& solved, std::size_t most) {
    std::vector<LateJob> late = late_jobs(solved);
    const auto kept = late.begin() + static_cast<std::ptrdiff_t>(std::min(most, late.size()));
    std::ranges::partial_sort(late, kept, std::greater<>(), [&](const LateJob& each) {
        return std::tuple(solved.instance.jobs()[each.entry->job].weight, solved.lateness(*each.entry),
                          -std::int64_t(each.entry->job));
    });
    late.erase(kept, late.end());
    return late;
}

const char* reason_words(LateReason reason) {
    constexpr std::array kWords = {"already overdue at the start", "may not start early enough",
                                   "cannot be made in time even alone", "other jobs take the machines' time"};
    return kWords.at(static_cast<std::size_t>(reason));
}

}  // namespace dfga
