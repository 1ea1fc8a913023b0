#include "io/jobs/offers.hpp"

#include <fmt/format.h>

#include "io/notation/phrases.hpp"
#include "io/notation/vocabulary.hpp"
#include "io/notation/words.hpp"

namespace dfga {
namespace {

bool mentions(std::string_view text, std::string_view phrases) {
    return Phrases(phrases).found_in(words_of(text).plain);
}

}  // namespace

std::string offer_for_table(const std::string& sheet) {
    const auto role = read_heading(sheet).role;
    const char* const flag =
        role == Role::setup_time                                                        ? "--setups"
        : mentions(sheet, vocabulary::kCapabilities) || role == Role::eligible_machines ? "--capabilities"
        : mentions(sheet, vocabulary::kDowntime)                                        ? "--downtime-table"
        : role == Role::machine || role == Role::work_centre || mentions(sheet, "presses, lines")
            ? "--machine-table"
            : nullptr;
    return flag == nullptr ? "" : Hint{flag, '#' + sheet}.text();
}

std::string offer_for_column(const TableLayout& layout, std::size_t column, const ColumnProfile& profile,
                             const std::string& finished) {
    const Column& own = layout.columns[column];
    const auto as = [&](Role role) { return layout.column(role) ? "" : layout.hint(role, column).text(); };
    if (own.heading.role == Role::status)
        return finished.empty() ? ""
                                : Hint{"--skip-where", fmt::format("{}={}", own.header(), finished)}.text();
    if (profile.is_yes_and_no())
        return mentions(own.title, vocabulary::kLikeRush) ? as(Role::must_be_on_time) : "";
    if (own.heading.role == Role::priority && !layout.column(Role::weight))
        return as(Role::weight) +
               (profile.all_numbers()
                    ? ""
                    : ' ' + Hint{"--weight-of", profile.example() + "=10"}.text() + " and so on");
    if (!mentions(own.title, vocabulary::kLikeFamilies) || layout.column(Role::family) ||
        profile.mostly_dates())
        return "";
    return as(Role::family) + (layout.directions->has_setups() || layout.column(Role::setup_time)
                                   ? ""
                                   : " and --setups or --setup-time");
}

}  // namespace dfga
