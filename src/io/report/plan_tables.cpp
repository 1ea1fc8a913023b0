#include "io/report/plan_tables.hpp"

#include <fmt/format.h>

#include "io/notation/written_date.hpp"
#include "io/report/late_jobs.hpp"
#include "io/report/machine_load.hpp"
#include "model/job_index.hpp"

namespace dfga {

std::vector<std::size_t> telling_columns(const OtherColumns& others) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < others.titles.size(); ++column) {
        if (!others.repeated[column]) columns.push_back(column);
    }
    return columns;
}

std::string other_text(const Solved& solved, const ScheduledJob& entry, std::size_t column) {
    const auto& row = solved.shop.other_columns.rows[solved.row(entry)];
    return column < row.size() ? shown({row[column].text, row[column].kind}) : "";
}

Table late_table(const Solved& solved, std::size_t most_rows) {
    constexpr std::size_t kMostOwnColumns = 3;
    const Result& result = solved.result;
    Table table = {"Late jobs",
                   result.tardy_jobs == 0
                       ? "None: every job meets its due date."
                       : "The heaviest come first. At best is when a job would end if it were the only one.",
                   {"Job"},
                   {}};
    const OtherColumns& others = solved.shop.other_columns;
    std::vector<std::size_t> own = telling_columns(others);
    std::erase_if(own, [&](std::size_t column) { return others.used[column]; });
    own.resize(std::min(own.size(), kMostOwnColumns));
    // A space keeps a title that starts with > from being taken for that of figures.
    for (const std::size_t column : own)
        table.headings.push_back((others.titles[column].starts_with('>') ? " " : "") + others.titles[column]);
    table.headings.insert(table.headings.end(),
                          {">Weight", "Due", "Ends", ">Late by", "Why", "At best", "Machine"});
    for (const LateJob& late : worst_late_jobs(solved, most_rows)) {
        const ScheduledJob& entry = *late.entry;
        std::vector<std::string>& row = table.rows.emplace_back(1, solved.job(entry).id);
        for (const std::size_t column : own) row.push_back(other_text(solved, entry, column));
        row.insert(row.end(),
                   {solved.job(entry).weight.to_string(), solved.due_text(entry), solved.end_text(entry),
                    solved.lateness_text(entry),
                    fmt::format("{}{}", solved.is_broken(entry) ? "BROKEN; " : "", reason_words(late.reason)),
                    solved.end_text(late.earliest), solved.machine_name(entry.machine)});
    }
    return table;
}

Table load_table(const Solved& solved, std::size_t most_rows) {
    const LoadReport report = load_of(solved);
    const bool setups = solved.instance.has_setups();
    const std::optional<TimeUnit> unit = solved.shop.timeline.unit;
    const bool in_hours = unit && unit <= TimeUnit::hours && (solved.dated() || unit >= TimeUnit::minutes);
    const double factor =
        in_hours ? static_cast<double>(kMilliseconds.at(static_cast<std::size_t>(*unit))) / 3.6e6 : 1;
    Table table = {"Load",
                   fmt::format("Each machine's working time{}, from when it is free until the plan ends.",
                               in_hours ? " in hours"
                               : unit   ? fmt::format(" in {}", name_of(*unit))
                                        : ""),
                   {"Machine"},
                   {}};
    if (!report.weeks.empty()) table.headings.emplace_back("Week of");
    table.headings.emplace_back(">Work");
    if (setups) table.headings.insert(table.headings.end(), {">Set-up", ">Set-ups"});
    table.headings.insert(table.headings.end(), {">Idle", ">Busy, %"});
    const auto add = [&](std::int64_t machine, const std::string& week, const Load& load) {
        const auto figure = [&](Int128 count) {
            return fmt::format("{:.1f}", static_cast<double>(count) / 1e9 * factor);
        };
        std::vector<std::string>& row = table.rows.emplace_back(1, solved.machine_name(machine));
        if (!week.empty()) row.push_back(week);
        row.push_back(figure(load.work));
        if (setups) row.insert(row.end(), {figure(load.setup), std::to_string(load.setups)});
        const auto busy = static_cast<double>(load.work + load.setup);
        row.insert(
            row.end(),
            {figure(load.idle),
             fmt::format("{:.0f}", busy > 0 ? 100 * busy / (busy + static_cast<double>(load.idle)) : 0)});
    };
    for (const MachineLoad& each : report.machines) {
        if (table.rows.size() >= most_rows) break;
        for (std::size_t week = 0; week < report.weeks.size(); ++week)
            add(each.machine, plain_text(report.weeks[week]).substr(0, std::size("Mon 2027-03-01") - 1),
                each.by_week[week]);
        if (report.weeks.size() != 1) add(each.machine, report.weeks.empty() ? "" : "all", each.total);
    }
    return table;
}

Table changes_table(const Solved& solved, std::size_t most_rows) {
    const Changes& changes = solved.shop.changes.value();
    Table table = {"Changes since the earlier plan", "", {"Change", "Job", "Machine", "Starts"}, {}};
    const JobIndex index(solved.instance.jobs());
    std::vector<const ScheduledJob*> entry_of(solved.instance.jobs().size());
    for (const ScheduledJob& entry : solved.result.schedule) entry_of[entry.job] = &entry;
    for (const auto& [what, ids] : {std::pair("newly late", &changes.newly_tardy),
                                    {"no longer late", &changes.rescued},
                                    {"on another machine", &changes.moved},
                                    {"added", &changes.added},
                                    {"gone", &changes.gone}}) {
        for (const std::string& id :
             std::span(*ids).first(std::min(ids->size(), most_rows - table.rows.size()))) {
            const std::optional<std::size_t> job = index.find(id);
            table.rows.push_back({what, id, job ? solved.machine_name(entry_of[*job]->machine) : "",
                                  job ? solved.start_text(*entry_of[*job]) : ""});
        }
    }
    if (table.rows.empty())
        table.note = "None: every job is on its machine, and as late or on time as it was.";
    return table;
}

}  // namespace dfga
