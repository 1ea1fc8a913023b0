#include "io/values/spellings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace dfga {
namespace {

constexpr double kSecondsOfADay = 86'400;
constexpr double kShiftSeconds = kSecondsOfADay / 3;

}  // namespace

void Spellings::add(const WrittenTime& written, const Cell& cell, std::size_t line) {
    if (written.absent) return;
    Seen& seen = seen_.at(static_cast<std::size_t>(written.spelling));
    if (seen.count++ == 0) {
        seen.first_line = line;
        seen.first = shown(cell);
    }
    const double number = written.number.value.to_double();
    seen.least = std::min(seen.least, number);
    seen.largest = std::max(seen.largest, number);
    ++values_;
    midnights_ += written.date && written.date->seconds == 0 ? 1 : 0;
    long_ones_ += written.spelling == Spelling::one_colon && number > kShiftSeconds ? 1 : 0;
}

/// One method for each kind of doubt.
class Spellings::Judge {
public:
    Judge(const Spellings& spellings, const TableLayout& layout, const Form& form,
          const Timekeeping& timekeeping, Doubts& doubts)
        : all_(spellings),
          layout_(layout),
          form_(form),
          role_(form.role.value_or(Role::due_date)),
          flags_(timekeeping),
          doubts_(doubts) {}

    /// Returns whether it had a doubt.
    bool times_of_day() {
        const Seen& one = all_.of(Spelling::one_colon);
        const Seen& two = all_.of(Spelling::two_colons);
        const Seen& seen = one.count > 0 ? one : two;
        const bool from_midnight = flags_.start && *flags_.start == day_of(*flags_.start) && !flags_.hours &&
                                   flags_.holidays.empty();
        if (is_length(role_) || seen.count == 0 || std::max(one.largest, two.largest) > kSecondsOfADay ||
            form_.minutes_first.value_or(false) || from_midnight)
            return false;
        const std::string clock = (flags_.start ? "" : "--start and ") + offer("time-of-day");
        if (flags_.start && !flags_.unit && !form_.unit &&
            (flags_.hours || *flags_.start != day_of(*flags_.start)))
            refuse(place(seen),
                   fmt::format("{} could be a time of day, or working time since --start; give {} for the "
                               "first, or {} for the second",
                               quote(seen.first), clock, offer("h:mm")));
        add(seen, "was taken for the time since the start; if it is a time of day, give " + clock, "h:mm");
        return true;
    }

    // Programs that leave out hours of 0 mix one colon with two.
    void minutes_and_seconds() {
        const Seen& seen = all_.of(Spelling::one_colon);
        if (seen.count == 0 || form_.minutes_first) return;
        const bool too_long =
            is_length(role_) && (seen.largest >= kSecondsOfADay || 2 * all_.long_ones_ > seen.count);
        const auto unit = form_.unit ? form_.unit : flags_.unit;
        if (too_long || all_.of(Spelling::two_colons).count > 0 || (unit && unit < TimeUnit::hours))
            add(seen, "was taken for hours and minutes; if it is minutes and seconds, give " + offer("mm:ss"),
                "h:mm");
    }

    void iso_days() {
        if (const Seen& seen = all_.of(Spelling::iso_days); seen.count > 0 && flags_.hours)
            add(seen,
                "was taken to count working days; if its days have 24 hours, give " + offer("24-hour-days"),
                "working-days");
    }

    void timestamps() {
        const Seen& seen = all_.of(Spelling::timestamp);
        if (seen.count == 0) return;
        const bool seconds = timestamp_unit(Decimal::parse(seen.first)) == TimeUnit::seconds;
        add(seen, "was taken for a Unix timestamp, on the shop's own clock",
            seconds ? "unix-seconds" : "unix-milliseconds");
    }

    void zones() {
        if (const Seen& seen = all_.of(Spelling::zoned_date); seen.count > 0)
            add(seen, "was taken for a date with a time zone and no time, and the zone was passed over",
                "as-is");
    }

    void midnights() {
        if (!is_end(role_) || all_.values_ == 0 || all_.midnights_ < all_.values_) return;
        const Seen& seen = all_.of(all_.of(Spelling::date).count > 0 ? Spelling::date : Spelling::timestamp);
        doubts_.add(
            place(seen),
            fmt::format("every {} has the time 00:00, and was taken for the start of its day; if it means "
                        "the end, give {}",
                        role_name(role_), offer("end-of-day")),
            role_);
    }

private:
    [[nodiscard]] std::string offer(std::string_view form) const { return read_as(role_, form).text(); }
    [[nodiscard]] std::string place(const Seen& seen) const { return layout_.place(seen.first_line, role_); }
    void add(const Seen& seen, const std::string& what, std::string_view form) {
        doubts_.add(place(seen), quote(seen.first) + ' ' + what, read_as(role_, form));
    }

    const Spellings& all_;
    const TableLayout& layout_;
    const Form& form_;
    Role role_;
    const Timekeeping& flags_;
    Doubts& doubts_;
};

void Spellings::doubt(const TableLayout& layout, const Form& form, const Timekeeping& timekeeping,
                      Doubts& doubts) const {
    if (form.settled) return;
    Judge judge(*this, layout, form, timekeeping, doubts);
    if (!judge.times_of_day()) judge.minutes_and_seconds();
    judge.iso_days();
    judge.timestamps();
    judge.zones();
    judge.midnights();
}

}  // namespace dfga
