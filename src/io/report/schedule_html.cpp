#include <algorithm>

#include "io/report/gantt.hpp"
#include "io/report/page.hpp"
#include "io/report/plan_tables.hpp"
#include "io/report/plot.hpp"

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
    if (result.broken.empty())
        card(result.optimal() ? "Optimal" : "Gap " + solved.gap().to_string(),
             result.optimal() ? "gap 0: no schedule is better" : solved.quality());
    const ScheduledJob* latest = nullptr;
    for (const ScheduledJob& entry : result.schedule) {
        if (entry.tardy && (latest == nullptr || solved.lateness(entry) > solved.lateness(*latest)))
            latest = &entry;
    }
    if (latest != nullptr) card(solved.lateness_text(*latest), "late at most");
    if (solved.instance.has_setups())
        card(std::to_string(solved.count_setups()),
             "set-ups, of " + solved.words().span(nanos(result.total_setup_time)) + " in all");
    card(std::to_string(solved.instance.machines()),
         solved.instance.machines() == 1 ? "machine" : "machines");
    out.write("</div>\n");
    if (!result.broken.empty())
        out.print("<p class=\"warning\"><b>Status:</b> {}</p>\n", escaped(solved.broken_words()));
    for (const std::string& warning : solved.warnings)
        out.print("<p class=\"warning\"><b>Warning:</b> {}</p>\n", escaped(warning));
}

void write_run(const Solved& solved, Sink& out) {
    begin_section("The run",
                  fmt::format("{}. Columns: {}. First job: {}.", solved.run_summary(), solved.columns,
                              solved.words().first_job()),
                  out);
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

void write_table(const Table& table, Sink& out) {
    table.rows.empty() ? begin_section(table.title, table.note, out) : write_html(table, out);
}

}  // namespace

void write_html(const Solved& solved, Sink& out) {
    begin_page("Schedule of " + solved.source, out);
    write_cards(solved, out);
    write_table(late_table(solved, kMostPageRows + 1), out);
    write_gantt(solved, out);
    if (solved.shop.changes) write_table(changes_table(solved, kMostPageRows + 1), out);
    write_table(load_table(solved, kMostPageRows + 1), out);
    write_run(solved, out);
    write_convergence(solved, out);
    end_page(out);
}

}  // namespace dfga
