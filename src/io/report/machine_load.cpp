#include "io/report/machine_load.hpp"

#include <algorithm>
#include <utility>

#include "model/machine_details.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kMostWeeks = 200;
constexpr std::int64_t kMostEntries = 100'000;

std::vector<Day> weeks_of(const Solved& solved, Decimal makespan) {
    using namespace std::chrono;
    const Timeline& timeline = solved.shop.timeline;
    if (!timeline.calendar) return {};
    const Day first = day_of(timeline.calendar->start());
    std::vector<Day> mondays = {first - (weekday(first) - Monday)};
    const Instant last = timeline.ends_at(makespan);
    if (floor<weeks>(last - mondays.front()).count() >=
        std::min(kMostWeeks, kMostEntries / solved.instance.machines()))
        return {};
    while (mondays.back() + weeks(1) < last) mondays.push_back(mondays.back() + weeks(1));
    return mondays;
}

/// `ends` are those of the weeks but the last.
MachineLoad load_on(const Solved& solved, std::int64_t machine, std::span<const ScheduledJob> entries,
                    const std::vector<Decimal>& ends, Decimal makespan) {
    const MachineClock clock =
        MachineDetails::of(solved.instance).clock(static_cast<std::size_t>(machine - 1));
    const auto worked_by = [&](Decimal time) { return clock.working_time().worked_by(nanos(time)); };
    std::vector<Int128> limits(ends.size());
    std::ranges::transform(ends, limits.begin(), worked_by);
    MachineLoad load = {machine, {}, std::vector<Load>(ends.size() + 1)};
    // Returns the week in which it begins.
    const auto add = [&](Int128 Load::*part, Int128 from, Int128 until) {
        const auto first = static_cast<std::size_t>(std::ranges::upper_bound(limits, from) - limits.begin());
        for (std::size_t week = first; from < until; ++week) {
            const Int128 to = week < limits.size() ? std::min(until, limits[week]) : until;
            load.by_week[week].*part += to - from;
            load.total.*part += to - from;
            from = to;
        }
        return first;
    };
    Int128 free = worked_by(solved.ready(machine));
    for (const ScheduledJob& entry : entries) {
        const Int128 start = worked_by(entry.start);
        add(&Load::idle, free, start - nanos(entry.setup));
        if (entry.setup > 0) {
            ++load.by_week[add(&Load::setup, start - nanos(entry.setup), start)].setups;
            ++load.total.setups;
        }
        add(&Load::work, start, free = worked_by(entry.end));
    }
    add(&Load::idle, free, worked_by(makespan));
    return load;
}

}  // namespace

LoadReport load_of(const Solved& solved) {
    const Schedule& schedule = solved.result.schedule;
    const Decimal makespan = solved.makespan();
    LoadReport report = {weeks_of(solved, makespan), {}};
    std::vector<Decimal> ends;
    for (std::size_t week = 1; week < report.weeks.size(); ++week)
        ends.push_back(solved.shop.timeline.time_at(report.weeks[week]));
    const bool all = solved.named() || solved.instance.machines() <= std::ssize(schedule);
    auto first = schedule.begin();
    for (std::int64_t machine = 1; machine <= solved.instance.machines() && (all || first != schedule.end());
         ++machine) {
        if (!all) machine = first->machine;
        const auto last = std::find_if(first, schedule.end(),
                                       [&](const ScheduledJob& entry) { return entry.machine != machine; });
        report.machines.push_back(
            load_on(solved, machine, {std::exchange(first, last), last}, ends, makespan));
        report.machines.back().by_week.resize(report.weeks.size());
    }
    return report;
}

}  // namespace dfga
