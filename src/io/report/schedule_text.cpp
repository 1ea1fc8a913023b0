#include <fmt/format.h>

#include <algorithm>

#include "io/report/solved.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// One long id should not push every row off the screen.
constexpr std::size_t kWidestId = 32;

/// Padded to the column's places, so that the points line up.
std::string aligned(Decimal value, int places) {
    const int missing = places - value.places() + (places > 0 && value.places() == 0 ? 1 : 0);
    return value.to_string().append(static_cast<std::size_t>(missing), ' ');
}

}  // namespace

void write_text(const Solved& solved, Sink& out) {
    const Schedule& schedule = solved.result.schedule;
    const JobWords words = solved.words();
    std::size_t id_width = 3;
    int places = 0;
    double largest = 1;
    for (const ScheduledJob& entry : schedule) {
        id_width = std::max(id_width, std::min(solved.job(entry).id.size(), kWidestId));
        const Terms job = solved.terms(entry);
        places = std::max({places, entry.start.places(), entry.end.places(), job.due_date.places(),
                           job.release_date.places()});
        largest = std::max({largest, entry.end.to_double(),
                            words.has_due_date(job) ? std::abs(job.due_date.to_double()) : 0});
    }
    const bool dated = solved.dated();
    std::size_t width =
        dated ? 0 : std::max<std::size_t>(fmt::formatted_size("-{:.{}f}", largest, places), 5);
    for (std::size_t at = 0; dated && at < schedule.size(); ++at)
        width = std::max({width, solved.end_text(schedule[at]).size(), solved.due_text(schedule[at]).size()});

    for (const auto& [label, value] : solved.summary()) out.print("{:<12} {}\n", label, value);
    const bool released = solved.released();
    std::string text;
    const auto line = [&](std::string_view id, std::string_view release, std::string_view start,
                          std::string_view end, std::string_view due, std::string_view note) {
        text = fmt::format("  {:<{}}", id, id_width);
        if (released)
            fmt::format_to(std::back_inserter(text), "  {:>{}}", release, std::max<std::size_t>(width, 7));
        fmt::format_to(std::back_inserter(text), "  {0:>{4}}  {1:>{4}}  {2:>{4}}{3}", start, end, due, note,
                       width);
        out.print("{}\n", text.erase(text.find_last_not_of(' ') + 1));
    };
    std::int64_t busy = 0;
    for (auto first = schedule.begin(); first != schedule.end(); ++busy) {
        const auto last = std::find_if(first, schedule.end(),
                                       [&](const auto& entry) { return entry.machine != first->machine; });
        const Decimal speed =
            MachineDetails::of(solved.instance).speed(static_cast<std::size_t>(first->machine - 1));
        out.print("\nMachine {}: {}, {} tardy{}{}\n", printable(solved.machine_name(first->machine)),
                  counted(last - first, "job"),
                  std::count_if(first, last, [](const auto& entry) { return entry.tardy; }),
                  speed != 1 ? ", speed " + speed.to_string() : "",
                  solved.ready(first->machine) > 0
                      ? ", busy until " + words.from(solved.ready(first->machine))
                      : "");
        line("job", "release", "start", "end", "due", "");
        for (; first != last; ++first) {
            const std::string id = printable(solved.job(*first).id);
            const Terms job = solved.terms(*first);
            std::string note = first->tardy ? "  tardy" : "";
            if (solved.is_broken(*first)) note += "  BROKEN";
            if (first->setup > 0) {
                const std::string& family = rules_of(solved.job(*first)).family;
                note += fmt::format("  after a set-up of {}{}", words.span(nanos(first->setup)),
                                    family.empty() ? "" : " for " + printable(family));
            }
            if (dated) {
                line(id, job.release_date > 0 ? words.from(job.release_date) : "", solved.start_text(*first),
                     solved.end_text(*first), solved.due_text(*first), note);
            } else {
                line(id, released ? aligned(job.release_date, places) : "", aligned(first->start, places),
                     aligned(first->end, places),
                     words.has_due_date(job) ? aligned(job.due_date, places) : "", note);
            }
        }
    }
    if (const std::int64_t idle = solved.instance.machines() - busy; idle > 0) {
        out.print("\n{} with no jobs\n", counted(idle, "machine"));
    }
}

}  // namespace dfga
