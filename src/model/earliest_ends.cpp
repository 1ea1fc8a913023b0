#include "model/earliest_ends.hpp"

#include <optional>
#include <tuple>
#include <utility>

#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/machine_details.hpp"

namespace dfga {

EarliestEnds::EarliestEnds(const Instance& instance) : instance_(instance), running_(running_jobs(instance)) {
    const MachineDetails& details = MachineDetails::of(instance);
    const SetupTable* const setups = SetupTable::of(instance);
    std::map<std::tuple<std::uint32_t, FamilyId, Decimal>, std::size_t> first_free;
    for (std::size_t machine = 0; std::cmp_less(machine, instance.machines()); ++machine) {
        if (running_.contains(machine) ||
            (setups != nullptr && std::ranges::binary_search(setups->machines_with_own_rules(), machine))) {
            leading_.push_back(machine);
            continue;
        }
        const FamilyId family = setups != nullptr ? setups->first_family(machine) : 0;
        std::size_t& first =
            first_free.try_emplace({details.pattern(machine), family, details.speed(machine)}, machine)
                .first->second;
        if (ready_time(instance, machine) < ready_time(instance, first)) first = machine;
    }
    std::optional<std::pair<std::uint32_t, FamilyId>> group;
    Decimal earliest;
    for (auto each = first_free.rbegin(); each != first_free.rend(); ++each) {
        const auto& [pattern, family, speed] = each->first;
        const Decimal ready = ready_time(instance, each->second);
        if (std::exchange(group, std::pair(pattern, family)) == group && ready >= earliest) continue;
        earliest = ready;
        leading_.push_back(each->second);
    }
}

ScheduledJob EarliestEnds::of(std::size_t job, bool waits_for_release) const {
    const Job& given = instance_.jobs()[job];
    std::optional<ScheduledJob> best;
    const auto consider = [&](std::size_t machine) {
        MachineTimetable times(instance_, machine);
        if (const auto first = running_.find(machine); first != running_.end() && first->second != job)
            times.run(first->second);
        const ScheduledJob run = times.run(job, waits_for_release);
        if (!best || std::pair(run.tardy, run.end) < std::pair(best->tardy, best->end)) best = run;
    };
    for (const Alternative& way : given.alternatives) {
        for (const std::int32_t machine : way.machines) consider(static_cast<std::size_t>(machine - 1));
    }
    if (!best) std::ranges::for_each(leading_, consider);
    return best.value_or(ScheduledJob());
}

}  // namespace dfga
