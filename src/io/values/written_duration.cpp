#include "io/values/written_duration.hpp"

#include <algorithm>
#include <map>

#include "io/roles/units.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kLongestDuration = 48;
constexpr std::size_t kMostUnitsRemembered = 64;

std::optional<TimeUnit> unit_named(std::string_view word) {
    // Looking a word up takes as long as reading several rows.
    thread_local std::map<std::string, std::optional<TimeUnit>, std::less<>> known;
    if (const auto found = known.find(word); found != known.end()) return found->second;
    const auto unit =
        word == "w" ? TimeUnit::weeks : find_name<TimeUnit>(Units::of_time().named_by(words_of(word).plain));
    if (known.size() < kMostUnitsRemembered) known.emplace(word, unit);
    return unit;
}

WrittenDuration in_seconds(Int128 picoseconds, bool like_clock) {
    const Int128 nanoseconds = (picoseconds + 999) / 1000;
    return {
        {from_nanos(nanoseconds), {}, false, picoseconds % 1000 != 0 ? 1 : 0}, TimeUnit::seconds, like_clock};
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
    if (fraction.empty())
        return WrittenDuration{
            {has_seconds ? sum : 60 * sum, {}, false, 0}, TimeUnit::seconds, !minutes_first};
    return in_seconds((nanos(sum) + nanos(Decimal::parse(fraction))) * 1000, !minutes_first);
}

std::optional<WrittenDuration> with_units(std::string_view text, const Timekeeping& timekeeping) {
    const bool iso = text.starts_with('P');
    bool after_t = false;
    text.remove_prefix(iso ? 1 : 0);
    if (text.ends_with('?')) text.remove_suffix(1);  // Project tools mark an estimate so.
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
        // "1h30" is an hour and 30 minutes.
        const bool implied =
            word.empty() && number.size() == 2 && !parts.empty() && parts.back().unit == TimeUnit::hours;
        const auto unit = implied ? TimeUnit::minutes : unit_named(trim(word));
        const bool months = iso && word == "M" && !after_t;
        if (!unit || months || !is_number({number}) || (!parts.empty() && *unit >= parts.back().unit))
            return std::nullopt;
        parts.push_back({read_number({number}), *unit});
    }
    if (parts.size() < 2) return parts.empty() ? std::nullopt : std::optional(parts.front());
    Int128 sum = 0;
    for (const auto& [number, unit, like_clock] : parts) {
        if (number.ambiguous || number.value < 0) return std::nullopt;
        if (number.value != 0) sum += timekeeping.picoseconds(number.value, unit);
    }
    return in_seconds(sum, false);
}

}  // namespace

std::optional<WrittenDuration> read_duration(const Cell& cell, const Timekeeping& timekeeping,
                                             bool minutes_first) {
    if (is_serial(cell)) return with_colons(shown(cell), false);
    std::string_view text = trim(cell.text);
    if (cell.kind > CellKind::quoted || text.empty() || text.size() > kLongestDuration) return std::nullopt;
    if (text.find(':') == std::string_view::npos) return with_units(text, timekeeping);
    const std::size_t end = text.find_first_not_of("0123456789:.");
    if (end == std::string_view::npos) return with_colons(text, minutes_first);
    const auto unit = unit_named(trim(text.substr(end)));  // As in "1:30 h".
    auto duration = unit == TimeUnit::hours || unit == TimeUnit::minutes
                        ? with_colons(text.substr(0, end), unit == TimeUnit::minutes)
                        : std::nullopt;
    if (duration) duration->like_clock = false;
    return duration;
}

bool looks_like_time(const Cell& cell) {
    if (std::none_of(cell.text.begin(), cell.text.end(), is_digit)) return false;
    try {
        return read_duration(cell, {}, false) || read_date(cell);
    } catch (const InputError&) {
        return is_digit(cell.text.front());  // "March 2027" is more likely a title.
    }
}

}  // namespace dfga
