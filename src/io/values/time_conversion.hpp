#pragma once

#include <set>

#include "io/values/shop_calendars.hpp"
#include "io/values/time_series.hpp"

namespace dfga {

/// Goes over every time of a list, first to learn their units and then to change them.
class TimeConversion {
public:
    TimeConversion(TimeSeries& series, const Timekeeping& flags, const DateOrders& orders,
                   std::span<Job> jobs)
        : series_(series), flags_(flags), orders_(orders), jobs_(jobs) {}

    JobTimes::Settled run(Doubts& doubts);

private:
    using Kind = TimeSeries::Kind;
    using enum TimeSeries::Kind;

    [[nodiscard]] const TimeColumn& column(Kind kind) const { return series_.column(kind); }
    [[nodiscard]] std::optional<TimeUnit> unit_of(Kind kind, std::size_t at) const;
    void require_forwards(bool forwards, std::size_t at) const;
    void find_units();
    /// A bare number where a date is likely: among dates, or with nothing that gives its column a unit.
    [[nodiscard]] bool may_be_serial(Kind kind, std::size_t at) const;
    void doubt_bare_setups(Doubts& doubts);
    [[nodiscard]] Instant instant_of(Kind kind, std::size_t at, const WrittenDate& date) const;
    /// The instant of a fixed start. A date alone means when work begins on that day.
    [[nodiscard]] Instant working_instant(const WrittenDate& date, const Calendar& shop) const;
    void convert(JobTimes::Settled& settled);
    ShopCalendars recount(Timeline& timeline, std::vector<Int128>& picoseconds);
    [[nodiscard]] TimeUnit plainest_unit() const;
    /// When the first machine is free, on the wall clock and in working time.
    std::pair<Instant, Decimal> first_ready(const Timeline& timeline);
    void date_the_rest(Timeline& timeline, bool all_dated);

    TimeSeries& series_;
    const Timekeeping& flags_;
    const DateOrders& orders_;
    std::span<Job> jobs_;
    std::set<TimeUnit> units_;
    std::array<std::optional<TimeUnit>, TimeSeries::kKinds.size()> bare_units_;
};

}  // namespace dfga
