#include "io/report/gantt.hpp"

#include <fmt/ranges.h>

#include <map>

#include "io/report/assets.hpp"
#include "io/report/json_string.hpp"
#include "io/report/page.hpp"
#include "io/report/plan_tables.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// With no '<' in it, no id can end the script element that holds it.
std::string script_string(const std::string& text) {
    std::string safe;
    for (const char c : json_string(printable(text))) {
        safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
    }
    return safe;
}

/// Where a time lies on the chart's axis: with dates, in hours of the wall clock from the start's midnight.
double hours_on_axis(const Calendar& calendar, Instant instant) {
    return static_cast<double>((instant - day_of(calendar.start())).count()) / 3600;
}

/// What the details show beyond the times: only what the job has.
void write_gantt_details(const Solved& solved, const ScheduledJob& entry,
                         const std::vector<std::size_t>& columns, Sink& out) {
    const auto& calendar = solved.shop.timeline.calendar;
    const Job& job = solved.job(entry);
    out.write(",{");
    if (entry.tardy) out.print(R"("late":"{}",)", solved.lateness_text(entry));
    if (solved.is_broken(entry)) out.write(R"("broken":true,)");
    if (!rules_of(job).family.empty()) out.print(R"("family":{},)", script_string(job.rules->family));
    if (entry.setup > 0) {
        const Decimal start = solved.setup_start(entry);
        out.print(
            R"("setup":"{}","setupStart":{},)", solved.words().span(nanos(entry.setup)),
            calendar ? hours_on_axis(*calendar, solved.shop.timeline.begins_at(start)) : start.to_double());
    }
    out.write(R"("own":[)");
    for (const char* separator = ""; const std::size_t column : columns)
        out.print("{}{}", std::exchange(separator, ","), script_string(other_text(solved, entry, column)));
    out.write("]}");
}

void write_gantt_jobs(const Solved& solved, Sink& out) {
    const Timeline& timeline = solved.shop.timeline;
    out.write(R"(<script id="jobs" type="application/json">[)");
    const char* separator = "";
    const std::vector<std::size_t> columns = telling_columns(solved.shop.other_columns);
    for (const ScheduledJob& entry : solved.result.schedule) {
        const Job& job = solved.job(entry);
        out.print("{}\n[{},{},\"{}\",\"{}\",\"{}\",\"{}\",{:d},\"{}\"", std::exchange(separator, ","),
                  script_string(job.id), entry.machine, solved.start_text(entry), solved.end_text(entry),
                  solved.due_text(entry), job.weight.to_string(), entry.tardy,
                  solved.words().from(solved.terms(entry).release_date));
        write_gantt_details(solved, entry, columns, out);
        if (const auto& calendar = timeline.calendar) {
            for (const Instant instant :
                 {solved.starts_at(entry), solved.ends_at(entry), solved.due_at(entry),
                  timeline.begins_at(solved.terms(entry).release_date)})
                out.print(",{}", hours_on_axis(*calendar, instant));
        }
        out.write("]");
    }
    out.write("]</script>\n");
}

constexpr std::size_t kMostSpansOff = 20'000;

bool machines_pause(const Instance& instance) {
    for (std::int64_t number = 1; instance.machines_differ() && number <= instance.machines(); ++number) {
        if (MachineDetails::of(instance).clock(static_cast<std::size_t>(number - 1)).working_time().pauses())
            return true;
    }
    return false;
}

/// Each different list of pauses once, and for each machine which it has.
void write_own_time_off(const Solved& solved, Sink& out) {
    const Timeline& timeline = solved.shop.timeline;
    const auto on_axis = [&](Int128 time) {
        return timeline.calendar ? hours_on_axis(*timeline.calendar, timeline.ends_at(from_nanos(time)))
                                 : from_nanos(time).to_double();
    };
    const MachineDetails& details = MachineDetails::of(solved.instance);
    std::map<std::uint32_t, std::size_t> numbers;
    std::vector<std::size_t> lists;
    out.write(R"(,"pauses":[)");
    for (std::size_t machine = 0; std::cmp_less(machine, solved.instance.machines()); ++machine) {
        const auto [known, is_new] = numbers.emplace(details.pattern(machine), numbers.size());
        lists.push_back(known->second);
        if (!is_new) continue;
        std::vector<double> off;
        for (const auto& [from, until] :
             details.clock(machine).working_time().time_off(2 * nanos(solved.makespan()), kMostSpansOff))
            off.insert(off.end(), {on_axis(from), on_axis(until)});
        out.print("{}[{}]", known->second > 0 ? "," : "", fmt::join(off, ","));
    }
    out.print(R"(],"pausesOf":[{}])", fmt::join(lists, ","));
}

void write_gantt_shop(const Solved& solved, Sink& out) {
    const Timeline& timeline = solved.shop.timeline;
    std::vector<double> ready;
    for (const Decimal time : solved.instance.machine_ready())
        ready.push_back(timeline.calendar ? hours_on_axis(*timeline.calendar, timeline.ends_at(time))
                                          : time.to_double());
    std::vector<std::string> names;
    for (const std::string& name : solved.shop.machine_names) names.push_back(script_string(name));
    out.print(R"(<script id="shop" type="application/json">{{"released":{},"ready":[{}],"names":[{}])",
              solved.released(), fmt::join(ready, ","), fmt::join(names, ","));
    std::vector<std::string> titles;
    for (const std::size_t column : telling_columns(solved.shop.other_columns))
        titles.push_back(script_string(solved.shop.other_columns.titles[column]));
    out.print(R"(,"titles":[{}])", fmt::join(titles, ","));
    if (const auto& calendar = timeline.calendar) {
        // The chart shows due dates up to twice as far as the last end.
        const Instant last = timeline.ends_at(solved.makespan());
        std::vector<double> off;
        for (const auto& [from, until] :
             calendar->time_off(last + (last - day_of(calendar->start())), kMostSpansOff))
            off.insert(off.end(), {hours_on_axis(*calendar, from), hours_on_axis(*calendar, until)});
        out.print(R"(,"midnight":"{}Z","begin":{},"off":[{}])", iso_text(day_of(calendar->start())),
                  hours_on_axis(*calendar, calendar->start()), fmt::join(off, ","));
    }
    if (machines_pause(solved.instance)) write_own_time_off(solved, out);
    out.write("}</script>\n");
}

}  // namespace

void write_gantt(const Solved& solved, Sink& out) {
    begin_section("Gantt chart", "", out);
    const auto& calendar = solved.shop.timeline.calendar;
    out.print(
        R"(<div class="legend"><span><i class="key"></i>on time</span><span><i class="key tardy"></i>tardy (hatched)</span>
{}{}{}{}<span>&#9650; due date</span><span class="note">Point at a job for its details.</span>
<span id="controls">{}<span id="found" class="note" aria-live="polite"></span>
<input id="find" size="16" placeholder="Find in all details" aria-label="Find jobs by any of their details; Enter goes to the next">
<button id="further" aria-label="Zoom out">&minus;</button> <button id="closer" aria-label="Zoom in">+</button></span></div>
<noscript>The chart needs JavaScript; dfga solve --format text lists the same schedule.</noscript>
<div id="viewport" tabindex="0"><div id="extent"><canvas id="gantt" role="img" aria-label="Gantt chart"></canvas></div></div>
<div id="details" hidden></div>
)",
        solved.instance.has_setups() ? R"(<span><i class="key setup"></i>set-up</span>)" : "",
        (calendar && calendar->has_time_off()) || machines_pause(solved.instance)
            ? R"(<span><i class="key off"></i>time off (shortened)</span>)"
            : "",
        solved.instance.machine_ready().empty() ? "" : R"(<span><i class="key busy"></i>still busy</span>)",
        solved.released() ? R"(<span><i class="key idle"></i>idle</span><span>&#9679; release date</span>)"
                          : "",
        solved.has_families() ? R"(<label><input id="by-family" type="checkbox"> Colour by family</label> )"
                              : "");
    write_gantt_jobs(solved, out);
    write_gantt_shop(solved, out);
    out.print("<script>\n{}</script>\n", assets::kGanttScript);
}

}  // namespace dfga
