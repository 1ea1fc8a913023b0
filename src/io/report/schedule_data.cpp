// The two forms of a schedule that programs read. Numbers are written as exact decimals, never through a
// double.
#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "io/report/json_string.hpp"
#include "io/report/late_jobs.hpp"
#include "io/report/machine_load.hpp"
#include "io/schedule/schedule_file.hpp"
#include "io/table/csv.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "support/names.hpp"

namespace dfga {
namespace {

void write_tardy(const Solved& solved, Sink& out) {
    out.write("  \"tardy\": [");
    const char* separator = "";
    for (const LateJob& late : late_jobs(solved)) {
        out.print("{}\n    {{\"job\": {}, \"late_by\": {}, \"earliest_end\": {}, \"reason\": \"{}\"",
                  std::exchange(separator, ","), json_string(solved.job(*late.entry).id),
                  nanos_text(solved.lateness(*late.entry)), late.earliest.end.to_string(),
                  name_of(late.reason));
        if (solved.dated())
            out.print(R"(, "earliest_ends_at": "{}")", iso_text(solved.ends_at(late.earliest)));
        out.write("}");
    }
    out.write("],\n");
}

void write_load(const Solved& solved, Sink& out) {
    const auto write_parts = [&](const Load& load) {
        out.print(R"(, "work": {}, "setup": {}, "idle": {}, "setups": {})", nanos_text(load.work),
                  nanos_text(load.setup), nanos_text(load.idle), load.setups);
    };
    const LoadReport report = load_of(solved);
    out.write("  \"load\": [");
    const char* separator = "";
    for (const MachineLoad& each : report.machines) {
        out.print("{}\n    {{\"machine\": {}", std::exchange(separator, ","), each.machine);
        if (solved.named())
            out.print(", \"machine_name\": {}", json_string(solved.machine_name(each.machine)));
        write_parts(each.total);
        for (std::size_t week = 0; week < report.weeks.size(); ++week) {
            out.print("{}\n      {{\"week\": \"{}\"", week == 0 ? ", \"weeks\": [" : ",",
                      iso_text(report.weeks[week]).substr(0, 10));
            write_parts(each.by_week[week]);
            out.write(week + 1 == report.weeks.size() ? "}]" : "}");
        }
        out.write("}");
    }
    out.write("],\n");
}

/// The fields that do not grow with the schedule, but for the changes.
void begin_json(const Solved& solved, Sink& out) {
    const Result& result = solved.result;
    out.print(
        "{{\n"
        "  \"format_version\": {}, \"method\": \"{}\", \"seed\": {}, \"jobs\": {}, \"machines\": {},\n"
        "  \"status\": \"{}\", \"stopped_by\": \"{}\", \"generations\": {},\n"
        "  \"tardy_jobs\": {}, \"objective\": {}, \"lower_bound\": {}, \"seconds\": {:.6f},\n"
        "  \"columns\": {},\n  \"warnings\": {},\n  \"unused\": {},\n",
        kScheduleFormatVersion, name_of(solved.options.method), solved.options.seed,
        solved.instance.jobs().size(), solved.instance.machines(), solved.status(),
        solved.running ? "running" : name_of(result.stopped_by), result.generations, result.tardy_jobs,
        result.objective.to_string(), result.lower_bound.to_string(), result.seconds,
        json_string(solved.columns), json_strings(solved.warnings), json_strings(solved.shop.unused));
    if (!solved.instance.machine_ready().empty()) {
        out.write("  \"machine_ready\": [");
        for (std::int64_t machine = 1; machine <= solved.instance.machines(); ++machine)
            out.print("{}{}", machine > 1 ? ", " : "", solved.ready(machine).to_string());
        out.write("],\n");
    }
    if (const std::vector<Decimal>& speeds = MachineDetails::of(solved.instance).speeds(); !speeds.empty()) {
        const char* separator = "  \"machine_speeds\": [";
        for (const Decimal speed : speeds)
            out.print("{}{}", std::exchange(separator, ", "), speed.to_string());
        out.write("],\n");
    }
    const Tardiness late = solved.tardiness();
    out.print("  \"total_tardiness\": {}, \"weighted_tardiness\": {},\n", late.total, late.weighted);
    const Timeline& timeline = solved.shop.timeline;
    if (timeline.unit) out.print("  \"time_unit\": \"{}\",\n", name_of(*timeline.unit));
    if (timeline.calendar) out.print("  \"start\": \"{}\",\n", iso_text(timeline.calendar->start()));
    if (solved.instance.has_setups())
        out.print("  \"total_setup_time\": {},\n", result.total_setup_time.to_string());
    if (solved.instance.has_hard_limits()) {
        std::vector<std::string> ids;
        for (const std::size_t job : result.broken) ids.push_back(solved.instance.jobs()[job].id);
        out.print("  \"broken\": {},\n", json_strings(ids));
    }
    if (const auto& changes = solved.shop.changes)
        out.print(
            "  \"changes\": {{\"moved\": {}, \"newly_tardy\": {}, \"rescued\": {}, \"added\": {}, \"gone\": "
            "{}}},\n",
            json_strings(changes->moved), json_strings(changes->newly_tardy), json_strings(changes->rescued),
            json_strings(changes->added), json_strings(changes->gone));
}

/// For a pass over the whole schedule, whose jobs lie all over a long list.
const ScheduledJob& entry_at(const Solved& solved, std::size_t place) {
    const Schedule& schedule = solved.result.schedule;
    prefetch_terms(place, schedule.size(),
                   [&](std::size_t at) -> const Job& { return solved.job(schedule[at]); });
    return schedule[place];
}

constexpr std::string_view kStartOfEntries = "  \"schedule\": [";
constexpr std::string_view kEndOfJson = "\n  ]\n}\n";

}  // namespace

void write_json_without_entries(const Solved& solved, Sink& out) {
    begin_json(solved, out);
    out.write(kStartOfEntries);
    out.write(kEndOfJson);
}

void write_json(const Solved& solved, Sink& out) {
    begin_json(solved, out);
    write_tardy(solved, out);
    write_load(solved, out);
    out.write(kStartOfEntries);
    const bool released = solved.released();
    const bool families = solved.has_families();
    const char* separator = "";
    for (std::size_t place = 0; place < solved.result.schedule.size(); ++place) {
        const ScheduledJob& entry = entry_at(solved, place);
        const Job& job = solved.job(entry);
        const Terms terms = solved.terms(entry);
        const bool due = solved.words().has_due_date(terms);
        out.print(
            "{}\n    {{\"job\": {}, \"machine\": {}, \"start\": {}, \"end\": {}, \"due_date\": {}, "
            "\"tardy\": {}",
            separator, json_string(job.id), entry.machine, entry.start.to_string(), entry.end.to_string(),
            due ? terms.due_date.to_string() : "null", entry.tardy);
        if (released) out.print(", \"release_date\": {}", terms.release_date.to_string());
        if (solved.dated()) {
            out.print(R"(, "starts_at": "{}", "ends_at": "{}", "due_at": {})",
                      iso_text(solved.starts_at(entry)), iso_text(solved.ends_at(entry)),
                      due ? '"' + iso_text(solved.due_at(entry)) + '"' : "null");
        }
        if (solved.named())
            out.print(", \"machine_name\": {}", json_string(solved.machine_name(entry.machine)));
        if (solved.instance.has_setups()) out.print(", \"setup\": {}", entry.setup.to_string());
        if (families) out.print(", \"family\": {}", json_string(family_of(job)));
        out.write("}");
        separator = ",";
    }
    out.write(kEndOfJson);
}

void write_csv(const Solved& solved, Sink& out) {
    const bool released = solved.released();
    const bool families = solved.has_families();
    out.print("job,machine,start,end,due_date,tardy{}{}{}{}{}\n", released ? ",release_date" : "",
              solved.dated() ? ",starts_at,ends_at,due_at" : "", solved.named() ? ",machine_name" : "",
              solved.instance.has_setups() ? ",setup" : "", families ? ",family" : "");
    for (std::size_t place = 0; place < solved.result.schedule.size(); ++place) {
        const ScheduledJob& entry = entry_at(solved, place);
        const Job& job = solved.job(entry);
        const Terms terms = solved.terms(entry);
        const bool due = solved.words().has_due_date(terms);
        out.print("{},{},{},{},{},{}", csv_text(job.id), entry.machine, entry.start.to_string(),
                  entry.end.to_string(), due ? terms.due_date.to_string() : "", entry.tardy);
        if (released) out.print(",{}", terms.release_date.to_string());
        if (solved.dated())
            out.print(",{},{},{}", iso_text(solved.starts_at(entry)), iso_text(solved.ends_at(entry)),
                      due ? iso_text(solved.due_at(entry)) : "");
        if (solved.named()) out.print(",{}", csv_text(solved.machine_name(entry.machine)));
        if (solved.instance.has_setups()) out.print(",{}", entry.setup.to_string());
        if (families) out.print(",{}", csv_text(family_of(job)));
        out.write("\n");
    }
}

}  // namespace dfga
