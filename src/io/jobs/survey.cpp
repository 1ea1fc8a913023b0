#include "io/jobs/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/notation/displayed.hpp"

namespace dfga {
namespace {

constexpr std::size_t kRowsShown = 3;

/// The words of --read-as for how the role's times were taken, beyond those that were given.
std::vector<std::string> inferred_form(const TableLayout& layout, Role role, const JobValues& values,
                                       std::optional<TimeUnit> unit) {
    const Form& form = values.form(role);
    const auto has = [&](Spelling spelling) { return values.spellings(role).of(spelling).count > 0; };
    std::vector<std::string> words;
    // A unit would keep 20270301 from being a date.
    if (unit && form.number == Form::Number::unsaid && has(Spelling::number) && !has(Spelling::date) &&
        !has(Spelling::timestamp)) {
        const bool per_piece = role == Role::processing_time && layout.column(Role::quantity);
        words.push_back(fmt::format("{}{}", name_of(*unit), per_piece ? "/1" : ""));
    }
    if (has(Spelling::one_colon) && !layout.form(role).minutes_first)
        words.emplace_back(form.minutes_first.value_or(false) ? "mm:ss" : "h:mm");
    return words;
}

void pin_columns(const TableLayout& layout, Survey& survey) {
    if (layout.header_line == 0) return survey.flags.push_back(layout.order());
    // The header may not have been found without it.
    if (layout.named) survey.flags.push_back({"--columns", layout.directions->order()});
    for (std::size_t at = 0; at < layout.columns.size(); ++at) {
        const Column& column = layout.columns[at];
        const auto role = layout.role_of(at);
        const bool index = role == Role::job && column.title.empty() && !column.directed;
        if (!index && column.machine == 0 && (role || !column.consulted) &&
            (role || column.skipped || !column.title.empty()))
            survey.flags.push_back(layout.hint(role, at));
    }
}

}  // namespace

std::vector<Survey::Column> survey_columns(const TableLayout& layout, std::span<const std::size_t> lines) {
    std::vector<Survey::Column> columns;
    for (std::size_t at = 0; at < layout.columns.size(); ++at)
        columns.push_back({layout.columns[at].title,
                           layout.rows->column_name(at),
                           layout.role_of(at),
                           {},
                           {},
                           layout.columns[at].machine,
                           layout.columns[at].consulted});
    const std::size_t wanted = lines.empty() ? kRowsShown : std::min(lines.size(), kRowsShown);
    layout.rows->rewind();
    Row row;
    for (std::size_t shown_rows = 0; shown_rows < wanted && layout.rows->next(row);) {
        if (lines.empty() ? row.line < layout.first_line : row.line != lines[shown_rows]) continue;
        for (std::size_t at = 0; at < columns.size(); ++at)
            columns[at].written.push_back(displayed(row.at(at)));
        ++shown_rows;
    }
    layout.rows->rewind();
    return columns;
}

void survey_reading(const TableLayout& layout, const ListOptions& options, const JobValues& values,
                    const JobTimes::Settled& times, Survey& survey) {
    pin_columns(layout, survey);
    for (std::size_t at = 0; at < survey.columns.size(); ++at) {
        const auto role = layout.role_of(at);
        if (!role) continue;
        std::vector<std::string>& form = survey.columns[at].form = layout.form(*role).words;
        const bool time = std::find(kTimeRoles.begin(), kTimeRoles.end(), *role) != kTimeRoles.end();
        if (time) {
            const auto words = inferred_form(layout, *role, values, times.units.at(time_index(*role)));
            form.insert(form.end(), words.begin(), words.end());
        }
        for (const std::string& word : form) survey.flags.push_back(read_as(*role, word));
        for (const auto& [spelling, word] : {std::pair(Spelling::date, "dates"),
                                             {Spelling::timestamp, "timestamps"},
                                             {Spelling::two_colons, "h:mm:ss"},
                                             {Spelling::with_unit, "units in the cells"}}) {
            if (time && form.empty() && values.spellings(*role).of(spelling).count > 0)
                form.emplace_back(word);
        }
    }
    for (const std::string& text : options.weight_of) survey.flags.push_back({"--weight-of", text});
    for (const std::string& text : options.skip_where) survey.flags.push_back({"--skip-where", text});
    if (options.reading.alternatives) survey.flags.push_back({"--alternatives", ""});
    if (const auto mark = values.decimal_mark()) survey.flags.push_back({"--decimal-mark", name_of(*mark)});
    if (times.date_order) survey.flags.push_back({"--date-order", name_of(*times.date_order)});
    if (const auto unit = options.timekeeping.unit) survey.flags.push_back({"--time-unit", name_of(*unit)});
    for (const std::string& rows : options.skipped_rows.given())
        survey.flags.push_back({"--skip-rows", rows});
    for (const std::string& rows : options.kept_rows.given()) survey.flags.push_back({"--keep-rows", rows});
}

}  // namespace dfga
