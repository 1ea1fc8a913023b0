#include "helpers/job_lists.hpp"

#include <stdexcept>

namespace dfga::test {

ListOptions options_from(const std::string& flags) {
    std::vector<std::string> words = {""};
    bool quoted = false;
    for (const char c : flags) {
        if (c == '\'') {
            quoted = !quoted;
        } else if (c != ' ' || quoted) {
            words.back() += c;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    ListOptions options;
    for (std::size_t at = 0; at + 1 < words.size(); at += 2) {
        const std::string& flag = words[at];
        const std::string& value = words[at + 1];
        if (flag == "--column")
            options.reading.column.push_back(value);
        else if (flag == "--read-as")
            options.reading.read_as.push_back(value);
        else if (flag == "--columns")
            options.reading.columns = value;
        else if (flag == "--sheet")
            options.reading.sheet = value;
        else if (flag == "--skip-rows")
            options.skipped_rows.add(value);
        else if (flag == "--keep-rows")
            options.kept_rows.add(value);
        else if (flag == "--start")
            options.timekeeping.start = instant_of(read_certain_date(value));
        else if (flag == "--time-unit")
            options.timekeeping.unit = find_name<TimeUnit>(value);
        else if (flag == "--working-hours")
            options.timekeeping.hours = parse_working_hours(value);
        else if (flag == "--decimal-mark")
            options.reading.decimal_mark = find_name<DecimalMark>(value);
        else if (flag == "--date-order")
            options.timekeeping.date_order = find_name<DateOrder>(value);
        else
            throw std::logic_error("no such flag: " + flag);
    }
    return options;
}

}  // namespace dfga::test
