#include <fmt/ranges.h>
#include <algorithm>
#include <map>

#include "model/exact.hpp"
#include "model/machine_details.hpp"
#include "report/assets.hpp"
#include "report/json_string.hpp"
#include "report/page.hpp"
#include "report/plot.hpp"
#include "report/solved.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

void write_cards(const Solved& solved, Sink& out) {
    const Result& result = solved.result;
    const auto card = [&](const std::string& value, std::string_view label) {
        out.print("<div class=\"card\"><b>{}</b>{}</div>", value, label);
    };
    out.write("<div class=\"cards\">");
    card(fmt::format("{} of {}", result.tardy_jobs, result.schedule.size()), "jobs tardy");
    if (solved.weighted()) card(result.objective.to_string(), "tardy weight");
    card(result.lower_bound.to_string(), "proved lower bound");
    card(result.optimal() ? "Optimal" : "Gap " + solved.gap().to_string(),
         result.optimal() ? "gap 0: no schedule is better" : solved.quality());
    if (result.tardy_jobs > 0)
        card(solved.tardiness().total, escaped(solved.words().unit_suffix()) + " late in all");
    card(std::to_string(solved.instance.machines()),
         solved.instance.machines() == 1 ? "machine" : "machines");
    out.print("</div>\n<p class=\"note\">Run: {}. Columns: {}. First job: {}.</p>\n",
              escaped(solved.run_summary()), escaped(solved.columns), escaped(solved.words().first_job()));
    for (const std::string& warning : solved.warnings)
        out.print("<p class=\"warning\"><b>Warning:</b> {}</p>\n", escaped(warning));
}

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

void write_gantt_jobs(const Solved& solved, Sink& out) {
    const Timeline& timeline = solved.shop.timeline;
    out.write(R"(<script id="jobs" type="application/json">[)");
    const char* separator = "";
    for (const ScheduledJob& entry : solved.result.schedule) {
        const Job& job = solved.job(entry);
        out.print("{}\n[{},{},\"{}\",\"{}\",\"{}\",\"{}\",{:d},\"{}\"", std::exchange(separator, ","),
                  script_string(job.id), entry.machine, solved.start_text(entry), solved.end_text(entry),
                  solved.due_text(entry), job.weight.to_string(), entry.tardy,
                  solved.words().from(solved.terms(entry).release_date));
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

void write_gantt(const Solved& solved, Sink& out) {
    begin_section("Gantt chart", "", out);
    const auto& calendar = solved.shop.timeline.calendar;
    out.print(
        R"(<div class="legend"><span><i class="key"></i>on time</span><span><i class="key tardy"></i>tardy (hatched)</span>
{}{}{}<span>&#9650; due date</span><span class="note">Point at a job for its details.</span>
<span id="controls"><input id="find" size="12" placeholder="Find a job" aria-label="Find a job by id">
<button id="further" aria-label="Zoom out">&minus;</button> <button id="closer" aria-label="Zoom in">+</button></span></div>
<noscript>The chart needs JavaScript; dfga solve --format text lists the same schedule.</noscript>
<div id="viewport" tabindex="0"><div id="extent"><canvas id="gantt" role="img" aria-label="Gantt chart"></canvas></div></div>
<div id="details" hidden></div>
)",
        (calendar && calendar->has_time_off()) || machines_pause(solved.instance)
            ? R"(<span><i class="key off"></i>time off</span>)"
            : "",
        solved.instance.machine_ready().empty() ? "" : R"(<span><i class="key busy"></i>still busy</span>)",
        solved.released() ? R"(<span><i class="key idle"></i>idle</span><span>&#9679; release date</span>)"
                          : "");
    write_gantt_jobs(solved, out);
    write_gantt_shop(solved, out);
    out.print("<script>\n{}</script>\n", assets::kGanttScript);
}

void write_convergence(const Solved& solved, Sink& out) {
    const Result& result = solved.result;
    if (result.convergence.size() < 2) {
        return begin_section("Convergence", "Neither the first schedule nor the first bound was improved on.",
                             out);
    }
    begin_section("Convergence", "", out);
    std::vector<Point> best;
    std::vector<Point> bound;
    for (const Progress& change : result.convergence) {
        best.emplace_back(change.seconds, change.best.to_double());
        bound.emplace_back(change.seconds, change.lower_bound.to_double());
    }
    best.emplace_back(result.seconds, result.objective.to_double());
    bound.emplace_back(result.seconds, result.lower_bound.to_double());
    write_legend({"best schedule", "lower bound"}, out);
    Plot plot({"", 640, 240}, {"seconds", 0, result.seconds},
              {solved.weighted() ? "tardy weight" : "tardy jobs", bound.front().second, best.front().second,
               solved.weighted() ? Axis::Kind::linear : Axis::Kind::whole},
              out);
    plot.steps(best, pen_for(0));
    plot.steps(bound, pen_for(1));
    plot.finish();
}

void write_tardy_jobs(const Solved& solved, Sink& out) {
    if (solved.result.tardy_jobs == 0)
        return begin_section("Tardy jobs", "None: every job meets its due date.", out);
    Table table = {
        "Tardy jobs",
        "",
        {"Job", ">Machine", ">Start", ">End", ">Due",
         ">Late by" + (solved.shop.timeline.unit ? "," + solved.words().unit_suffix() : ""), ">Weight"},
        {}};
    for (const ScheduledJob& entry : solved.result.schedule) {
        if (!entry.tardy) continue;
        const Job& job = solved.job(entry);
        const double lateness =
            static_cast<double>(nanos(entry.end) - nanos(solved.terms(entry).due_date)) / 1e9;
        table.rows.push_back({job.id, solved.machine_name(entry.machine), solved.start_text(entry),
                              solved.end_text(entry), solved.due_text(entry),
                              fmt::format("{:.15g}", lateness), job.weight.to_string()});
        if (table.rows.size() > kMostPageRows) break;
    }
    write_html(table, out);
}

}  // namespace

void write_html(const Solved& solved, Sink& out) {
    begin_page("Schedule of " + solved.source, out);
    write_cards(solved, out);
    write_gantt(solved, out);
    write_convergence(solved, out);
    write_tardy_jobs(solved, out);
    end_page(out);
}

}  // namespace dfga
