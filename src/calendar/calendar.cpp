#include "calendar/calendar.hpp"

#include <algorithm>

namespace dfga {
namespace {

using std::chrono::days;
using std::chrono::seconds;
using namespace std::chrono_literals;

constexpr Day kSomeMonday = Day(std::chrono::year(2001) / 1 / 1);

std::size_t weekday_of(Day day) {
    return std::chrono::weekday(day).iso_encoding() - 1;
}

}  // namespace

seconds length_of(const std::vector<Shift>& shifts) {
    seconds sum = 0s;
    for (const Shift& shift : shifts) sum += shift.end - shift.begin;
    return sum;
}

std::optional<seconds> working_day(const WorkingHours& hours) {
    std::optional<seconds> length;
    for (const auto& shifts : hours) {
        if (shifts.empty()) continue;
        if (length && length != length_of(shifts)) return std::nullopt;
        length = length_of(shifts);
    }
    return length;
}

Calendar::Calendar(Instant start, WorkingHours hours, std::vector<Day> holidays)
    : start_(start), hours_(std::move(hours)), holidays_(std::move(holidays)), lost_(1) {
    for (std::size_t day = 0; day < hours_.size(); ++day)
        before_weekday_.at(day + 1) = before_weekday_.at(day) + length_of(hours_.at(day));
    std::sort(holidays_.begin(), holidays_.end());
    holidays_.erase(std::unique(holidays_.begin(), holidays_.end()), holidays_.end());
    for (const Day day : holidays_) lost_.push_back(lost_.back() + length_of(hours_.at(weekday_of(day))));
    origin_ = worked_by(start);
}

const std::vector<Shift>& Calendar::shifts_of(Day day) const {
    static const std::vector<Shift> none;
    return std::binary_search(holidays_.begin(), holidays_.end(), day) ? none : hours_.at(weekday_of(day));
}

seconds Calendar::worked_before(Day day) const {
    const auto holidays = std::lower_bound(holidays_.begin(), holidays_.end(), day) - holidays_.begin();
    return std::chrono::floor<std::chrono::weeks>(day - kSomeMonday).count() * before_weekday_.back() +
           before_weekday_.at(weekday_of(day)) - lost_[static_cast<std::size_t>(holidays)];
}

seconds Calendar::worked_by(Instant instant) const {
    const Day today = day_of(instant);
    seconds worked = worked_before(today - days(1));
    for (const Day day : {today - days(1), today}) {
        for (const Shift& shift : shifts_of(day))
            worked += std::clamp(instant - day, shift.begin, shift.end) - shift.begin;
    }
    return worked;
}

Instant Calendar::begins_at(seconds working_time) const {
    const seconds wanted = origin_ + working_time;
    // Each holiday puts it off by a week at most.
    const auto weeks = std::clamp<std::int64_t>(working_time / before_weekday_.back(), -1'000'000, 1'000'000);
    const days doubt(7 * (std::ssize(holidays_) + 2));
    Day low = day_of(start_) + days(7 * weeks) - doubt;
    for (Day high = low + 2 * doubt; high - low > days(1);) {
        const Day middle = low + (high - low) / 2;
        (worked_before(middle) <= wanted ? low : high) = middle;
    }
    seconds left = wanted - worked_before(low);
    for (const Shift& shift : shifts_of(low)) {
        if (left < shift.end - shift.begin) return low + shift.begin + left;
        left -= shift.end - shift.begin;
    }
    return low;
}

Instant Calendar::ends_at(seconds working_time) const {
    return working_time == 0s ? start_ : begins_at(working_time - 1s) + 1s;
}

std::vector<std::pair<Instant, Instant>> Calendar::time_off(Instant until, std::size_t most) const {
    std::vector<std::pair<Instant, Instant>> spans;
    if (hours_ == round_the_clock())
        until = holidays_.empty() ? start_ : std::min<Instant>(until, holidays_.back() + days(1));
    Instant free = start_;
    for (Day day = day_of(start_) - days(1); free < until && spans.size() < most; day += days(1)) {
        for (const Shift& shift : shifts_of(day)) {
            if (day + shift.begin > free && free < until) spans.emplace_back(free, day + shift.begin);
            free = std::max<Instant>(free, day + shift.end);
        }
    }
    return spans;
}

}  // namespace dfga
