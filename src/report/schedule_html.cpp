#include <algorithm>
#include <nlohmann/json.hpp>

#include "model/exact.hpp"
#include "report/assets.hpp"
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
    card(std::to_string(solved.instance.machines()),
         solved.instance.machines() == 1 ? "machine" : "machines");
    out.print("</div>\n<p class=\"note\">Run: {}. Columns: {}.</p>\n", escaped(solved.run_summary()),
              escaped(solved.columns));
    for (const std::string& warning : solved.warnings)
        out.print("<p class=\"warning\"><b>Warning:</b> {}</p>\n", escaped(warning));
}

/// With no '<' in it, no id can end the script element that holds it.
std::string script_string(const std::string& text) {
    std::string safe;
    for (const char c :
         nlohmann::json(printable(text)).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace)) {
        safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
    }
    return safe;
}

void write_gantt(const Solved& solved, Sink& out) {
    begin_section("Gantt chart", "", out);
    out.print(
        R"(<div class="legend"><span><i class="key"></i>on time</span><span><i class="key tardy"></i>tardy (hatched)</span>
{}{}<span>&#9650; due date</span><span class="note">Point at a job for its details.</span>
<span id="controls"><input id="find" size="12" placeholder="Find a job" aria-label="Find a job by id">
<button id="further" aria-label="Zoom out">&minus;</button> <button id="closer" aria-label="Zoom in">+</button></span></div>
<noscript>The chart needs JavaScript; dfga solve --format text lists the same schedule.</noscript>
<div id="viewport" tabindex="0"><div id="extent"><canvas id="gantt" role="img" aria-label="Gantt chart"></canvas></div></div>
<div id="details" hidden></div>
<script id="jobs" type="application/json">[)",
        solved.instance.machine_ready().empty() ? "" : R"(<span><i class="key busy"></i>still busy</span>)",
        solved.released() ? R"(<span><i class="key idle"></i>idle</span><span>&#9679; release date</span>)"
                          : "");
    const char* separator = "";
    for (const ScheduledJob& entry : solved.result.schedule) {
        const Job& job = solved.job(entry);
        out.print("{}\n[{},{},\"{}\",\"{}\",\"{}\",\"{}\",{:d},\"{}\"]", std::exchange(separator, ","),
                  script_string(job.id), entry.machine, entry.start.to_string(), entry.end.to_string(),
                  job.due_date.to_string(), job.weight.to_string(), entry.tardy,
                  job.release_date.to_string());
    }
    out.write("]</script>\n<script id=\"ready\" type=\"application/json\">[");
    separator = "";
    for (const Decimal time : solved.instance.machine_ready())
        out.print("{}{}", std::exchange(separator, ","), time.to_string());
    out.print("]</script>\n<script>\n{}</script>\n", assets::kGanttScript);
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
        "Tardy jobs", "", {"Job", ">Machine", ">Start", ">End", ">Due", ">Late by", ">Weight"}, {}};
    for (const ScheduledJob& entry : solved.result.schedule) {
        if (!entry.tardy) continue;
        const Job& job = solved.job(entry);
        const double lateness = static_cast<double>(nanos(entry.end) - nanos(job.due_date)) / 1e9;
        table.rows.push_back({job.id, std::to_string(entry.machine), entry.start.to_string(),
                              entry.end.to_string(), job.due_date.to_string(),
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
