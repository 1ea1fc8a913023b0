#include "cli/common.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <filesystem>
#include <set>

#include "cli/status_line.hpp"
#include "io/bytes/encoding.hpp"
#include "io/roles/directions.hpp"
#include "model/limits.hpp"
#include "model/machine_rules.hpp"
#include "support/require.hpp"

namespace dfga::cli {

namespace {

void add_time_flags(Command& command, Timekeeping& time) {
    command.add(
        {"--start", "WHEN", "Time 0, which a list with dates needs: 2027-03-01, \"2027-03-01 08:00\" or now"},
        [&time](const std::string& text) {
            time.start = lower_case(trim(text)) == "now" ? now() : instant_of(read_certain_date(text));
        });
    constexpr const char* kUnits = "seconds|minutes|hours|days";
    command.add({"--time-unit", kUnits, "Of bare numbers whose header gives none"},
                [&time](const std::string& text) {
                    time.unit = find_name<TimeUnit>(lower_case(text));
                    if (time.unit < TimeUnit::seconds || time.unit > TimeUnit::days)
                        refuse_choice(text, kUnits);
                });
    command.option(
        {"--date-order", all_names<DateOrder>(), "Settles dates such as 03/04/2027 (default: detected)"},
        time.date_order);
    command.add({"--working-hours", "SHIFTS",
                 "As in \"Mon-Fri 08:00-12:00,13:00-17:00; Sat 08:00-12:00\" (default: round the clock)"},
                [&time](const std::string& text) { time.hours = parse_working_hours(text); });
    command.add_items(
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

void add_differing_machine_flags(Command& command, Reading& reading, MachineFlags& flags) {
    command.add_items(
        {"--machine-names", "NAME,...", "What to call the machines, here and in the list"},
        [&reading](const auto& names) { reading.options.reading.machine_names = checked_names(names); });
    command.add_items(
        {"--machine-speeds", "S1,S2,...", "A job takes its time divided by its machine's speed"},
        [&flags](const std::vector<std::string>& texts) {
            flags.speeds.clear();
            for (const std::string& text : texts)
                validate_speed(flags.speeds.emplace_back(Decimal::parse(trim(text))));
        });
    command.assignments(
        {"--machine-hours", "NAME=SHIFTS", "That machine's own working hours; may be repeated"}, flags.hours,
        MachineFlags::check_hours);
    command.assignments(
        {"--downtime", "[NAME=]FROM..TO", "That machine, or all, stands still; may be repeated"},
        flags.downtime, MachineFlags::check_downtime);
}

void add_reading_flags(Command& command, Reading& reading) {
    ReadOptions& options = reading.options.reading;
    command.option(
        {"--columns", "ROLES",
         fmt::format("What each column holds, in order: {}, or - to skip it", fmt::join(kRoleFlags, ", "))},
        options.columns);
    command.assignments(
        {"--column", "ROLE=HEADER", "Give that column the role, or ignore it; may be repeated"},
        options.column, [](const std::string& text) { Directions().add_column(text); });
    command.assignments(
        {"--read-as", "ROLE=FORM",
         "What the role's values are: minutes, mm:ss, time-of-day, optional, ...; may be repeated"},
        options.read_as, [](const std::string& text) { Directions().add_form(text); });
    const auto add_rows = [&](const char* name, const char* help, RowChoice& rows) {
        command.accumulated({name, "ROWS", help}, [&rows](const std::string& text) { rows.add(text); });
    };
    add_rows("--skip-rows", "Rows that are no jobs: 5,9-12,40- or hidden, totals, comments",
             reading.options.skipped_rows);
    add_rows("--keep-rows", "Rows that are jobs, whatever they look like", reading.options.kept_rows);
    command.option(
        {"--sheet", "NAME",
         "The XLSX sheet by name or number, or a JSON file's table (default: the first with a job list)"},
        options.sheet);
    command.option(
        {"--decimal-mark", all_names<DecimalMark>(), "Settles numbers such as 1.234 (default: detected)"},
        options.decimal_mark);
    command.toggle("--alternatives", "Rows that share an id are ways to make one job, on different machines",
                   options.alternatives);
    add_time_flags(command, reading.options.timekeeping);
    command.toggle("--strict", "Refuse input that would get a warning", reading.strict);
}

void add_output_flags(Command& command, Format& format, std::string& path) {
    command.option({"--format", all_names<Format>(), "Default text"}, format);
    command.option({"-o,--output", "FILE", "Write the result here, replacing the file atomically"}, path);
}

void add_machine_flags(Command& command, int& threads, Simd& simd) {
    command.option({"--threads", "N", "Default: what affinity, the batch system and the cgroup quota allow"},
                   threads);
    command.option({"--simd", "NAME", all_names<Simd>() + " (default auto: the widest that the CPU has)"},
                   simd);
}

void warn_of_input(std::span<const std::string> warnings, const Reading& reading) {
    if (reading.strict && !warnings.empty())
        throw InputError(
            fmt::format("refused by --strict: {}", fmt::join(warnings, "\ndfga: refused by --strict: ")));
    for (const std::string& warning : warnings) say("warning: " + warning);
}

JobList load_jobs(const std::string& path, const Reading& reading) {
    JobList list = read_job_list(path, reading.options);
    warn_of_input(list.warnings, reading);
    return list;
}

std::unique_ptr<tbb::global_control> allow_threads(int threads) {
    require_within("--threads", threads, 0, limits::kThreads);
    if (threads < 2) return nullptr;
    return std::make_unique<tbb::global_control>(tbb::global_control::max_allowed_parallelism, threads);
}

void require_distinct(const std::string& output, const std::string& other) {
    namespace fs = std::filesystem;
    if (output.empty() || output == "-" || other.empty() || other == "-") return;
    std::error_code error;
    const fs::path one = fs::weakly_canonical(fs::absolute(output), error);
    if (!error && one == fs::weakly_canonical(fs::absolute(other), error) && !fs::is_other(one, error)) {
        throw InputError(printable(output) +
                         " is named twice, and writing it would destroy the other; choose another name");
    }
}

}  // namespace dfga::cli
