#include "io/jobs/machine_flags.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/roles/machine_names.hpp"
#include "io/shop/machine_table.hpp"
#include "io/table/rows.hpp"
#include "io/values/shop_calendars.hpp"
#include "model/calendar/working_hours.hpp"
#include "model/machine_rules.hpp"
#include "runtime/resources.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

/// The name, which may be missing, and the rest.
std::pair<std::string_view, std::string_view> name_and_value(std::string_view text) {
    const std::size_t equals = text.rfind('=');
    if (equals == std::string_view::npos) return {{}, trim(text)};
    if (trim(text.substr(0, equals)).empty()) throw InputError(quote(text) + " has no machine before its =");
    return {trim(text.substr(0, equals)), trim(text.substr(equals + 1))};
}

WorkingHours hours_in(const std::string& text) {
    const auto [name, shifts] = name_and_value(text);
    if (name.empty()) throw InputError(quote(text) + R"( is not like "Lathe 2=Mon-Fri 06:00-22:00")");
    if (shifts.empty()) throw InputError("machine " + quote(name) + " would never work; leave it out");
    return parse_working_hours(shifts);
}

Downtime downtime_in(const std::string& text) {
    const std::string_view span = name_and_value(text).second;
    // The last two of three dots, since a date may end with one.
    const std::size_t dots = span.rfind("..");
    if (dots == std::string_view::npos || trim(span.substr(0, dots)).empty() ||
        trim(span.substr(dots + 2)).empty())
        throw InputError(quote(text) + R"( is not like "Lathe 2=2027-03-01 08:00..2027-03-01 12:00")");
    return {0, std::string(trim(span.substr(0, dots))), std::string(trim(span.substr(dots + 2)))};
}

/// What is said of every machine by name is said of all.
void share_what_is_alike(Timekeeping& time, std::int64_t machines) {
    const auto& hours = time.machine_hours;
    if (std::ssize(hours) == machines && std::all_of(hours.begin(), hours.end(), [&](const auto& each) {
            return each.second == hours.begin()->second;
        }))
        time.machine_hours = {{0, WorkingHours(hours.begin()->second)}};
    std::map<std::pair<std::string, std::string>, std::set<std::int32_t>> sharers;
    for (const Downtime& each : time.downtime) sharers[{each.from, each.to}].insert(each.machine);
    for (Downtime& each : time.downtime) {
        const std::set<std::int32_t>& own = sharers[{each.from, each.to}];
        if (own.contains(0) || std::ssize(own) >= machines) each.machine = 0;
    }
}

/// A machine with pauses of its own has a copy of those of the shop.
void require_room_for_pauses(const Timekeeping& time) {
    constexpr double kBytesPerSpan = 200;
    const auto shared = static_cast<double>(std::ranges::count(time.downtime, 0, &Downtime::machine));
    if (shared > 0)
        require_memory(kBytesPerSpan * shared * static_cast<double>(special_machines(time).size()),
                       "the shop's downtime, for each machine that also has its own,",
                       "give fewer of either");
}

/// Calls `take` with each machine that a NAME=VALUE names and that text, or with 0 if it names none. Types
/// come first, so that a machine's own value wins.
template <class Take>
void for_named(const char* flag, const std::vector<std::string>& texts, const MachineNames& names,
               Take take) {
    try {
        for (const bool of_types : {true, false}) {
            for (const std::string& text : texts) {
                const std::string_view name = name_and_value(text).first;
                if (of_types != (!name.empty() && !names.find(name))) continue;
                for (const std::int32_t machine : name.empty() ? std::vector{0} : names.numbers_of(name))
                    take(machine, text);
            }
        }
    } catch (const InputError& error) {
        refuse(flag, error.what());
    }
}

/// Leaves none, one for all machines, or one for each.
template <class Value, class Parse>
void take_values(const char* flag, const char* noun, const PerMachine& given, const MachineNames& names,
                 const Value& unsaid, std::vector<Value>& values, Parse parse) {
    if (names.count() > 0) require_one_for_each(flag, noun, std::ssize(given.in_turn), names.count());
    if (!given.in_turn.empty()) values.clear();
    try {
        std::ranges::transform(given.in_turn, std::back_inserter(values), parse);
    } catch (const InputError& error) {
        refuse(flag, error.what());
    }
    for_named(flag, given.by_name, names, [&](std::int32_t machine, const std::string& text) {
        if (const auto count = static_cast<std::size_t>(std::max<std::int64_t>(names.count(), machine));
            values.size() < count)
            values.resize(count, values.size() == 1 ? Value(values.front()) : unsaid);
        values[static_cast<std::size_t>(machine - 1)] = parse(std::string(name_and_value(text).second));
    });
}

/// Returns the titles of the columns that play no part.
std::vector<std::string> take_table(SideTable& rows, ListOptions& options) {
    MachineTable table(rows);
    std::vector<std::string>& names = options.reading.machine_names;
    if (!names.empty() && names != table.names)
        throw InputError("--machine-table names the machines; leave out --machine-names");
    names = table.names;
    options.machine_types = table.types;
    options.machine_families = table.families;
    options.speeds = table.speeds;
    Timekeeping& time = options.timekeeping;
    for (std::int32_t machine = 0; const auto& hours : table.hours) {
        if (++machine; hours) time.machine_hours[machine] = *hours;
    }
    if (std::ranges::any_of(table.ready, [](const PlacedText& each) { return !each.text.empty(); }))
        time.machine_ready = table.ready;
    for (PlacedText& each : time.machine_ready) each.text = each.text.empty() ? "0" : each.text;
    return table.unused;
}

}  // namespace

void MachineFlags::check_hours(const std::string& text) {
    hours_in(text);
}

void MachineFlags::check_downtime(const std::string& text) {
    downtime_in(text);
}

bool MachineFlags::fit_any_number() const {
    return speeds.empty() && ready.empty() && families.in_turn.size() < 2 && families.by_name.empty() &&
           types.empty() && hours.empty() && downtime.empty() && machine_table.empty() &&
           downtime_table.empty() && capabilities.empty();
}

ListOptions MachineFlags::applied_to(ListOptions options, std::optional<std::int64_t> machines,
                                     const TableSources& sources) const {
    const auto open = [&](const char* flag, const std::string& name) {
        auto table = std::make_unique<SideTable>(flag, name, sources);
        if (!table->own_sheet().empty()) options.used_sheets.push_back(table->own_sheet());
        return table;
    };
    const auto note_unused = [&](const char* flag, const std::vector<std::string>& titles) {
        for (const std::string& title : titles) options.unused_in_tables.push_back({title, flag});
    };
    if (machines) validate_machine_count(*machines);
    if (!machine_table.empty())
        note_unused("--machine-table", take_table(*open("--machine-table", machine_table), options));
    const auto named = std::ssize(options.reading.machine_names);
    if (named > 0 && machines.value_or(named) != named)
        throw InputError(fmt::format("{} has {} for {}",
                                     machine_table.empty() ? "--machine-names" : "--machine-table",
                                     counted(named, "name"), counted(machines.value_or(0), "machine")));
    options.machines = machines.value_or(named);
    if (!types.empty())
        options.machine_types = for_each_machine("--machine-types", "type", types,
                                                 options.machines > 0 ? options.machines : std::ssize(types));
    const MachineNames names = options.machine_names();

    Timekeeping& time = options.timekeeping;
    take_values("--machine-speeds", "speed", speeds, names, Decimal(1), options.speeds,
                [](const std::string& text) {
                    const Decimal speed = Decimal::parse(trim(text));
                    validate_speed(speed);
                    return speed;
                });
    take_values("--machine-ready", "time", ready, names, PlacedText{"0", ""}, time.machine_ready,
                [](const std::string& text) {
                    return PlacedText{text, "--machine-ready"};
                });
    take_values("--machine-family", "name", families, names, std::string(), options.machine_families,
                [](const std::string& text) { return std::string(trim(text)); });
    for_named("--machine-hours", hours, names, [&](std::int32_t machine, const std::string& text) {
        time.machine_hours[machine] = hours_in(text);
    });
    for_named("--downtime", downtime, names, [&](std::int32_t machine, const std::string& text) {
        time.downtime.emplace_back(downtime_in(text)).machine = machine;
    });
    if (!downtime_table.empty())
        note_unused("--downtime-table",
                    read_downtime(*open("--downtime-table", downtime_table), names, time.downtime));
    if (options.machines > 0) share_what_is_alike(time, options.machines);
    require_room_for_pauses(time);

    if (!capabilities.empty())
        options.capabilities =
            std::make_shared<const Capabilities>(*open("--capabilities", capabilities), names);
    if (!setups.empty()) {
        options.setups = std::make_shared<const SetupList>(open("--setups", setups), names);
        note_unused("--setups", options.setups->unused());
    }
    return options;
}

}  // namespace dfga
