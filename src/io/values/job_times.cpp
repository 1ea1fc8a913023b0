#include "io/values/job_times.hpp"

#include "io/values/header_forms.hpp"
#include "io/values/time_conversion.hpp"

namespace dfga {

JobTimes::JobTimes(const TableLayout& layout, const Timekeeping& timekeeping)
    : layout_(layout),
      timekeeping_(timekeeping),
      orders_(timekeeping.date_order, day_of(timekeeping.start.value_or(Instant()))) {
    for (const Role role : kTimeRoles) columns_.emplace_back(form_of(layout, role, timekeeping), timekeeping);
}

JobTimes::Settled JobTimes::settle(std::span<Job> jobs, std::span<JobRules> rules,
                                   std::span<const std::size_t> lines, const SetupList* setups,
                                   std::optional<DecimalMark> mark, Doubts& doubts) {
    TimeSeries series(layout_, timekeeping_, columns_, jobs, rules, lines);
    series.read_flags(orders_);
    if (setups != nullptr) series.read_table(*setups, mark, orders_);
    return TimeConversion(series, timekeeping_, orders_, jobs).run(doubts);
}

}  // namespace dfga
