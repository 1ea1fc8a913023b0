// The two forms of a schedule that programs read. Numbers are written as exact decimals, never through a
// double.
#include <fmt/format.h>
#include <algorithm>
#include <utility>

#include "io/schedule/schedule_file.hpp"
#include "io/table/csv.hpp"
#include "model/machine_details.hpp"
#include "report/json_string.hpp"
#include "report/solved.hpp"
#include "support/names.hpp"

namespace dfga {
namespace {

/// All up to the first entry of the schedule.
void begin_json(const Solved& solved, Sink& out) {
    const Result& result = solved.result;
    out.print(
        "{{\n"
        "  \"format_version\": {}, \"method\": \"{}\", \"seed\": {}, \"jobs\": {}, \"machines\": {},\n"
        "  \"status\": \"{}\", \"stopped_by\": \"{}\", \"generations\": {},\n"
        "  \"tardy_jobs\": {}, \"objective\": {}, \"lower_bound\": {}, \"seconds\": {:.6f},\n"
        "  \"columns\": {},\n  \"warnings\": {},\n  \"unused\": {},\n",
        kScheduleFormatVersion, name_of(solved.options.method), solved.options.seed,
        solved.instance.jobs().size(), solved.instance.machines(), result.optimal() ? "optimal" : "feasible",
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
    out.write("  \"schedule\": [");
}

/// For a pass over the whole schedule, whose jobs lie all over a long list.
const ScheduledJob& entry_at(const Solved& solved, std::size_t place) {
    const Schedule& schedule = solved.result.schedule;
    prefetch_terms(place, schedule.size(),
                   [&](std::size_t at) -> const Job& { return solved.job(schedule[at]); });
    return schedule[place];
}

constexpr std::string_view kEndOfJson = "\n  ]\n}\n";

}  // namespace

void write_json_without_entries(const Solved& solved, Sink& out) {
    begin_json(solved, out);
    out.write(kEndOfJson);
}

void write_json(const Solved& solved, Sink& out) {
    begin_json(solved, out);
    const bool released = solved.released();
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
        out.write("}");
        separator = ",";
    }
    out.write(kEndOfJson);
}

void write_csv(const Solved& solved, Sink& out) {
    const bool released = solved.released();
    out.print("job,machine,start,end,due_date,tardy{}{}{}\n", released ? ",release_date" : "",
              solved.dated() ? ",starts_at,ends_at,due_at" : "", solved.named() ? ",machine_name" : "");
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
        out.write("\n");
    }
}

}  // namespace dfga
