#include "programs/planner/reading_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "io/bytes/encoding.hpp"
#include "io/jobs/skipped_values.hpp"
#include "io/roles/directions.hpp"
#include "io/values/weight_words.hpp"

namespace dfga {

namespace {

void add_time_flags(FlagSet& flags, Timekeeping& time) {
    flags.add(
        {"--start", "WHEN", "Time 0, which a list with dates needs: 2027-03-01, \"2027-03-01 08:00\" or now"},
        [&time](const std::string& text) {
            time.start = lower_case(trim(text)) == "now" ? now() : instant_of(read_certain_date(text));
        });
    constexpr const char* kUnits = "seconds|minutes|hours|days";
    flags.add({"--time-unit", kUnits, "Of bare numbers whose header gives none"},
              [&time](const std::string& text) {
                  time.unit = find_name<TimeUnit>(lower_case(text));
                  if (time.unit < TimeUnit::seconds || time.unit > TimeUnit::days)
                      refuse_choice(text, kUnits);
              });
    flags.option(
        {"--date-order", all_names<DateOrder>(), "Settles dates such as 03/04/2027 (default: detected)"},
        time.date_order);
    flags.add({"--working-hours", "SHIFTS",
               "As in \"Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00\" (default: round the clock)"},
              [&time](const std::string& text) { time.hours = parse_working_hours(text); });
    flags.add_items(
        {"--holidays", "DATE,...", "Days on which no shift starts"},
        [&time](const std::vector<std::string>& days) {
            time.holidays.clear();

            for (const std::string& day : days) {
                if (trim(day).empty()) continue;
                const WrittenDate date = read_certain_date(day);
                if (date.seconds)
                    throw InputError(quote(day) + " has a time of day, but a holiday is a whole day");
                time.holidays.push_back(day_of(instant_of(date)));
            }
        });
}

std::vector<std::string> checked_names(const std::vector<std::string>& given) {
    std::vector<std::string> names;
    std::set<std::string_view> seen;
    for (const std::string& name : given) {
        if (valid_utf8_length(name) < name.size()) throw InputError("the names are not valid UTF-8");
        if (trim(name).empty()) throw InputError("a name is empty");
        if (!seen.insert(trim(name)).second) throw InputError(quote(trim(name)) + " is there twice");
        names.emplace_back(trim(name));
    }
    return names;
}

}  // namespace

void add_differing_machine_flags(FlagSet& flags, Reading& reading, MachineFlags& differences) {
    flags.add_items(
        {"--machine-names", "NAME,...", "What to call the machines, here and in the list"},
        [&reading](const auto& names) { reading.options.reading.machine_names = checked_names(names); });
    flags.option(
        {"--machine-table", "TABLE", "A row for each machine: name, type, speed, ready, hours, family"},
        differences.machine_table);
    flags.add_items(
        {"--machine-types", "T1,T2,...", "A type stands for all its machines wherever one is named"},
        [&differences](const auto& types) { differences.types = types; });
    flags.per_machine(
        {"--machine-speeds", "S1,S2,...|NAME=S", "A job takes its time divided by its machine's speed"},
        differences.speeds.in_turn, differences.speeds.by_name);
    flags.assignments({"--machine-hours", "NAME=SHIFTS", "That machine's own working hours; may be repeated"},
                      differences.hours, MachineFlags::check_hours);
    flags.assignments(
        {"--downtime", "[NAME=]FROM..TO", "That machine, or all, stands still; may be repeated"},
        differences.downtime, MachineFlags::check_downtime, [](const Setting&) { return true; });
    flags.option({"--downtime-table", "TABLE", "Rows of machine, from and to"}, differences.downtime_table);
    flags.option(
        {"--capabilities", "TABLE", "Which machines can make each value of one of the list's columns"},
        differences.capabilities);
    flags.option(
        {"--setups", "TABLE", "Rows of from, to and time, or a square; TABLE is FILE, FILE#SHEET or #SHEET"},
        differences.setups);
    Timekeeping& time = reading.options.timekeeping;
    flags.option({"--setup-time", "T", "For any change of family that neither the table nor the job gives"},
                 time.setup_time);
    flags.per_machine(
        {"--machine-family", "F1,F2,...|NAME=F", "What each machine is set up for at the start"},
        differences.families.in_turn, differences.families.by_name);
    flags.option({"--max-late", "T", "No job may end more than this after its due date"}, time.max_late);
}

void add_reading_flags(FlagSet& flags, Reading& reading) {
    ReadOptions& options = reading.options.reading;
    flags.option(
        {"--columns", "ROLES",
         fmt::format("What each column holds, in order: {}, or - to skip it", fmt::join(kRoleFlags, ", "))},
        options.columns);
    flags.assignments(
        {"--column", "ROLE=HEADER",
         "Give that column the role, or ignore a column, sheet or key; may be repeated"},
        options.column, [](const std::string& text) { Directions().add_column(text); },
        // Without brackets, the commas are those of one title.
        [](const Setting& each) {
            return lower_case(each.name) == "ignore" && each.kind == Setting::Kind::list;
        });
    flags.assignments(
        {"--read-as", "ROLE=FORM",
         "What the role's values are: minutes, mm:ss, time-of-day, optional, ...; may be repeated"},
        options.read_as, [](const std::string& text) { Directions().add_form(text); });
    const auto each_item = [](const Setting& each) { return each.kind == Setting::Kind::list; };
    flags.assignments(
        {"--weight-of", "VALUE=WEIGHT", "What a word in the weight's column weighs; may be repeated"},
        reading.options.weight_of, [](const std::string& text) { const WeightWords checked({text}); });
    flags.assignments({"--skip-where", "HEADER=VALUE", "Rows with that value are no jobs; may be repeated"},
                      reading.options.skip_where, SkippedValues::parse, each_item);
    const auto add_rows = [&](const char* name, const char* help, RowChoice& rows) {
        flags.add(
            {name, "ROWS", help}, [&rows](const std::string& text) { rows.add(text); },
            FlagSet::Kind::merged);
    };
    add_rows("--skip-rows", "Rows that are no jobs: 5,9-12,40- or hidden, totals, comments",
             reading.options.skipped_rows);
    add_rows("--keep-rows", "Rows that are jobs, whatever they look like", reading.options.kept_rows);
    flags.option(
        {"--sheet", "NAME",
         "The XLSX sheet by name or number, or a JSON file's table (default: the first with a job list)"},
        options.sheet);
    flags.option(
        {"--decimal-mark", all_names<DecimalMark>(), "Settles numbers such as 1.234 (default: detected)"},
        options.decimal_mark);
    flags.toggle("--alternatives", "Rows that share an id are ways to make one job, on different machines",
                 options.alternatives);
    add_time_flags(flags, reading.options.timekeeping);
    flags.toggle("--strict", "Refuse input that would get a warning", reading.strict);
    flags.toggle("--strict-columns",
                 "Refuse a list with a column, sheet or key that is neither used nor ignored by name",
                 reading.strict_columns);
}

void warn_of_input(std::span<const std::string> warnings, const Reading& reading,
                   const Messages::Listener& warn) {
    if (reading.strict && !warnings.empty())
        throw InputError(
            fmt::format("refused by --strict: {}", fmt::join(warnings, "\ndfga: refused by --strict: ")));
    for (const std::string& warning : warnings) warn(warning);
}

void tell_of_list(const JobList& list, const std::string& source, const Reading& reading,
                  const Messages& messages) {
    warn_of_input(list.warnings, reading, messages.warn);
    if (list.unused.empty()) return;
    if (reading.strict_columns)
        throw InputError("refused by --strict-columns: " + list.unused.notice(source));
    messages.note(list.unused.notice(source));
}

}  // namespace dfga
