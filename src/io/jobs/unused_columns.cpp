#include "io/jobs/unused_columns.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/jobs/offers.hpp"
#include "io/notation/answer.hpp"
#include "io/notation/numeral.hpp"
#include "io/notation/units.hpp"
#include "io/values/eligibility.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kLongestWord = 40;

bool is_one_of(const Phrases& phrases, std::string_view text) {
    return text.size() <= kLongestWord && phrases.has(words_of(text).plain);
}

bool equals(const Cell& cell, Decimal value) {
    return is_number(cell) && read_number(cell).value == value;
}

/// Whether the time had to be named because its title is in words that dfga does not know.
bool is_foreign(const TableLayout& layout, Role role) {
    return layout.header_line > 0 && layout.is_given(role) && !layout.heading(role).role;
}

}  // namespace

UnusedColumns::UnusedColumns(const TableLayout& layout) : layout_(layout), profiles_(layout.columns.size()) {
    for (std::size_t at = 0; at < layout.columns.size(); ++at) {
        const Column& column = layout.columns[at];
        used_.push_back(layout.role_of(at) || column.consulted);
        const auto role = column.stated ? column.stated : column.heading.role;
        if (!role || role == Role::job || column.skipped || used_.back()) continue;
        const bool time = role == Role::processing_time || role == Role::due_date;
        if ((time && column.heading.certainty == Certainty::guess) || layout.is_given(*role)) continue;
        const bool certain = role == Role::predecessors ||
                             (role == Role::setup_time && column.heading.certainty <= Certainty::name);
        watches_.push_back({at, *role, column.stated || (certain && !layout.named)});
    }
}

void UnusedColumns::observe(const Row& row) {
    for (Watch& watch : watches_) {
        if (watch.line == 0) observe(watch, row);
    }
    profile(row);
}

void UnusedColumns::profile(const Row& row, bool only_first_values) {
    // In a text file, what follows the named columns is a comment.
    if (layout_.rows->separator() == Rows::kCells && row.cells.size() > profiles_.size()) {
        profiles_.resize(row.cells.size());
        used_.resize(row.cells.size());
    }
    for (std::size_t at = 0; at < profiles_.size(); ++at) {
        if (used_[at] || (only_first_values && !profiles_[at].empty())) continue;
        profiles_[at].add(row.at(at));
    }
}

void UnusedColumns::observe(Watch& watch, const Row& row) {
    static const Phrases finished(vocabulary::kFinished);
    const Cell cell = row.at(watch.column);
    const bool repeats = watch.first == cell.text;
    if (repeats) return;
    const bool differs = watch.first.has_value();
    const auto time_unit = [](std::string_view text) {
        return Units::of_time().named_by(words_of(text).plain);
    };
    bool matters = false;
    switch (watch.role) {
        case Role::work_centre:
        case Role::priority:
        case Role::start:
            matters = differs;
            break;
        case Role::quantity:
            matters = !is_missing(cell) && !equals(cell, 1);
            break;
        case Role::status:
            matters = is_one_of(finished, cell.text);
            break;
        case Role::time_unit:
            matters =
                differs && !time_unit(cell.text).empty() && time_unit(cell.text) != time_unit(*watch.first);
            break;
        case Role::processing_time:
        case Role::due_date:
            matters = holds_value(cell) && cell.text != layout_.cell(row, watch.role).text;
            break;
        case Role::weight:
        case Role::release_date:
            matters = holds_value(cell) && !says_nothing(cell);
            break;
        default:
            matters = !says_nothing(cell);
    }
    if (!watch.first || watch.role == Role::status) watch.first = cell.text;
    if (!matters) return;
    if (watch.binding) {
        refuse(fmt::format("{} ({})", layout_.rows->place(row.line, watch.column), role_name(watch.role)),
               fmt::format("{} cannot be honoured: {}. To solve without {}, remove it or give {}",
                           quote(cell.text), reason(watch, {}), layout_.name_of(watch.column),
                           layout_.hint(std::nullopt, watch.column).text()));
    }
    watch.example = cell.text.empty() ? *watch.first : shown(cell);
    watch.line = row.line;
}

std::string UnusedColumns::offer(const char* condition, Role role, std::size_t column,
                                 const Timekeeping& timekeeping) const {
    const ColumnProfile& profile = profiles_[column];
    const bool time = role != Role::weight && role != Role::quantity;
    const bool fits = time ? profile.all_times() : profile.all_numbers();
    const bool dates = profile.mostly_dates();
    if (!fits || (profile.has_gaps() && role != Role::release_date && !makes_rules(role)) ||
        (dates && role == Role::processing_time))
        return "";
    const bool clock = profile.mostly_clock_times() && role == Role::release_date && timekeeping.start;
    return fmt::format(
        "; if {}, give {}{}{}", condition, time && dates && !timekeeping.start ? "--start and " : "",
        layout_.hint(role, column).text(), clock ? ' ' + read_as(role, "time-of-day").text() : "");
}

std::string UnusedColumns::reason(const Watch& watch, const Timekeeping& timekeeping) const {
    const auto offered = [&](const char* condition, Role role) {
        return offer(condition, role, watch.column, timekeeping);
    };
    switch (watch.role) {
        case Role::setup_time:
            return "it was not taken for the time of a set-up" + offered("it is that", Role::setup_time);
        case Role::predecessors:
            return "dfga takes jobs to be independent, with no predecessors";
        case Role::machine:
        case Role::work_centre:
            return layout_.column(Role::eligible_machines) || !layout_.machine_columns.empty()
                       ? "it does not say where a job may run"
                       : "dfga may put any job on any machine; if only these can make the jobs, give " +
                             layout_.hint(Role::eligible_machines, watch.column).text();
        case Role::quantity:
            // A title such as "min/1000" has a doubt of its own, with the right number of pieces.
            return "the processing time is taken to be for the whole job" +
                   (unexplained_words(
                        layout_.columns[layout_.column(Role::processing_time).value_or(0)].title,
                        Role::processing_time)
                            .empty()
                        ? offered("it is for one piece", Role::quantity)
                        : "");
        case Role::priority:
            return "it does not count as a weight" +
                   offered("it is the cost of being tardy, with more for what matters more", Role::weight);
        case Role::mass:
            return "a physical weight is not the cost of being tardy" +
                   offered("it is meant as that", Role::weight);
        case Role::status:
            return "every row is scheduled, finished or not; to leave such rows out, give " +
                   offer_for_column(layout_, watch.column, profiles_[watch.column], watch.example);
        case Role::start:
            return "it holds no job back" + offered("jobs cannot start before it", Role::release_date);
        case Role::time_unit:
            return "all times are taken to be in one unit";
        default:
            return "it was not used" +
                   offered(fmt::format("it is the {}", role_name(watch.role)).c_str(), watch.role);
    }
}

/// Numbers that differ, under a title that says nothing to dfga, and no ids.
bool UnusedColumns::is_open_number(std::size_t column) const {
    const ColumnProfile& profile = profiles_[column];
    const bool known = column < layout_.columns.size() &&
                       (layout_.columns[column].heading.role || layout_.columns[column].skipped);
    return !known && profile.all_numbers() && profile.varies() && !profile.like_serial_numbers() &&
           !profile.mostly_dates() && !profile.is_yes_and_no();
}

std::string UnusedColumns::doubt_by_values(std::size_t column, const Timekeeping& timekeeping) const {
    const ColumnProfile& profile = profiles_[column];
    const std::string release =
        layout_.column(Role::release_date)
            ? ""
            : offer("jobs cannot start before them", Role::release_date, column, timekeeping);
    if (profile.mostly_dates() || profile.mostly_clock_times()) {
        const std::string due =
            layout_.certainty(Role::due_date) <= Certainty::name || !profile.mostly_dates()
                ? ""
                : offer("they are the due dates", Role::due_date, column, timekeeping);
        return fmt::format("has {} such as {}{}{}", profile.mostly_dates() ? "dates" : "times",
                           quote(profile.example()), release, due);
    }
    if (!profile.empty() && plainly_names_machines(profile.example(), layout_.directions->machines()))
        return fmt::format("names machines, such as {}: {}", quote(profile.example()),
                           reason({column, Role::machine, false}, timekeeping));
    if (column < layout_.columns.size() && !profile.empty() &&
        plainly_names_machines(layout_.columns[column].title, layout_.directions->machines()))
        return "is headed by a machine, while the other machines have no column";
    if (profile.is_yes_and_no())
        return "says yes for some jobs and no for others, while dfga treats them all alike";
    const bool numbers = is_open_number(column);
    if (numbers && layout_.heading(Role::processing_time).per_piece && !layout_.column(Role::quantity))
        return "the processing time is said to be per piece" +
               offer("these are the pieces", Role::quantity, column, timekeeping);
    if (numbers && (is_foreign(layout_, Role::processing_time) || is_foreign(layout_, Role::due_date)))
        return fmt::format("has numbers such as {} under a title that is not understood{}{}",
                           quote(profile.example()), release,
                           layout_.column(Role::weight) ? ""
                                                        : offer("they are the costs of being tardy",
                                                                Role::weight, column, timekeeping));
    return "";
}

void UnusedColumns::doubt_vague_names(Doubts& doubts) const {
    static const Phrases vague(vocabulary::kVague);
    for (const Role role : {Role::processing_time, Role::due_date}) {
        const std::size_t own = layout_.column(role).value_or(0);
        const bool has_unit = !layout_.heading(role).unit.empty() || layout_.form(role).settled;
        if (layout_.is_given(role) || has_unit || layout_.certainty(role) == Certainty::guess ||
            !is_one_of(vague, layout_.columns[own].title))
            continue;
        for (std::size_t other = 0; other < profiles_.size(); ++other) {
            if (!is_open_number(other) || profiles_[other].has_gaps()) continue;
            doubts.add(layout_.rows->place(layout_.header_line, own),
                       fmt::format("{} was taken for the {}, but the name may mean other things, and {} fits "
                                   "as well; if that is it, give {}",
                                   layout_.name_of(own), role_name(role), layout_.name_of(other),
                                   layout_.hint(role, other).text()),
                       layout_.hint(role, own));
            break;
        }
    }
}

void UnusedColumns::report(JobList& list, const Timekeeping& timekeeping, Doubts& doubts) const {
    doubt_vague_names(doubts);
    std::vector<std::string> ignored;
    auto watch = watches_.begin();
    for (std::size_t at = 0; at < profiles_.size(); ++at) {
        const bool listed = at < layout_.columns.size();
        const Watch* const own = watch != watches_.end() && watch->column == at ? &*watch++ : nullptr;
        if (used_[at] || (profiles_[at].empty() && (!listed || layout_.columns[at].title.empty()))) continue;
        const std::string& name = ignored.emplace_back(layout_.name_of(at));
        if (listed && layout_.columns[at].skipped) continue;
        if (!profiles_[at].empty()) {
            const bool titled = listed && !layout_.columns[at].title.empty();
            const std::string title = titled ? std::string(layout_.columns[at].header()) : name;
            list.unused.add(
                title, titled ? quote_whole(title) : name, layout_.hint(std::nullopt, at),
                titled ? offer_for_column(layout_, at, profiles_[at], own != nullptr ? own->example : "")
                       : "");
        }
        // A second column of the same times says nothing new.
        const bool copy =
            own != nullptr && (own->role == Role::processing_time || own->role == Role::due_date);
        if (own != nullptr && own->line > 0) {
            doubts.add(fmt::format("{} ({})", layout_.rows->place(own->line, at), role_name(own->role)),
                       fmt::format("{} was ignored, and has values such as {}: {}", name, quote(own->example),
                                   reason(*own, timekeeping)),
                       layout_.hint(std::nullopt, at));
        } else if (const std::string doubt = copy ? "" : doubt_by_values(at, timekeeping); !doubt.empty()) {
            doubts.add(fmt::format("{}, {}", layout_.rows->place(), layout_.rows->column_name(at)),
                       fmt::format("{} was ignored, and {}", name, doubt), layout_.hint(std::nullopt, at));
        }
    }
    if (!ignored.empty()) list.columns += fmt::format("; ignored {}", fmt::join(ignored, ", "));
}

}  // namespace dfga
