#include "model/working_time.hpp"

#include <algorithm>

namespace dfga {
namespace {

/// Far past any time that can be written, and far from overflow.
constexpr Int128 kAges = Int128{1} << 120U;

Int128 floor_div(Int128 dividend, Int128 divisor) {
    const Int128 quotient = dividend / divisor;
    return quotient * divisor > dividend ? quotient - 1 : quotient;
}

}  // namespace

WorkingTime::Gaps::Gaps(std::vector<Span> unmerged) {
    std::sort(unmerged.begin(), unmerged.end());
    for (const auto& [from, to] : unmerged) {
        if (to <= from) continue;
        if (!spans.empty() && from <= spans.back().second) {
            spans.back().second = std::max(spans.back().second, to);
        } else {
            places.push_back(spans.empty() ? from : places.back() + from - spans.back().second);
            spans.emplace_back(from, to);
        }
    }
}

Int128 WorkingTime::Gaps::closed(Int128 point) const {
    const auto before = std::partition_point(spans.begin(), spans.end(),
                                             [&](const Span& span) { return span.first <= point; }) -
                        spans.begin();
    return before == 0 ? point : places[before - 1] + std::max<Int128>(point - spans[before - 1].second, 0);
}

Int128 WorkingTime::Gaps::opened(Int128 point) const {
    const auto before = std::upper_bound(places.begin(), places.end(), point) - places.begin();
    return before == 0 ? point : spans[before - 1].second + point - places[before - 1];
}

WorkingTime::WorkingTime(Int128 period, std::vector<Span> shifts, std::vector<Span> downtime)
    : period_(period) {
    std::vector<Span> breaks;
    Int128 free = 0;
    for (const Span& shift : Gaps(std::move(shifts)).spans)
        breaks.emplace_back(std::exchange(free, shift.second), shift.first);
    breaks.emplace_back(free, period);
    breaks_ = Gaps(std::move(breaks));
    per_period_ = breaks_.closed(period);
    for (Span& span : downtime) span = {shift_time_by(span.first), shift_time_by(span.second)};
    downtime_ = Gaps(std::move(downtime));
    origin_ = downtime_.closed(0);
}

Int128 WorkingTime::shift_time_by(Int128 time) const {
    if (breaks_.spans.empty()) return time;
    const Int128 periods = floor_div(time, period_);
    return periods * per_period_ + breaks_.closed(time - periods * period_);
}

Int128 WorkingTime::worked_by(Int128 time) const {
    return downtime_.closed(shift_time_by(time)) - origin_;
}

Int128 WorkingTime::begins_at(Int128 worked) const {
    const Int128 shift_time = downtime_.opened(worked + origin_);
    if (breaks_.spans.empty()) return shift_time;
    const Int128 periods = floor_div(shift_time, per_period_);
    if (periods > kAges / period_) return kAges;
    return periods * period_ + breaks_.opened(shift_time - periods * per_period_);
}

std::vector<WorkingTime::Span> WorkingTime::time_off(Int128 until, std::size_t most) const {
    std::vector<Span> off;
    for (Int128 worked = 0; off.size() < most && ends_at(worked) < until;) {
        const Int128 begins = begins_at(worked);
        if (begins > ends_at(worked)) off.emplace_back(ends_at(worked), begins);
        // On to the next break or downtime, whichever comes first.
        Int128 run = kAges;
        if (const auto next =
                std::upper_bound(downtime_.places.begin(), downtime_.places.end(), worked + origin_);
            next != downtime_.places.end())
            run = *next - worked - origin_;
        if (!breaks_.spans.empty()) {
            const Int128 within = begins % period_;
            const auto next = std::partition_point(breaks_.spans.begin(), breaks_.spans.end(),
                                                   [&](const Span& span) { return span.first <= within; });
            run = std::min(run, (next == breaks_.spans.end() ? period_ : next->first) - within);
        }
        worked += run;
    }
    return off;
}

}  // namespace dfga
