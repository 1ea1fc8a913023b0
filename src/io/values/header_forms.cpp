#include "io/values/header_forms.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/notation/words.hpp"

namespace dfga {
namespace {

std::string_view title_of(const TableLayout& layout, Role role) {
    const auto column = layout.column(role);
    return column ? std::string_view(layout.columns[*column].title) : std::string_view();
}

bool is_time_role(Role role) {
    return role != Role::weight && role != Role::quantity;
}

/// The letter d after a due date's name is its symbol in a textbook, and days in a spreadsheet.
enum class LetterD { absent, days, symbol, likely_days, likely_symbol };

LetterD letter_d(const TableLayout& layout, const Timekeeping& timekeeping) {
    const std::string_view title = title_of(layout, Role::due_date);
    const Words words = words_of(title);
    const bool last_word = words.bracketed.empty() && words.plain.size() > 1 && words.plain.back() == "d";
    if (layout.heading(Role::due_date).unit != "days" || !(last_word || has_symbol(title, Role::due_date)))
        return LetterD::absent;
    bool units = false;
    for (const Role role : kValueRoles) {
        if (role == Role::due_date || !layout.column(role)) continue;
        if (has_symbol(title_of(layout, role), role)) return LetterD::symbol;
        units = units || !layout.heading(role).unit.empty();
    }
    if (words.bracketed.size() > 1) return LetterD::symbol;  // As in d_j.
    const bool capital = title[title.find_last_of("dD")] == 'D';
    if (timekeeping.unit == TimeUnit::days || (units && !capital)) return LetterD::days;
    if (timekeeping.unit) return LetterD::likely_symbol;
    if (units || timekeeping.start || timekeeping.hours) return LetterD::likely_days;
    return capital ? LetterD::symbol : LetterD::days;  // With one unit throughout, no number depends on it.
}

const char* offer_quantity(const TableLayout& layout) {
    return layout.has_quantities() ? "" : " and --column quantity=HEADER";
}

std::string offer_rate(const TableLayout& layout, std::string_view unit) {
    return fmt::format("; if it is a rate, give {}{}",
                       read_as(Role::processing_time, fmt::format("pieces/{}", unit)).text(),
                       offer_quantity(layout));
}

/// The flag that the unexplained words suggest.
std::string likeliest_form(const TableLayout& layout, Role role, const std::vector<std::string>& words) {
    if (!is_time_role(role)) return "";
    const std::string_view unit = layout.heading(role).unit;
    const auto figure = std::find_if(words.begin(), words.end(),
                                     [](const std::string& word) { return whole_number<int>(word) > 1; });
    if (unit.empty())
        return fmt::format("; if it is a unit, say which, as in {}", read_as(role, "minutes").text());
    if (role != Role::processing_time) return "";
    if (words.front() == "per") return offer_rate(layout, unit);
    return fmt::format(
        "; if the time is for {}, give {}{}", figure == words.end() ? "one piece" : *figure + " pieces",
        read_as(role, fmt::format("{}/{}", unit, figure == words.end() ? "1" : *figure)).text(),
        offer_quantity(layout));
}

/// An unknown unit that all times share changes nothing, as long as none is converted.
bool share_their_unit(const TableLayout& layout, const Timekeeping& timekeeping) {
    const auto words = unexplained_words(title_of(layout, Role::processing_time), Role::processing_time);
    if (timekeeping.start || timekeeping.unit || words.empty()) return false;
    return std::all_of(kValueRoles.begin(), kValueRoles.end(), [&](Role role) {
        return !is_time_role(role) || !layout.column(role) ||
               (makes_rules(role) && layout.heading(role).unit.empty()) ||
               (!layout.form(role).unit && layout.heading(role).unit.empty() &&
                unexplained_words(title_of(layout, role), role) == words);
    });
}

}  // namespace

Form form_of(const TableLayout& layout, Role role, const Timekeeping& timekeeping) {
    Form form = layout.form(role);
    if (!layout.column(role)) return form;
    const LetterD letter = role == Role::due_date ? letter_d(layout, timekeeping) : LetterD::absent;
    if (form.number == Form::Number::unsaid && letter != LetterD::symbol && letter != LetterD::likely_symbol)
        form.unit = find_name<TimeUnit>(layout.heading(role).unit);
    if (form.minutes_first) return form;
    const std::string title = lower_case(title_of(layout, role));
    const auto says = [&](const char* pattern) { return title.find(pattern) != std::string::npos; };
    if (says("h:m") || says("m:ss") || form.unit == TimeUnit::minutes || form.unit == TimeUnit::hours)
        form.minutes_first = !says("h:m") && (says("m:ss") || form.unit == TimeUnit::minutes);
    return form;
}

void doubt_titles(const TableLayout& layout, const Timekeeping& timekeeping, bool numbers_due,
                  Doubts& doubts) {
    const bool shared = share_their_unit(layout, timekeeping);
    for (const Role role : kValueRoles) {
        if (!layout.column(role) || layout.form(role).settled || (shared && is_time_role(role))) continue;
        const std::string_view title = title_of(layout, role);
        if (const auto words = unexplained_words(title, role); !words.empty()) {
            doubts.add(layout.place(layout.header_line, role),
                       fmt::format("{} in {} was not understood, and changed nothing{}",
                                   quote(fmt::format("{}", fmt::join(words, " "))), quote(title),
                                   likeliest_form(layout, role, words)),
                       role);
        }
    }
    if (const std::string_view title = title_of(layout, Role::processing_time);
        !layout.form(Role::processing_time).settled && !rate_unit(title).empty() &&
        unexplained_words(title, Role::processing_time).empty())
        doubts.add(
            layout.place(layout.header_line, Role::processing_time),
            fmt::format("{} was taken for a time{}", quote(title), offer_rate(layout, rate_unit(title))),
            Role::processing_time);
    const LetterD letter = letter_d(layout, timekeeping);
    if (letter < LetterD::likely_days || !numbers_due || layout.form(Role::due_date).settled) return;
    const bool days = letter == LetterD::likely_days;
    doubts.add(layout.place(layout.header_line, Role::due_date),
               fmt::format("the d in {} was taken for {}, give {}", quote(title_of(layout, Role::due_date)),
                           days ? "days; if it is only a symbol, and the unit is hours"
                                : "a symbol; if it means days",
                           read_as(Role::due_date, days ? "hours" : "days").text()),
               Role::due_date);
}

}  // namespace dfga
