#include "io/notation/numeral.hpp"

#include <algorithm>
#include <array>

#include "io/notation/written_duration.hpp"
#include "model/exact.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

bool all_digits(std::string_view text) {
    return std::all_of(text.begin(), text.end(), is_digit);
}

bool looks_like_calendar(std::string_view text) {
    const auto count = [&](char c) { return std::count(text.begin(), text.end(), c); };
    return !text.empty() && is_digit(text.front()) &&
           (count('-') == 2 || count('/') == 2 || count('.') == 2 || count(':') > 0);
}

/// The typographic minus becomes '-', and every mark that can only group thousands becomes a space.
std::string plain_marks(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, char>, 6> kMarks = {
        {{"\u2212", '-'}, {"\u00A0", ' '}, {"\u202F", ' '}, {"\u2009", ' '}, {"\u2019", ' '}, {"'", ' '}}};
    std::string plain;
    while (!text.empty()) {
        const auto* const mark = std::find_if(kMarks.begin(), kMarks.end(),
                                              [&](const auto& each) { return text.starts_with(each.first); });
        plain += mark == kMarks.end() ? text.front() : mark->second;
        text.remove_prefix(mark == kMarks.end() ? 1 : mark->first.size());
    }
    return plain;
}

bool is_leading_group(std::string_view digits) {
    return !digits.empty() && digits.size() <= 3 && digits.front() != '0' && all_digits(digits);
}

/// Groups of three; or of two before the last, as in India.
bool is_grouped(std::string_view whole, char mark) {
    const auto groups = split(whole, mark);
    const std::size_t middle = groups.size() > 2 && mark == ',' && groups[1].size() == 2 ? 2 : 3;
    for (std::size_t at = 1; at < groups.size(); ++at) {
        if (groups[at].size() != (at + 1 == groups.size() ? 3 : middle) || !all_digits(groups[at]))
            return false;
    }
    return is_leading_group(groups.front());
}

WrittenNumber with_value(WrittenNumber number, std::string_view canonical) {
    const Rounded rounded = parse_rounded(canonical);
    number.value = rounded.value;
    number.rounding = rounded.direction;
    return number;
}

DecimalMark mark_of(char c) {
    return c == '.' ? DecimalMark::point : DecimalMark::comma;
}

/// `text` has no sign, and at most one mark, at `at`.
void describe_mark(std::string_view text, std::size_t at, WrittenNumber& number) {
    number.mark = mark_of(text[at]);
    number.ambiguous =
        text.size() - at == 4 && is_leading_group(text.substr(0, at)) && all_digits(text.substr(at + 1));
}

std::optional<WrittenNumber> read_with_marks(std::string_view original) {
    const std::string plain = plain_marks(original);
    std::string_view text = plain;
    std::string canonical;
    if (text.starts_with('-') || text.starts_with('+')) {
        canonical = text.front();
        text.remove_prefix(1);
    }
    WrittenNumber number;
    std::size_t point = text.find_last_of(".,");
    if (point != std::string_view::npos && text.find(text[point]) != point) {
        number.mark = mark_of(text[point] == '.' ? ',' : '.');  // A mark that repeats groups thousands.
        point = std::string_view::npos;
    } else if (point != std::string_view::npos) {
        describe_mark(text, point, number);
    }
    const std::string_view whole = text.substr(0, point);
    const std::size_t group = whole.find_first_of("., ");
    if (group != std::string_view::npos && !is_grouped(whole, whole[group])) return std::nullopt;
    std::copy_if(whole.begin(), whole.end(), std::back_inserter(canonical),
                 [&](char c) { return group == std::string_view::npos || c != whole[group]; });
    if (point != std::string_view::npos) canonical.append(".").append(text.substr(point + 1));
    if (canonical.find_first_not_of("0123456789.eE+-") != std::string::npos ||
        looks_like_calendar(canonical)) {
        return std::nullopt;
    }
    return with_value(number, canonical);
}

}  // namespace

bool is_plain_number(const Cell& cell) {
    if (cell.kind > CellKind::quoted) return cell.kind == CellKind::number;
    const std::string_view text = trim(cell.text);
    const std::size_t point = text.find('.');
    return all_digits(text.substr(0, point)) &&
           (point == std::string_view::npos || all_digits(text.substr(point + 1)));
}

WrittenNumber read_number(const Cell& cell) {
    const std::string_view text = trim(cell.text);
    if (cell.kind == CellKind::uncomputed) {
        throw InputError(kUncomputedFormula);
    }
    if (text.empty()) throw InputError("the cell is empty");
    if (is_serial(cell)) throw InputError(quote(shown(cell)) + " is a date or a time, not a number");
    if (cell.kind == CellKind::number) return with_value({}, text);

    if (is_plain_number(cell)) {
        const std::size_t point = text.find('.');
        WrittenNumber number = with_value({}, text);
        if (point != std::string_view::npos) describe_mark(text, point, number);
        return number;
    }
    if (const auto number = read_with_marks(text)) return *number;
    throw InputError(quote(text) + (looks_like_calendar(text)
                                        ? " is not a number, nor a date or a time that can be read"
                                        : " is not a number"));
}

bool is_number(const Cell& cell) {
    // Most text is turned away here, since an exception costs as much as reading a hundred numbers.
    const auto foreign = [](char c) { return (c > '9' && c != 'e' && c != 'E' && c < 0x7F) || c == '/'; };
    const std::string_view text = trim(cell.text);
    if (std::none_of(text.begin(), text.end(), is_digit) || std::any_of(text.begin(), text.end(), foreign))
        return false;
    try {
        read_number(cell);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

bool holds_value(const Cell& cell) {
    if (cell.kind > CellKind::quoted) return true;
    return is_error_value(cell) || looks_like_calendar(trim(cell.text)) || is_number(cell) ||
           looks_like_time(cell);
}

}  // namespace dfga
