#include <algorithm>

#include "io/report/figures.hpp"
#include "study/report/sweep_report.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Row = std::vector<std::string>;
using Show = std::string (*)(double);

std::string signed_duration(double seconds) {
    return (seconds < 0 ? "-" : "") + duration_words(std::abs(seconds));
}

std::string shown(const std::optional<double>& value, Show show, const char* otherwise = "-") {
    return value ? show(*value) : otherwise;
}

std::string shown(const std::optional<Interval>& interval, Show show) {
    return interval ? show(interval->low) + " to " + show(interval->high) : "too few runs";
}

/// Calls `fill` for each group that has runs, with the row begun.
template <class Fill>
Table group_table(const Findings& findings, Table table, Fill fill) {
    table.headings.insert(table.headings.begin(), {"Problem", "Method"});
    for (std::size_t cell = 0; cell < findings.cells().size(); ++cell) {
        const CellFindings& found = findings.cells()[cell];
        for (std::size_t variant = 0; variant < found.groups.size(); ++variant) {
            if (found.groups[variant].records.empty()) continue;
            Row row = fill(found, found.groups[variant]);
            row.insert(row.begin(),
                       {findings.grid().cells()[cell].name, findings.grid().variants()[variant].name});
            table.rows.push_back(std::move(row));
        }
    }
    return table;
}

template <class Fill>
Table comparison_table(const Findings& findings, const std::vector<ComparisonSet>& sets, Table table,
                       Fill fill) {
    table.headings.insert(table.headings.begin(), {"Problem", "First", "Second"});
    table.headings.insert(table.headings.end(), {">Difference", ">95% interval", ">t", ">df", ">p", ">Holm",
                                                 ">Wilcoxon p", ">Holm", "Finding"});
    const std::vector<Variant>& variants = findings.grid().variants();
    for (const ComparisonSet& set : sets) {
        for (const Comparison& pair : set.comparisons)
            fill(pair, table.rows.emplace_back(
                           Row{set.name, variants[pair.first].name, variants[pair.second].name}));
    }
    return table;
}

std::string probability(double p) {
    return p < 1e-4 ? "<0.0001" : p > 1 - 1e-4 ? ">0.9999" : fmt::format("{:.4f}", p);
}

void add_test(Row& row, const MeanTest& test, Show show) {
    row.push_back(shown(test.difference, show));
    std::string finding = finding_words(test);
    if (const auto& found = test.statistic) {
        row.insert(row.end(), {shown(found->interval, show), fmt::format("{:.3f}", found->t),
                               fmt::format("{:.1f}", found->degrees_of_freedom), probability(found->p),
                               probability(found->holm)});
        if (test.finding != MeanTest::Finding::no_difference && found->holm >= kSignificanceLevel)
            finding += ", but not by Holm";
    } else {
        row.insert(row.end(), 5, "-");
    }
    if (test.ranks) {
        row.insert(row.end(), {probability(test.ranks->p), probability(test.ranks->holm)});
    } else {
        row.insert(row.end(), 2, "-");
    }
    row.push_back(finding);
}

void add_objective_test(const Comparison& pair, Row& row) {
    row.push_back(shown(pair.improvement, percent, pair.objective.difference ? "second is 0" : "-"));
    add_test(row, pair.objective, figure);
}

std::string yardstick(const CellFindings& cell) {
    const double best = cell.best.mean().value_or(0);
    return cell.best.count() == 1 ? fmt::format("{} {}", cell.yardstick(), best)
                                  : fmt::format("mean {} {}", cell.yardstick(), figure(best));
}

Table results(const Findings& findings) {
    return group_table(
        findings,
        {"Results (the paper's Table VI)",
         "The objective is the number of tardy jobs, or their weight. Deviation is that of the mean from the "
         "yardstick.",
         {">Runs", ">Mean", ">S.D.", ">95% interval", "Yardstick", ">Deviation", ">Time per run"},
         {}},
        [](const CellFindings& cell, const GroupFindings& group) -> Row {
            const std::string from_zero = figure(group.excess.mean().value_or(0)) + " above 0";
            return {std::to_string(group.records.size()),
                    shown(group.objective.mean(), figure),
                    shown(group.objective.deviation(), figure, "one run"),
                    shown(group.objective.mean_interval(), figure),
                    yardstick(cell),
                    group.deviation            ? percent(*group.deviation)
                    : group.excess.mean() == 0 ? "none"
                                               : from_zero,
                    shown(group.seconds.mean(), duration_words)};
        });
}

Table objective_tests(const Findings& findings) {
    return comparison_table(
        findings, findings.by_problem(),
        {"Is the first method better? (Table VII)",
         "One-sided t-tests at the 0.05 level, paired by instance where there are several and otherwise "
         "Welch's. p is for a lower mean objective with the first.\nWilcoxon's signed-rank test is of the "
         "same "
         "pairs. Holm is the test's two-sided p, corrected for all the rows.",
         {">Improvement"},
         {}},
        add_objective_test);
}

Table pooled_tests(const Findings& findings) {
    return comparison_table(
        findings, findings.pooled(),
        {"Is it better over all the files?",
         "The same tests, paired by file. Files with large objectives weigh more in the t-test.",
         {">Improvement"},
         {}},
        add_objective_test);
}

Table frequencies(const Findings& findings) {
    return group_table(findings,
                       {"How often, and how soon, the yardstick was reached (Tables VIII and IX)",
                        "Times are those of the runs that reached it, up to that moment.",
                        {"Yardstick", ">Reached", ">Share", ">95% interval", ">Mean time", ">95% interval"},
                        {}},
                       [](const CellFindings& cell, const GroupFindings& group) -> Row {
                           const std::int64_t hits = group.seconds_to_best.count();
                           const std::int64_t runs = group.objective.count();
                           auto interval = group.seconds_to_best.mean_interval();
                           if (interval) interval->low = std::max(interval->low, 0.0);
                           return {cell.yardstick(),
                                   fmt::format("{} of {}", hits, runs),
                                   percent(100 * static_cast<double>(hits) / static_cast<double>(runs)),
                                   shown(share_interval(hits, runs), percent),
                                   shown(group.seconds_to_best.mean(), duration_words, "never"),
                                   hits == 0 ? "-" : shown(interval, duration_words)};
                       });
}

Table time_tests(const Findings& findings) {
    return comparison_table(
        findings, findings.by_problem(),
        {"Does the first method get there sooner? (Table X)",
         "The same test on the times of the runs that reached the yardstick.",
         {},
         {}},
        [](const Comparison& pair, Row& row) { add_test(row, pair.seconds_to_best, signed_duration); });
}

}  // namespace

std::string finding_words(const MeanTest& test) {
    switch (test.finding) {
        case MeanTest::Finding::lower:
            return "first is lower";
        case MeanTest::Finding::higher:
            return "first is higher";
        case MeanTest::Finding::no_difference:
            return "no significant difference";
        case MeanTest::Finding::both_constant:
            return test.difference == 0  ? "no variation: always equal"
                   : test.difference < 0 ? "no variation: first always lower"
                                         : "no variation: first always higher";
        case MeanTest::Finding::too_few_runs:
            break;
    }
    return "too few runs to test";
}

std::vector<std::string> sweep_summary(const Findings& findings) {
    const Grid& grid = findings.grid();
    std::vector<std::string> lines = {fmt::format(
        "{} of {} done{}; {}, {}, seed {}.", findings.records().size(),
        counted(static_cast<long long>(grid.runs()), "run"), findings.missing() > 0 ? " (unfinished)" : "",
        counted(std::ssize(grid.cells()), "problem"), counted(std::ssize(grid.variants()), "method variant"),
        grid.plan().seed)};
    if (grid.plan().instances > 1 && !grid.plan().sizes.empty()) {
        lines.push_back(
            fmt::format("Each size pools {} instances. Deviations measure each run from its own instance's "
                        "yardstick, and tests pair the methods by instance.",
                        grid.plan().instances));
    }
    for (const Provenance& origin : findings.provenance) {
        lines.push_back(fmt::format("dfga {} on {}, back end {}, {}.", origin.version, origin.cpu,
                                    origin.backend, counted(origin.threads, "thread")));
    }
    return lines;
}

Table missing_table(const Findings& findings) {
    Table table = {"Missing runs",
                   "The same dfga sweep command runs them.",
                   {"Problem", "Method", ">Missing", ">Planned"},
                   {}};
    for (std::size_t cell = 0; cell < findings.cells().size(); ++cell) {
        for (std::size_t variant = 0; variant < findings.grid().variants().size(); ++variant) {
            const GroupFindings& group = findings.cells()[cell].groups[variant];
            if (group.records.size() == group.planned) continue;
            table.rows.push_back(
                {findings.grid().cells()[cell].name, findings.grid().variants()[variant].name,
                 std::to_string(group.planned - group.records.size()), std::to_string(group.planned)});
            if (const std::string* const reason =
                    findings.failure_in(cell * findings.grid().variants().size() + variant)) {
                table.rows.back().push_back(*reason);
                table.headings.resize(table.rows.back().size(), "Why one failed");
            }
        }
    }
    for (Row& row : table.rows) row.resize(table.headings.size());
    return table;
}

std::vector<Table> result_tables(const Findings& findings) {
    std::vector<Table> tables;
    for (const auto make : {results, objective_tests, pooled_tests, frequencies, time_tests}) {
        if (Table table = make(findings); !table.rows.empty()) tables.push_back(std::move(table));
    }
    return tables;
}

void write_text(const Findings& findings, Sink& out) {
    out.print("Sweep {}\n", printable(findings.name));
    for (const std::string& line : sweep_summary(findings)) out.print("{}\n", printable(line));
    if (findings.missing() > 0) write_text(missing_table(findings), out);
    for (const Table& table : result_tables(findings)) write_text(table, out);
}

}  // namespace dfga
