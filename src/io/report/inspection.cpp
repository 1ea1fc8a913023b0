#include "io/report/inspection.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "io/report/job_words.hpp"
#include "io/report/json_string.hpp"
#include "io/values/job_times.hpp"
#include "model/job_rules.hpp"

namespace dfga {
namespace {

/// A column's values as they were understood.
struct Understood {
    /// The values of the first jobs.
    std::vector<std::string> values;
    std::string least;
    std::string most;
};

Understood machines_understood(const JobWords& words, const Survey::Column& column) {
    Understood result;
    for (std::size_t job = 0; job < column.written.size(); ++job) {
        const auto terms = terms_on(words.jobs[job], column.machine);
        result.values.push_back(column.machine == 0 ? words.machines(terms_of(words.jobs[job], 0).machines)
                                : !terms            ? "not possible"
                                : column.role == Role::processing_time ? words.length(terms->processing_time)
                                                                       : "possible");
    }
    return result;
}

Understood rules_understood(const JobWords& words, const Survey::Column& column, Role role) {
    Understood result;
    for (const Job& job : words.jobs.first(std::min(column.written.size(), words.jobs.size()))) {
        std::string& text = result.values.emplace_back();
        if (role == Role::family) {
            text = quote(family_of(job));
        } else if (role == Role::must_be_on_time) {
            text = rules_of(job).must_be_on_time ? "yes" : "no";
        } else if (const std::optional<Decimal> time = rules_of(job).*rule_of(role); !time) {
            text = "none";
        } else if (is_length(role) || !words.timeline.calendar) {
            text = words.length(*time);
        } else {
            text = is_end(role) ? plain_text(words.timeline.ends_at(*time), true) : words.from(*time);
        }
    }
    return result;
}

Understood understood(const JobList& list, const Survey::Column& column) {
    if (!column.role || column.role == Role::quantity) return {};
    const JobWords words = {list.jobs, list.timeline, list.machine_names};
    if (column.machine > 0 || column.role == Role::eligible_machines)
        return machines_understood(words, column);
    const Role role = column.role.value_or(Role::job);
    if (makes_rules(role)) return rules_understood(words, column, role);
    const auto value = role == Role::processing_time ? &Job::processing_time
                       : role == Role::due_date      ? &Job::due_date
                       : role == Role::weight        ? &Job::weight
                                                     : &Job::release_date;
    const auto text = [&](std::size_t job) {
        const Decimal number = list.jobs[job].*value;
        if (role == Role::job) return list.jobs[job].id;
        if (role == Role::weight) return number.to_string();
        if (role == Role::due_date && !words.has_due_date(terms_of(list.jobs[job], 0)))
            return std::string("never tardy");
        if (role == Role::processing_time || !list.timeline.calendar) return words.length(number);
        return role == Role::due_date ? words.due(job, 0) : words.from(number);
    };
    Understood result;
    for (std::size_t job = 0; job < column.written.size(); ++job) result.values.push_back(text(job));
    if (role == Role::job) return result;
    // Working time does not tell a Saturday from the Friday evening before.
    const auto key = [&](std::size_t job) {
        const bool dated = role == Role::due_date && list.timeline.calendar;
        return std::pair(list.jobs[job].*value,
                         dated ? list.timeline.dates[list.timeline.row_of(job, 0)].due : Instant());
    };
    std::optional<std::pair<std::size_t, std::size_t>> ends;
    for (std::size_t job = 0; job < list.jobs.size(); ++job) {
        if (role == Role::due_date && !words.has_due_date(terms_of(list.jobs[job], 0))) continue;
        auto& [least, most] = ends ? *ends : ends.emplace(job, job);
        if (key(job) < key(least)) least = job;
        if (key(job) > key(most)) most = job;
    }
    if (ends) std::tie(result.least, result.most) = std::pair(text(ends->first), text(ends->second));
    return result;
}

Understood understood(const Inspection& inspection, const Survey::Column& column) {
    return inspection.list ? understood(*inspection.list, column) : Understood{};
}

std::string flags_line(const Survey& survey) {
    std::vector<std::string> flags;
    flags.reserve(survey.flags.size());
    for (const Hint& flag : survey.flags) flags.push_back(flag.text());
    return fmt::format("{}", fmt::join(flags, " "));
}

void write_column(const Inspection& inspection, const Survey::Column& column, Sink& out) {
    if (!column.role && column.title.empty() &&
        std::all_of(column.written.begin(), column.written.end(),
                    [](const auto& text) { return text.empty(); }))
        return;
    out.print("\n{}{}: {}{}\n", column.place,
              column.title.empty() || column.place.starts_with("key ") ? "" : ", " + quote(column.title),
              column.role        ? role_name(*column.role)
              : column.consulted ? "looked up"
                                 : "ignored",
              column.form.empty() ? "" : fmt::format(" ({})", fmt::join(column.form, ", ")));
    const Understood as = understood(inspection, column);
    std::vector<std::string> written(column.written.size());
    std::transform(column.written.begin(), column.written.end(), written.begin(), quote);
    if (as.values.empty() || column.role == Role::job) return out.print("  {}\n", fmt::join(written, ", "));
    std::size_t width = 0;
    for (const std::string& text : written) width = std::max(width, text.size());
    for (std::size_t at = 0; at < written.size(); ++at)
        out.print("  {:<{}}  is  {}\n", written[at], width, as.values[at]);
    if (!as.least.empty()) out.print("  from {} to {}\n", as.least, as.most);
}

}  // namespace

void write_text(const Inspection& inspection, Sink& out) {
    const auto line = [&](const char* label, const std::string& text) {
        out.print("{:<12} {}\n", label, text);
    };
    const auto& list = inspection.list;
    line("Input", inspection.source + (list ? ": " + counted(std::ssize(list->jobs), "job") : ""));
    if (list) {
        line("Columns", list->columns);
        line("First job", JobWords{list->jobs, list->timeline, list->machine_names}.first_job());
        if (const Setups& setups = list->setups; !setups.rules.empty()) {
            const auto [shortest, longest] = std::ranges::minmax(setups.rules, {}, &SetupRule::time);
            const JobWords words = {list->jobs, list->timeline};
            line("Set-ups", fmt::format("{} for {} families, from {} to {}",
                                        counted(std::ssize(setups.rules), "change"), setups.families.size(),
                                        words.length(shortest.time), words.length(longest.time)));
        }
        if (list->timeline.calendar) line("Start", plain_text(list->timeline.calendar->start()));
    }
    for (const Survey::Column& column : inspection.survey.columns) write_column(inspection, column, out);
    out.write("\n");
    if (list) {
        for (const std::string& warning : list->warnings) line("Warning", warning);
        if (!list->unused.empty()) line("Notice", list->unused.notice(inspection.source));
        out.print("These flags give the same reading for another file of this kind:\n  {}\n",
                  flags_line(inspection.survey));
    }
    if (!inspection.refusal.empty()) line("Refused", inspection.refusal);
}

void write_json(const Inspection& inspection, Sink& out) {
    const auto or_null = [](const std::string& text) { return text.empty() ? "null" : json_string(text); };
    const auto& list = inspection.list;
    out.print("{{\n  \"format_version\": 1, \"file\": {},\n  \"refusal\": {},\n",
              json_string(inspection.source), or_null(inspection.refusal));
    std::vector<std::string> flags;
    if (list) {
        const JobWords words = {list->jobs, list->timeline, list->machine_names};
        out.print("  \"jobs\": {}, \"time_unit\": {}, \"total_work\": {},\n  \"first_job\": {},\n",
                  list->jobs.size(), or_null(list->timeline.unit ? name_of(*list->timeline.unit) : ""),
                  words.total_work().to_string(), json_string(words.first_job()));
        for (const Hint& flag : inspection.survey.flags) {
            flags.push_back(flag.flag);
            if (!flag.value.empty()) flags.push_back(flag.value);
        }
    }
    out.print("  \"warnings\": {},\n  \"unused\": {},\n  \"flags\": {},\n  \"columns\": [",
              list ? json_strings(list->warnings) : "[]", list ? json_strings(list->unused.names()) : "[]",
              json_strings(flags));
    const char* separator = "";
    for (const Survey::Column& column : inspection.survey.columns) {
        const Understood as = understood(inspection, column);
        out.print(
            "{}\n    {{\"header\": {}, \"role\": {}, \"unit\": {}, \"written\": {}, \"understood\": {}, "
            "\"least\": {}, \"most\": {}}}",
            std::exchange(separator, ","), json_string(column.title),
            or_null(column.role ? role_flag(*column.role) : ""),
            or_null(fmt::format("{}", fmt::join(column.form, ","))), json_strings(column.written),
            json_strings(as.values), or_null(as.least), or_null(as.most));
    }
    out.write("\n  ]\n}\n");
}

}  // namespace dfga
