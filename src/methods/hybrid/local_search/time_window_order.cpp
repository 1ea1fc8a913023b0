#include "methods/hybrid/local_search/time_window_order.hpp"

#include <cassert>
#include <limits>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::insertion;

constexpr Time kNever = std::numeric_limits<Time>::max() / 2;

}  // namespace

TimeWindowOrder::TimeWindowOrder(const Neighbourhood& neighbourhood, std::vector<JobId> jobs,
                                 std::uint32_t* places)
    : problem_(&neighbourhood.problem), places_(places), jobs_(std::move(jobs)), heads_(1, {0, 0}) {
    for (const JobId job : jobs_) windows_.push_back(window(job));
    refresh(0);
}

std::size_t TimeWindowOrder::late_place(Time tick) const {
    const auto after = std::partition_point(heads_.begin(), heads_.end(),
                                            [&](const Head& head) { return head.warp <= tick; });
    return static_cast<std::size_t>(after - heads_.begin()) - 1;
}

std::size_t TimeWindowOrder::gap_after(Time time) const {
    const Head* last_before = heads_.data();
    for (std::size_t count = heads_.size(); count > 1;) {
        const std::size_t half = count / 2;
        last_before += last_before[half].end <= time ? half : 0;
        count -= half;
    }
    return std::min(static_cast<std::size_t>(last_before - heads_.data()) + 1, jobs_.size());
}

// The one that runs at some time in its window.
JobId TimeWindowOrder::rival(JobId job, std::uint64_t word) const {
    const Time width = problem_->due[job] - problem_->release[job];
    const Time time = problem_->release[job] + static_cast<Time>((Int128{width} * (word >> 32U)) >> 32U);
    return jobs_[gap_after(time) - 1];
}

EvaluatedEdit TimeWindowOrder::evaluate(const Edit& edit) const {
    const std::size_t out = edit.out == kNoJob ? 0 : places_[edit.out];
    const Time relief = edit.out == kNoJob ? 0 : joined(heads_[out], tails_[out + 1]) - warp();
    if (edit.in == kNoJob) return {edit, relief, static_cast<std::uint32_t>(out), 0};

    const Window job = window(edit.in);
    const bool same = edit.in == edit.out;
    std::size_t last = gap_after(job.latest_start);
    if (edit.out != kNoJob && out < last) last = std::min(last + 1, jobs_.size());
    std::size_t first = last;
    while (first > 0 && first + kMostGaps > last && tails_[first].begin >= job.release + job.length) --first;

    Time least = kNever;
    Time tightest = 0;
    std::size_t best = out;
    // Of gaps that cost the same, the one that leaves most room.
    const auto consider = [&](std::size_t gap, Head head, Tail tail) {
        const Time lateness =
            std::max(head.end, job.release) - std::min(job.latest_start, tail.begin - job.length);
        const Time warp = head.warp + tail.warp + std::max<Time>(lateness, 0);
        const bool better = warp < least || (warp == least && lateness < tightest);
        best = better ? gap : best;
        tightest = better ? lateness : tightest;
        least = std::min(least, warp);
    };
    const bool apart = edit.out == kNoJob || out + kFarApart < first || out > last + kFarApart;
    if (apart) {
        for (std::size_t gap = first; gap <= last; ++gap) consider(gap, heads_[gap], tails_[gap]);
    } else {
        if (!same) consider(out, heads_[out], tails_[out + 1]);
        Tail tail = tails_[out + 1];
        for (std::size_t gap = out; gap-- > first;)
            consider(gap, heads_[gap], tail = tail.after(windows_[gap]));
        Head head = heads_[out];
        for (std::size_t gap = out + 2; gap <= last; ++gap)
            consider(gap, head = head.then(windows_[gap - 1]), tails_[gap]);
    }
    return {edit, least - warp() + (apart ? relief : 0), static_cast<std::uint32_t>(out),
            static_cast<std::uint32_t>(best), apart && edit.out != kNoJob};
}

void TimeWindowOrder::apply(const EvaluatedEdit& evaluated) {
    [[maybe_unused]] const Time predicted = warp() + evaluated.rise;
    splice(windows_, evaluated, evaluated.edit.in == kNoJob ? Window{} : window(evaluated.edit.in));
    refresh(splice(jobs_, evaluated, evaluated.edit.in));
    assert(warp() == predicted || evaluated.estimated);
}

std::pair<std::size_t, std::size_t> TimeWindowOrder::cuts(JobId own, const TimeWindowOrder& other,
                                                          JobId /*theirs*/, bool after) const {
    const std::size_t place = places_[own] + (after ? 1 : 0);
    const std::size_t later = other.gap_after(heads_[place].end);
    const auto warp = [&](std::size_t gap) {
        return warp_with_tail(place, other, gap) + other.warp_with_tail(gap, *this, place);
    };
    return {place, later > 0 && warp(later - 1) < warp(later) ? later - 1 : later};
}

void TimeWindowOrder::exchange_tails(std::size_t place, TimeWindowOrder& other, std::size_t other_place) {
    swap_tails(jobs_, place, other.jobs_, other_place);
    swap_tails(windows_, place, other.windows_, other_place);
    refresh(place);
    other.refresh(other_place);
}

std::pair<Segment, Segment> TimeWindowOrder::segments(std::size_t place, const TimeWindowOrder& other,
                                                      JobId there, std::size_t length) const {
    const Time end = heads_[place + 1].end + problem_->due[there] - problem_->due[jobs_[place]];
    std::size_t last = other.gap_after(end);
    if (last > 0 && other.heads_[last].end > end) --last;
    return {{place + 1 - std::min(place + 1, length), place + 1}, {last - std::min(last, length), last}};
}

Time TimeWindowOrder::room(Segment segment, Time due) const {
    const Time end = heads_[segment.last].end + heads_[segment.last].warp - heads_[segment.first].warp;
    return std::min(due, tails_[segment.last].begin) - end;
}

// Jackson's rule: of the jobs that are released, the one that is due first.
Time TimeWindowOrder::warp_with(Segment segment, std::span<JobId> jobs) const {
    std::sort(jobs.begin(), jobs.end());
    Head head = heads_[segment.first];
    for (auto next = jobs.begin(); next != jobs.end(); ++next) {
        auto chosen = next;
        for (auto other = next + 1; other != jobs.end() && problem_->release[*chosen] > head.end; ++other)
            chosen = problem_->release[*other] < problem_->release[*chosen] ? other : chosen;
        std::rotate(next, chosen, chosen + 1);
        head = head.then(window(*next));
    }
    return joined(head, tails_[segment.last]);
}

void TimeWindowOrder::replace(Segment segment, std::span<const JobId> jobs) {
    replace_segment(jobs_, segment, jobs);
    windows_.resize(segment.first);
    for (const JobId job : std::span(jobs_).subspan(segment.first)) windows_.push_back(window(job));
    refresh(segment.first);
}

void TimeWindowOrder::refresh(std::size_t first) {
    const std::size_t count = jobs_.size();
    heads_.resize(count + 1);
    tails_.resize(count + 1);
    Head head = heads_[first];
    for (std::size_t place = first; place < count; ++place) {
        places_[jobs_[place]] = static_cast<std::uint32_t>(place);
        heads_[place + 1] = head = head.then(windows_[place]);
    }
    Tail tail = tails_[count] = {kNever, 0};
    for (std::size_t place = count; place-- > 0;) tails_[place] = tail = tail.after(windows_[place]);
}

}  // namespace dfga
