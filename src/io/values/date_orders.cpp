#include "io/values/date_orders.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::array kOrders = {DateOrder::dmy, DateOrder::mdy, DateOrder::ymd};
constexpr std::chrono::days kFar(300);

}  // namespace

void DateOrders::observe(const WrittenDate& date, std::string_view text) {
    if (date.certain) return;
    needed_ = true;
    if (given_) {
        if (date.day(*given_, start_)) return;
        throw InputError(fmt::format("{} does not fit --date-order {}", quote(text), name_of(*given_)));
    }
    std::array<std::optional<Day>, 3> days;
    bool fits = false;
    std::string_view contradiction;
    for (std::size_t at = 0; at < kOrders.size(); ++at) {
        if (!(days.at(at) = date.day(kOrders.at(at), start_))) continue;
        fits = fits || ruled_out_by_.at(at).empty();
        contradiction = ruled_out_by_.at(at);
    }
    if (!fits)
        throw InputError(
            fmt::format("{} and {} cannot have day and month in the same order; correct one of them",
                        quote(text), quote(contradiction)));
    for (std::size_t at = 0; at < kOrders.size(); ++at) {
        if (const auto& day = days.at(at)) {
            far_.at(at) = far_.at(at) || std::chrono::abs(*day - start_) > kFar;
        } else if (ruled_out_by_.at(at).empty()) {
            ruled_out_by_.at(at) = text;
        }
    }
    all_dotted_ = all_dotted_ && date.dotted;
}

// Nobody writes the month first with dots, and 15/03/27 is not in 2015 if the plan starts in 2027.
bool DateOrders::is_open(DateOrder order) const {
    const auto fits = [&](DateOrder each) {
        return ruled_out_by_.at(static_cast<std::size_t>(each)).empty();
    };
    const auto near = [&](DateOrder each) { return fits(each) && !far_.at(static_cast<std::size_t>(each)); };
    if (given_) return order == *given_;
    if (order == DateOrder::mdy && all_dotted_ && fits(DateOrder::dmy)) return false;
    if (order == DateOrder::ymd && !near(order) && (near(DateOrder::dmy) || near(DateOrder::mdy)))
        return false;
    return fits(order);
}

std::optional<DateOrder> DateOrders::order() const {
    const auto open = [&](DateOrder order) { return is_open(order); };
    if (!needed_ || std::count_if(kOrders.begin(), kOrders.end(), open) != 1) return std::nullopt;
    return *std::find_if(kOrders.begin(), kOrders.end(), open);
}

Day DateOrders::settle(const WrittenDate& date) const {
    if (date.certain) {
        if (const auto day = date.day(DateOrder::ymd, start_)) return *day;
    }
    std::optional<std::pair<DateOrder, Day>> found;
    for (const DateOrder order : kOrders) {
        const auto day = is_open(order) ? date.day(order, start_) : std::nullopt;
        if (!day) continue;
        if (found && found->second != *day) {
            const auto text = [](Day each) { return iso_text(each).substr(0, 10); };
            const auto [first, second, third] = date.numbers;
            throw InputError(fmt::format(
                "\"{1:02}{0}{2:02}{0}{3:02}\" could be {4} or {5}; give --date-order {6} or --date-order {7}",
                date.dotted ? '.' : '/', first, second, third, text(found->second), text(*day),
                name_of(found->first), name_of(order)));
        }
        found = {order, *day};
    }
    if (!found) throw InputError("the date is no day of the calendar");
    return found->second;
}

}  // namespace dfga
