#include "io/jobs/machine_flags.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "calendar/working_hours.hpp"
#include "io/roles/machine_names.hpp"
#include "io/table/rows.hpp"
#include "io/values/shop_calendars.hpp"
#include "model/machine_details.hpp"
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
    const std::set<Downtime> spans(time.downtime.begin(), time.downtime.end());
    std::map<Downtime, std::int64_t> sharers;
    for (const Downtime& each : spans) sharers[{0, each.from, each.to}] += each.machine == 0 ? machines : 1;
    for (Downtime& each : time.downtime) {
        if (sharers[{0, each.from, each.to}] >= machines) each.machine = 0;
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

}  // namespace

void MachineFlags::check_hours(const std::string& text) {
    hours_in(text);
}

void MachineFlags::check_downtime(const std::string& text) {
    downtime_in(text);
}

ListOptions MachineFlags::applied_to(ListOptions options, std::int64_t machines) const {
    options.machines = machines;
    if (machines > 0) for_each_machine("--machine-speeds", "speed", speeds, machines);
    if (!speeds.empty()) options.top_speed = std::max_element(speeds.begin(), speeds.end())->to_double();
    const MachineNames names(options.reading.machine_names, machines);
    Timekeeping& time = options.timekeeping;
    const char* flag = "--machine-hours";
    try {
        for (const std::string& text : hours)
            time.machine_hours[names.number_of(name_and_value(text).first)] = hours_in(text);
        flag = "--downtime";
        for (const std::string& text : downtime) {
            const std::string_view name = name_and_value(text).first;
            time.downtime.emplace_back(downtime_in(text)).machine = name.empty() ? 0 : names.number_of(name);
        }
    } catch (const InputError& error) {
        refuse(flag, error.what());
    }
    if (machines > 0) share_what_is_alike(time, machines);
    require_room_for_pauses(time);
    return options;
}

Instance MachineFlags::instance_of(JobList& list, std::int64_t machines) const {
    if (speeds.empty() && list.pauses.empty()) return {std::move(list.jobs), machines, list.machine_ready};
    validate_machine_count(machines);
    MachineDetails details;
    std::vector<std::uint32_t> patterns(static_cast<std::size_t>(machines),
                                        details.add_pattern(list.pauses.shared));
    for (const auto& [number, pauses] : list.pauses.own) {
        if (number <= machines) patterns[static_cast<std::size_t>(number - 1)] = details.add_pattern(pauses);
    }
    details.set_speeds(for_each_machine("--machine-speeds", "speed", speeds, machines));
    details.set_patterns(std::move(patterns));
    return std::move(details).instance(std::move(list.jobs), machines, list.machine_ready);
}

}  // namespace dfga
