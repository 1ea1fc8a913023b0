#include "io/notation/written_date.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/notation/date_words.hpp"
#include "model/calendar/iso_8601.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

namespace chrono = std::chrono;

constexpr int kDaySeconds = 86'400;
constexpr std::size_t kLongestDate = 64;
constexpr const char* kZoned = "has a time zone; give the time on the shop's own clock";

/// Takes a date apart into numbers, a month's name and a time of day.
class DateScanner {
public:
    explicit DateScanner(std::string_view text) : text_(text) {}

    std::optional<WrittenDate> read() {
        while (at_ < text_.size()) {
            const char c = text_[at_];
            if (is_digit(c) ? !take_number() : is_letter(c) ? !take_word() : !take_mark(c))
                return std::nullopt;
        }
        if (count_ + (month_ > 0 ? 1 : 0) < 3) {
            if (month_ > 0 && count_ > 0) refuse("lacks its year or its day");
            return std::nullopt;
        }
        if (impossible_time_) refuse("has no such time of day");
        if (zone_) refuse(kZoned);
        return count_ == 3 ? by_numbers() : by_month_name();
    }

private:
    static bool is_letter(char c) {
        return static_cast<unsigned char>(c) >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    }
    [[nodiscard]] bool next_is(char c) const {
        return at_ + 1 < text_.size() && text_[at_] == c && is_digit(text_[at_ + 1]);
    }
    [[noreturn]] void refuse(const char* cause) const {
        throw InputError(fmt::format("{} {}", quote(text_), cause));
    }

    int digits() {
        int value = 0;
        for (width_ = 0; at_ < text_.size() && is_digit(text_[at_]); ++at_, ++width_)
            value = std::min(value * 10 + (text_[at_] - '0'), 100'000);
        return value;
    }

    bool take_mark(char c) {
        if ((c == '+' || c == '-') && date_.seconds && count_ > 1 && next_is(c)) {
            zone_ = true;
            at_ = text_.size();
            return true;
        }
        date_.dotted = date_.dotted || (c == '.' && count_ == 1);
        ++at_;
        return c == ' ' || c == '-' || c == '/' || c == '.' || c == ',' || c == '\'';
    }

    bool take_number() {
        const int value = digits();
        const bool meridiem_follows = count_ >= 2 && meridiem_at(text_.substr(at_)).has_value();
        if (!next_is(':') && count_ < 3 && !meridiem_follows) {
            widths_.at(count_) = width_;
            date_.numbers.at(count_++) = static_cast<std::uint16_t>(value);
            return width_ <= 4 && width_ != 3;
        }
        if (date_.seconds || width_ > 2) return false;
        const char mark = next_is('.') ? '.' : next_is('h') ? 'h' : ':';
        if (!next_is(mark) && !meridiem_follows) return false;
        std::array<int, 3> clock = {value, 0, 0};
        for (std::size_t part = 1; part < clock.size() && next_is(mark); ++part) {
            ++at_;
            clock.at(part) = digits();
            if (width_ != 2) return false;
        }
        if (next_is('.')) {  // Fractions of a second, which databases write, are dropped.
            ++at_;
            digits();
        }
        const auto meridiem = meridiem_at(text_.substr(at_));
        if (meridiem) at_ += meridiem->length;
        set_time(clock, meridiem ? meridiem->afternoon : afternoon_);
        return true;
    }

    void set_time(std::array<int, 3> clock, std::optional<bool> afternoon) {
        auto [hours, minutes, seconds] = clock;
        const bool twelve_hours = !afternoon || hours <= 12;
        if (afternoon) hours = hours % 12 + (*afternoon ? 12 : 0);
        date_.seconds = (hours * 60 + minutes) * 60 + seconds;
        impossible_time_ = !twelve_hours || minutes > 59 || seconds > 59 || date_.seconds > kDaySeconds;
    }

    bool take_word() {
        const std::size_t begin = at_;
        while (at_ < text_.size() && is_letter(text_[at_])) ++at_;
        const std::string_view word = text_.substr(begin, at_ - begin);
        if (word == "T") return count_ == 3;
        const DateWord meaning = date_word(word);
        if (meaning.kind == DateWord::Kind::month) {
            // A first word may be a weekday: "mar" is Tuesday in Spanish.
            const bool first_month = month_ == 0 || month_begins_;
            month_ = meaning.month;
            month_begins_ = begin == 0;
            return first_month;
        }
        if (meaning.kind == DateWord::Kind::morning || meaning.kind == DateWord::Kind::afternoon)
            afternoon_ = meaning.kind == DateWord::Kind::afternoon;
        zone_ = zone_ || meaning.kind == DateWord::Kind::zone;
        return meaning.kind != DateWord::Kind::unknown;
    }

    std::optional<WrittenDate> by_numbers() {
        if ((month_ > 0 && !month_begins_) || widths_[1] > 2 || (widths_[0] == 4 && widths_[2] == 4) ||
            (widths_[0] < 4 && widths_[2] < 2))
            return std::nullopt;
        date_.certain = widths_[0] == 4;
        date_.short_year = widths_[0] < 4 && widths_[2] < 4;
        return date_;
    }

    std::optional<WrittenDate> by_month_name() {
        const std::size_t year = widths_[0] == 4 || date_.numbers[0] > 31 ? 0 : 1;
        if (widths_.at(year) < 2) return std::nullopt;
        date_.short_year = widths_.at(year) < 4;
        date_.numbers = {date_.numbers.at(year), static_cast<std::uint16_t>(month_),
                         date_.numbers.at(1 - year)};
        date_.certain = true;
        return date_;
    }

    std::string_view text_;
    std::size_t at_ = 0;
    WrittenDate date_;
    std::size_t count_ = 0;
    std::array<int, 3> widths_{};
    int width_ = 0;
    unsigned month_ = 0;
    bool month_begins_ = false;
    bool zone_ = false;
    bool impossible_time_ = false;
    std::optional<bool> afternoon_;
};

/// To the millisecond, since a double holds few times exactly.
std::optional<chrono::milliseconds> serial_in(const Cell& cell) {
    constexpr double kLastSerial = 2'958'466;
    double days = 0;
    const char* const end = cell.text.data() + cell.text.size();
    if (!is_serial(cell) || std::from_chars(cell.text.data(), end, days).ptr != end ||
        !(days >= 0 && days < kLastSerial))
        return std::nullopt;
    return chrono::milliseconds(std::llround(days * kDaySeconds * 1000));
}

std::optional<WrittenDate> serial_date(const Cell& cell) {
    constexpr chrono::days kFirstTrueSerial(61);  // Before it, spreadsheets count a 29 February 1900.
    const auto serial = serial_in(cell);
    if (!serial || cell.kind == CellKind::duration || *serial < kFirstTrueSerial) return std::nullopt;
    const Instant instant = kSpreadsheetEpoch + chrono::round<chrono::seconds>(*serial);
    return date_at(instant, cell.kind == CellKind::date_time || instant != day_of(instant));
}

std::optional<WrittenDate> iso_date(std::string_view text) {
    const auto moment = parse_iso_8601(text);
    if (!moment || !moment->day) return std::nullopt;
    if (moment->zoned && moment->time) throw InputError(fmt::format("{} {}", quote(text), kZoned));
    WrittenDate date = date_at(*moment->day, false);
    if (moment->time) date.seconds = chrono::floor<chrono::seconds>(*moment->time).count();
    date.zoned = moment->zoned;
    return date;
}

}  // namespace

std::optional<Day> WrittenDate::day(DateOrder order, Day near) const {
    constexpr std::array<std::array<std::size_t, 3>, 3> kPlaces = {{{2, 1, 0}, {2, 0, 1}, {0, 1, 2}}};
    const auto [year_at, month_at, day_at] =
        kPlaces.at(static_cast<std::size_t>(certain ? DateOrder::ymd : order));
    int year = numbers.at(year_at);
    if (short_year) year += (static_cast<int>(chrono::year_month_day(near).year()) - year + 50) / 100 * 100;
    if (numbers.at(month_at) > 12 || numbers.at(day_at) > 31 || year < 1000) return std::nullopt;
    const chrono::year_month_day date(chrono::year(year), chrono::month(numbers.at(month_at)),
                                      chrono::day(numbers.at(day_at)));
    return date.ok() ? std::optional(Day(date)) : std::nullopt;
}

WrittenDate date_at(Instant instant, bool timed) {
    const chrono::year_month_day day(day_of(instant));
    WrittenDate date;
    date.numbers = {static_cast<std::uint16_t>(static_cast<int>(day.year())),
                    static_cast<std::uint16_t>(static_cast<unsigned>(day.month())),
                    static_cast<std::uint16_t>(static_cast<unsigned>(day.day()))};
    date.certain = true;
    if (timed) date.seconds = (instant - day_of(instant)).count();
    return date;
}

std::optional<std::int32_t> read_time_of_day(const Cell& cell) {
    const std::string text = shown(cell);
    if (text.size() > kLongestDate || std::none_of(text.begin(), text.end(), is_digit)) return std::nullopt;
    try {
        const std::string dated = (text.starts_with('T') ? "2000-01-01" : "2000-01-01 ") + text;
        return read_date({dated}).value_or(WrittenDate()).seconds;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<TimeUnit> timestamp_unit(Decimal number) {
    constexpr std::int64_t kFirst = 946'684'800;
    constexpr std::int64_t kEnd = 4'102'444'800;
    if (number.units() < kFirst) return std::nullopt;
    if (number >= kFirst && number < kEnd) return TimeUnit::seconds;
    return number >= kFirst * 1000 && number < kEnd * 1000 ? std::optional(TimeUnit::milliseconds)
                                                           : std::nullopt;
}

std::optional<WrittenDate> read_date(const Cell& cell) {
    if (is_serial(cell)) return serial_date(cell);
    const std::string_view text = trim(cell.text);
    if (cell.kind > CellKind::quoted || text.size() > kLongestDate) return std::nullopt;
    if (const auto date = iso_date(text)) return date;
    const auto date = DateScanner(text).read();
    const auto exists = [&](DateOrder order) {
        return date->day(order, Day(chrono::year(2030) / 1 / 1)).has_value();
    };
    if (date && !exists(DateOrder::dmy) && !exists(DateOrder::mdy) && !exists(DateOrder::ymd))
        throw InputError(quote(text) + " is no day of the calendar");
    return date;
}

std::optional<WrittenDate> compact_date(Decimal number) {
    if (number.places() != 0 || number.units() < 19'900'101 || number.units() > 20'991'231)
        return std::nullopt;
    const auto part = [&](int divisor, int modulus) {
        return static_cast<std::uint16_t>(number.units() / divisor % modulus);
    };
    const WrittenDate date = {{part(10'000, 10'000), part(100, 100), part(1, 100)}, true, false, false, {}};
    return date.day(DateOrder::ymd, Day()) ? std::optional(date) : std::nullopt;
}

bool is_serial_date(Decimal number) {
    return number >= 36'526 && number < 73'051;
}

WrittenDate read_certain_date(std::string_view text) {
    const auto date = read_date({text});
    if (!date || !date->certain || date->short_year)
        throw InputError(quote(trim(text)) + " is not a date in the form 2027-03-01 or \"2027-03-01 08:00\"");
    return *date;
}

Instant instant_of(const WrittenDate& date) {
    return date.day(DateOrder::ymd, Day()).value_or(Day()) + chrono::seconds(date.seconds.value_or(0));
}

std::string shown(const Cell& cell) {
    if (const auto date = is_serial(cell) ? serial_date(cell) : std::nullopt) {
        std::string text = iso_text(instant_of(*date));
        const std::size_t time = text.find('T');
        return date->seconds ? text.replace(time, 1, 1, ' ') : text.erase(time);
    }
    const auto serial = serial_in(cell);
    if (!serial) return std::string(trim(cell.text));
    const chrono::hh_mm_ss clock(*serial);
    const std::string text = fmt::format("{}:{:02}:{:02}", clock.hours().count(), clock.minutes().count(),
                                         clock.seconds().count());
    return clock.subseconds().count() == 0 ? text : fmt::format("{}.{:03}", text, clock.subseconds().count());
}

}  // namespace dfga
