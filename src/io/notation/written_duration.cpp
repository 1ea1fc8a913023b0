#include "io/notation/written_duration.hpp"

#include <algorithm>
#include <map>

#include "io/notation/units.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kLongestDuration = 48;
constexpr std::size_t kMostUnitsRemembered = 64;

const Form& elapsed_days() {
    static const Form form = {.role = std::nullopt, .elapsed_days = true};
    return form;
}

WrittenDuration in_seconds(Int128 picoseconds, Spelling spelling) {
    const Int128 nanoseconds = picoseconds / 1000 + (picoseconds % 1000 > 0 ? 1 : 0);
    return {
        {from_nanos(nanoseconds), {}, false, picoseconds % 1000 != 0 ? 1 : 0}, TimeUnit::seconds, spelling};
}

std::optional<WrittenDuration> with_colons(std::string_view text, bool minutes_first) {
    const auto colons = std::count(text.begin(), text.end(), ':');
    const bool has_seconds = colons == 2 || minutes_first;
    const std::size_t point = has_seconds ? text.find('.') : std::string_view::npos;
    const std::string_view fraction = text.substr(std::min(point, text.size()));
    if (colons > 2 || (!fraction.empty() && !(is_plain_number({fraction}) && is_number({fraction}))))
        return std::nullopt;
    text = text.substr(0, point);
    std::int64_t sum = 0;
    for (std::size_t at = 0, end = 0; end != std::string_view::npos; at = end + 1) {
        const std::string_view part = text.substr(at, (end = text.find(':', at)) - at);
        const auto value = whole_number<std::uint32_t>(part);
        if (!value || (at > 0 && (part.size() != 2 || *value > 59))) return std::nullopt;
        sum = sum * 60 + *value;
    }
    const Spelling spelling = colons == 2 ? Spelling::two_colons : Spelling::one_colon;
    if (fraction.empty())
        return WrittenDuration{{has_seconds ? sum : 60 * sum, {}, false, 0}, TimeUnit::seconds, spelling};
    return in_seconds((nanos(sum) + nanos(Decimal::parse(fraction))) * 1000, spelling);
}

/// Slurm's "2-01:00:00", pandas' "1 days 06:00:00", .NET's "1.02:00:00" or ISO 8601's "P0000-00-01T06:00:00".
/// Programs count days of 24 hours.
std::optional<WrittenDuration> with_days_and_clock(std::string_view text, const Timekeeping& timekeeping,
                                                   const Form& form) {
    if (text.starts_with("P0000-00-")) text.remove_prefix(9);
    const std::size_t gap = text.find_first_not_of("0123456789", text.starts_with('-') ? 1 : 0);
    const std::size_t clock = text.find_first_of("0123456789", gap);
    if (clock == std::string_view::npos) return std::nullopt;
    std::string_view joint = text.substr(gap, clock - gap);
    const bool mark =
        joint == "-" || joint == "T" || (joint == "." && std::count(text.begin(), text.end(), ':') == 2);
    joint = joint.substr(0, joint.find_last_not_of(" ,+") + 1);
    const auto days = whole_number<std::int32_t>(text.substr(0, gap));
    if (!days || !(mark || unit_named(trim(joint)) == TimeUnit::days)) return std::nullopt;
    const auto rest = with_colons(text.substr(clock), false);
    if (!rest || rest->number.value >= 86'400) return std::nullopt;
    const Form& day = form.elapsed_days.has_value() ? form : elapsed_days();
    return in_seconds(timekeeping.picoseconds(*days, TimeUnit::days, day) + nanos(rest->number.value) * 1000,
                      Spelling::with_unit);
}

/// Numbers, each with its unit after it. After the P of ISO 8601, units are single letters.
std::vector<WrittenDuration> parts_of(std::string_view text, bool iso) {
    bool after_t = false;
    std::vector<WrittenDuration> parts;
    while (!(text = trim(text)).empty()) {
        if (iso && text.starts_with('T')) {
            text.remove_prefix(1);
            after_t = true;
        }
        const std::string_view number = text.substr(
            0, text.find_first_not_of("0123456789.,", text.starts_with('-') && parts.empty() ? 1 : 0));
        text.remove_prefix(number.size());
        const std::string_view word =
            iso ? text.substr(0, 1) : text.substr(0, text.find_first_of("0123456789"));
        text.remove_prefix(word.size());
        if (!is_number({number})) return {};
        WrittenNumber value = read_number({number});
        if (iso) value = {value.value, {}, false, value.rounding};  // It has no thousands marks.
        if (iso && !after_t && (word == "Y" || word == "M")) {
            if (value.value != 0) throw InputError("months and years have no fixed length; give days");
            continue;
        }
        // "1h30" is an hour and 30 minutes.
        const bool implied =
            word.empty() && number.size() == 2 && !parts.empty() && parts.back().unit == TimeUnit::hours;
        const auto unit = implied ? TimeUnit::minutes : unit_named(trim(word));
        if (!unit || (!parts.empty() && *unit >= parts.back().unit)) return {};
        parts.push_back({value, *unit});
    }
    return parts;
}

std::optional<WrittenDuration> with_units(std::string_view text, const Timekeeping& timekeeping,
                                          const Form& form) {
    const bool negative = text.starts_with("-P");
    const bool iso = negative || text.starts_with('P');
    text.remove_prefix(negative ? 2 : iso ? 1 : 0);
    if (text.ends_with('?')) text.remove_suffix(1);  // Project tools mark an estimate so.
    const std::vector<WrittenDuration> parts = parts_of(text, iso);
    if (parts.empty()) return std::nullopt;
    const bool iso_days = iso && std::any_of(parts.begin(), parts.end(), [](const WrittenDuration& part) {
                              return part.unit >= TimeUnit::days && part.number.value != 0;
                          });
    const Spelling spelling = iso_days ? Spelling::iso_days : Spelling::with_unit;
    if (parts.size() == 1 && !negative)
        return WrittenDuration{parts.front().number, parts.front().unit, spelling};
    // Without working hours, ISO 8601's day is one of the clock.
    const Form& day = iso && !timekeeping.hours ? elapsed_days() : form;
    Int128 sum = 0;
    for (const WrittenDuration& part : parts) {
        if (part.number.ambiguous || (part.number.value < 0 && !iso)) return std::nullopt;
        if (part.number.value != 0) sum += timekeeping.picoseconds(part.number.value, part.unit, day);
    }
    return in_seconds(negative ? -sum : sum, spelling);
}

/// "2 calendar days". They stay days unless working hours give that word another meaning.
std::optional<WrittenDuration> in_calendar_days(std::string_view text, const Timekeeping& timekeeping,
                                                const Form& form) {
    const std::size_t gap = text.find(" calendar day");
    if (gap == std::string_view::npos || unit_named(text.substr(text.rfind(' ') + 1)) != TimeUnit::days ||
        !is_number({text.substr(0, gap)}))
        return std::nullopt;
    const WrittenNumber days = read_number({text.substr(0, gap)});
    if (!timekeeping.hours || form.elapsed_days)
        return WrittenDuration{days, TimeUnit::days, Spelling::calendar_days};
    if (days.ambiguous) return std::nullopt;
    return in_seconds(timekeeping.picoseconds(days.value, TimeUnit::days, elapsed_days()),
                      Spelling::with_unit);
}

std::optional<WrittenDuration> spelled(std::optional<WrittenDuration> duration, Spelling spelling) {
    if (duration) duration->spelling = spelling;
    return duration;
}

}  // namespace

std::optional<TimeUnit> unit_named(std::string_view word) {
    // Looking a word up takes as long as reading several rows.
    thread_local std::map<std::string, std::optional<TimeUnit>, std::less<>> known;
    if (const auto found = known.find(word); found != known.end()) return found->second;
    const auto unit =
        word == "w" ? TimeUnit::weeks : find_name<TimeUnit>(Units::of_time().named_by(words_of(word).plain));
    if (known.size() < kMostUnitsRemembered) known.emplace(word, unit);
    return unit;
}

std::optional<WrittenDuration> read_duration(const Cell& cell, const Timekeeping& timekeeping,
                                             const Form& form) {
    if (is_serial(cell))
        return spelled(with_colons(shown(cell), false),
                       cell.kind == CellKind::duration ? Spelling::with_unit : Spelling::two_colons);
    std::string_view text = trim(cell.text);
    if (cell.kind > CellKind::quoted || text.empty() || text.size() > kLongestDuration) return std::nullopt;
    if (const auto days = in_calendar_days(text, timekeeping, form)) return days;
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) return with_units(text, timekeeping, form);
    if (text.find_first_not_of("0123456789") < colon) return with_days_and_clock(text, timekeeping, form);
    const std::size_t end = text.find_first_not_of("0123456789:.");
    if (end == std::string_view::npos) return with_colons(text, form.minutes_first.value_or(false));
    const auto unit = unit_named(trim(text.substr(end)));  // As in "1:30 h".
    if (unit != TimeUnit::hours && unit != TimeUnit::minutes) return std::nullopt;
    return spelled(with_colons(text.substr(0, end), unit == TimeUnit::minutes), Spelling::with_unit);
}

bool looks_like_time(const Cell& cell) {
    if (std::none_of(cell.text.begin(), cell.text.end(), is_digit)) return false;
    try {
        return read_duration(cell, {}, {}) || read_date(cell);
    } catch (const InputError&) {
        return is_digit(cell.text.front());  // "March 2027" is more likely a title.
    }
}

}  // namespace dfga
