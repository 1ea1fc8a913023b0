#include "io/notation/form.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

using Number = Form::Number;

// Each of these takes a word that it knows, and returns whether it did.

bool take_number(Form& form, Number number, std::optional<TimeUnit> unit) {
    form.number = number;
    form.unit = unit;
    return true;
}

bool take_time(Form& form, std::string_view word) {
    if (word == "h:mm" || word == "mm:ss") {
        form.minutes_first = word == "mm:ss";
    } else if (word == "24-hour-days" || word == "working-days") {
        form.elapsed_days = word == "24-hour-days";
    } else {
        const auto unit = find_name<TimeUnit>(word);
        return unit && take_number(form, Number::time, unit);
    }
    return true;
}

bool take_per_piece(Form& form, std::string_view word) {
    const auto parts = split(word, '/');
    if (parts.size() != 2) return false;
    if (const auto unit = find_name<TimeUnit>(parts[1]); unit && parts[0] == "pieces")
        return take_number(form, Number::rate, unit);
    const auto unit = find_name<TimeUnit>(parts[0]);
    form.pieces = whole_number<std::int32_t>(parts[1]).value_or(0);
    return unit && form.pieces > 0 && take_number(form, Number::time_for_pieces, unit);
}

bool take_instant(Form& form, std::string_view word) {
    if (word == "time-of-day") return take_number(form, Number::time_of_day, std::nullopt);
    if (word == "unix-seconds") return take_number(form, Number::unix_time, TimeUnit::seconds);
    if (word == "unix-milliseconds") return take_number(form, Number::unix_time, TimeUnit::milliseconds);
    return word == "spreadsheet-dates" && take_number(form, Number::serial_date, std::nullopt);
}

bool take_end_of_day(Form& form, std::string_view word) {
    form.end_of_day = form.end_of_day || word == "end-of-day";
    return word == "end-of-day";
}

bool take_due_date(Form& form, std::string_view word) {
    form.after_release = form.after_release || word == "after-release";
    form.optional = form.optional || word == "optional";
    return take_end_of_day(form, word) || word == "after-release" || word == "optional";
}

bool take_ids(Form& form, std::string_view word) {
    if (word != "row-numbers" && word != "one-job-each") return false;
    form.ids = word == "row-numbers" ? Form::Ids::row_numbers : Form::Ids::one_job_each;
    return true;
}

}  // namespace

void Form::add(std::string_view word) {
    bool known = word == "as-is";
    std::string choices;
    const auto offer = [&](bool applies, bool (*take)(Form&, std::string_view), const char* names) {
        if (!applies) return;
        known = known || take(*this, word);
        choices.append(names).append(", ");
    };
    const bool instant = role && (is_end(*role) || role == Role::release_date || role == Role::fixed_start);
    offer(instant || (role && is_length(*role)), take_time,
          "milliseconds, seconds, minutes, hours, days, weeks, h:mm, mm:ss, 24-hour-days, working-days");
    offer(role == Role::processing_time, take_per_piece,
          "minutes/1000 or the like, pieces/hours or the like");
    offer(instant, take_instant, "time-of-day, unix-seconds, unix-milliseconds, spreadsheet-dates");
    offer(role == Role::due_date, take_due_date, "after-release, optional, end-of-day");
    offer(role == Role::hard_deadline, take_end_of_day, "end-of-day");
    offer(role == Role::job, take_ids, "row-numbers, one-job-each");
    if (!known) throw InputError(fmt::format("{} is not one of {}as-is", quote(word), choices));
    settled = settled || word != "optional";
    words.emplace_back(word);
}

}  // namespace dfga
