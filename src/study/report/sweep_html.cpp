#include <algorithm>

#include "io/report/page.hpp"
#include "io/report/plot.hpp"
#include "study/report/heat_map.hpp"
#include "study/report/sweep_report.hpp"

namespace dfga {
namespace {

/// More would not be read; the tables have them all.
constexpr std::size_t kMostCharts = 36;
constexpr std::size_t kMostSeries = 14;
constexpr double kChartWidth = 376;
constexpr double kChartHeight = 220;

/// References come last, and have one run each: they set the yardstick rather than make a series.
std::size_t series_count(const Grid& grid) {
    const auto compared = std::count_if(grid.variants().begin(), grid.variants().end(),
                                        [](const Variant& each) { return !each.reference; });
    return std::min(static_cast<std::size_t>(compared), kMostSeries);
}

Axis objective_axis(const CellFindings& cell, std::span<const GroupFindings> groups, bool from_the_start) {
    const double best = cell.best.mean().value_or(0);
    Axis axis = {"objective", best, best, Axis::Kind::whole};
    for (const GroupFindings& group : groups) {
        Sample first_values;
        for (const Record& record : group.records) {
            first_values.add(record.convergence.front().best);
            if (record.objective.places() > 0) axis.kind = Axis::Kind::linear;
            if (from_the_start) continue;
            axis.low = std::min(axis.low, record.objective.to_double());
            axis.high = std::max(axis.high, record.objective.to_double());
        }
        if (from_the_start) axis.high = std::max(axis.high, first_values.mean().value_or(best));
    }
    return axis;
}

void draw_yardstick(Plot& plot, const CellFindings& cell, double right) {
    const double best = cell.best.mean().value_or(0);
    plot.line({0, best}, {right, best}, {"#8a95a1", "1 3"});
}

void draw_distribution(const Grid& grid, const std::string& title, const CellFindings& cell, Sink& out) {
    const auto groups = std::span(cell.groups).first(series_count(grid));
    const auto slots = static_cast<double>(groups.size());
    Plot plot({title, kChartWidth, kChartHeight}, {"", 0, slots}, objective_axis(cell, groups, false), out);
    draw_yardstick(plot, cell, slots);
    for (std::size_t at = 0; at < groups.size(); ++at) {
        std::vector<double> values;
        for (const Record& record : groups[at].records) values.push_back(record.objective.to_double());
        if (values.empty()) continue;
        std::sort(values.begin(), values.end());
        const auto quartile = [&](std::size_t which) {
            return (values[(values.size() - 1) * which / 4] + values[((values.size() - 1) * which + 3) / 4]) /
                   2;
        };
        const double middle = static_cast<double>(at) + 0.5;
        const Pen pen = {pen_for(at).colour, "none"};
        const std::string& name = grid.variants()[at].name;
        plot.line({middle, quartile(0)}, {middle, quartile(1)}, pen);
        plot.line({middle, quartile(3)}, {middle, quartile(4)}, pen);
        plot.box({middle - 0.25, quartile(1)}, {middle + 0.25, quartile(3)}, pen,
                 fmt::format("{}: least {}, quartiles {}, {} and {}, most {}", name, quartile(0), quartile(1),
                             quartile(2), quartile(3), quartile(4)));
        plot.line({middle - 0.32, quartile(2)}, {middle + 0.32, quartile(2)}, pen);
        plot.label(middle, name.size() * groups.size() <= 44 ? name : std::to_string(at + 1));
    }
    plot.finish();
}

/// A run that has ended keeps its last value.
std::vector<Point> mean_curve(std::span<const Record> records, std::int64_t last) {
    std::vector<Point> curve;
    for (std::int64_t generation = 0; !records.empty(); generation = checkpoint(generation + 1)) {
        Sample values;
        for (const Record& record : records) {
            auto step = record.convergence.begin();
            while (step + 1 != record.convergence.end() && step[1].generation <= generation) ++step;
            values.add(step->best);
        }
        curve.emplace_back(static_cast<double>(std::min(generation, last)), values.mean().value_or(0));
        if (generation >= last) break;
    }
    return curve;
}

void draw_convergence(const Grid& grid, const std::string& title, const CellFindings& cell, Sink& out) {
    const auto groups = std::span(cell.groups).first(series_count(grid));
    std::int64_t last = 1;
    for (const GroupFindings& group : groups) {
        for (const Record& record : group.records) last = std::max(last, record.generations);
    }
    Plot plot({title, kChartWidth, kChartHeight},
              {"generation", 0, static_cast<double>(last), Axis::Kind::logarithmic},
              objective_axis(cell, groups, true), out);
    draw_yardstick(plot, cell, static_cast<double>(last));
    for (std::size_t at = 0; at < groups.size(); ++at)
        plot.steps(mean_curve(groups[at].records, last), pen_for(at));
    plot.finish();
}

template <class Draw>
void write_charts(const Findings& findings, Draw draw, Sink& out) {
    const Grid& grid = findings.grid();
    std::vector<std::string> names;
    for (std::size_t at = 0; at < series_count(grid); ++at)
        names.push_back(fmt::format("{}. {}", at + 1, grid.variants()[at].name));
    write_legend(names, out);
    out.write("<div class=\"charts\">");
    std::size_t drawn = 0;
    for (std::size_t at = 0; at < findings.cells().size(); ++at) {
        const CellFindings& cell = findings.cells()[at];
        if (cell.best.count() > 0 && ++drawn <= kMostCharts) draw(grid, grid.cells()[at].name, cell, out);
    }
    out.write("</div>\n");
    if (drawn > kMostCharts || names.size() == kMostSeries) {
        out.print("<p class=\"note\">Charts show the first {} problems and {} variants at most.</p>\n",
                  kMostCharts, kMostSeries);
    }
}

}  // namespace

void write_html(const Findings& findings, Sink& out) {
    begin_page("Sweep " + findings.name, out);
    for (const std::string& line : sweep_summary(findings)) out.print("<p>{}</p>\n", escaped(line));
    if (findings.missing() > 0) write_html(missing_table(findings), out);
    if (!findings.records().empty()) {
        begin_section("Distribution of results",
                      "Lower is better. Boxes span the middle half of the runs, and whiskers all of them. "
                      "The dotted line is the "
                      "yardstick: the optimum where that is proved, otherwise the best known value.",
                      out);
        write_charts(findings, draw_distribution, out);
        begin_section("Convergence", "The best value so far, averaged over runs.", out);
        write_charts(findings, draw_convergence, out);
        write_heat_maps(findings, series_count(findings.grid()), out);
    }
    for (const Table& table : result_tables(findings)) write_html(table, out);
    end_page(out);
}

}  // namespace dfga
