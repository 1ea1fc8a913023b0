#include "model/machine_times.hpp"

#include <fmt/format.h>

#include <cassert>
#include <map>
#include <tuple>
#include <utility>

#include "dfga/error.hpp"
#include "model/limits.hpp"
#include "model/machine_details.hpp"
#include "model/side_constraints.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostTabled = 1'000'000;

Int128 tick_of(int places) {
    Int128 tick = 1;
    for (; places < MachineClock::kPlaces; ++places) tick *= 10;
    return tick;
}

template <class Visit>
void for_all_terms(const Instance& instance, Visit visit) {
    for (const Job& job : instance.jobs()) {
        for (std::size_t number = 0; number < count_alternatives(job); ++number) visit(terms_of(job, number));
    }
}

/// By machine: a number that it shares with those that have the same clock.
std::vector<std::uint32_t> classes_by_clock(const Instance& instance) {
    // Two times within one pause are the same on the clock, but not to a job that takes no time.
    bool empty_jobs = false;
    for_all_terms(instance,
                  [&](const Terms& terms) { empty_jobs = empty_jobs || terms.processing_time == 0; });
    const MachineDetails& details = MachineDetails::of(instance);
    std::map<std::tuple<std::uint32_t, Decimal, Decimal>, std::uint32_t> numbers;
    std::vector<std::uint32_t> classes;
    for (std::size_t machine = 0; std::cmp_less(machine, instance.machines()); ++machine) {
        const std::uint32_t pattern = details.pattern(machine);
        const Decimal ready =
            empty_jobs && pattern != MachineDetails::kTireless ? ready_time(instance, machine) : 0;
        classes.push_back(
            numbers.try_emplace({pattern, details.speed(machine), ready}, numbers.size()).first->second);
    }
    return classes;
}

/// Partition refinement: splits the classes until each alternative has all or none of any class.
void split_by_alternatives(const Instance& instance, std::vector<std::uint32_t>& classes) {
    struct Class {
        std::size_t size = 0;
        std::size_t inside = 0;
        std::uint32_t inner = 0;
    };
    std::vector<Class> all(*std::max_element(classes.begin(), classes.end()) + 1);
    for (const std::uint32_t number : classes) ++all[number].size;
    for_all_terms(instance, [&](const Terms& terms) {
        if (all.size() == classes.size()) return;
        for (const std::int32_t machine : terms.machines) ++all[classes[machine - 1]].inside;
        for (const std::int32_t machine : terms.machines) {
            std::uint32_t& number = classes[machine - 1];
            if (const std::size_t inside = std::exchange(all[number].inside, 0); inside == all[number].size) {
                all[number].inner = number;
            } else if (inside > 0) {
                all[number].size -= inside;
                all[number].inner = static_cast<std::uint32_t>(all.size());
                all.push_back({inside});
            }
            number = all[number].inner;
        }
    });
}

}  // namespace

ClockRange clock_range(const Instance& instance) {
    int length_places = 0;
    int start_places = 0;
    Decimal last_release;
    Int128 work = 0;
    for (const Job& job : instance.jobs()) {
        Int128 longest = 0;
        for (std::size_t number = 0; number < count_alternatives(job); ++number) {
            const Terms terms = terms_of(job, number);
            longest = std::max(longest, MachineClock::length_of(terms.processing_time));
            length_places = std::max(length_places, terms.processing_time.places());
            start_places = std::max(start_places, terms.not_before.places());
            last_release = std::max(last_release, terms.not_before);
        }
        work += longest;
    }
    int places = length_places;
    Int128 last_start = 0;
    const MachineDetails& details = MachineDetails::of(instance);
    for (std::size_t machine = 0; std::cmp_less(machine, instance.machines()); ++machine) {
        const Decimal ready = ready_time(instance, machine);
        const bool as_before = machine > 0 && details.pattern(machine) == details.pattern(machine - 1) &&
                               details.speeds().empty() && instance.machine_ready().empty();
        if (as_before || (last_release == 0 && ready == 0)) continue;
        places = std::max(places, std::max({start_places, ready.places(), details.places(machine)}) +
                                      details.speed(machine).places());
        last_start = std::max(last_start, details.clock(machine).at(std::max(last_release, ready)));
    }
    Int128 setups = 0;
    if (const SetupTable* const table = SetupTable::of(instance)) {
        Decimal fastest = details.speeds().empty() ? 1 : 0;
        places = std::max(places, table->places());
        for (const Decimal speed : details.speeds()) {
            fastest = std::max(fastest, speed);
            places = std::max(places, table->places() + speed.places());
        }
        if (table->longest().to_double() * fastest.to_double() * static_cast<double>(instance.jobs().size()) >
            1e18)
            throw InputError("the set-ups add up to more than the limit of 10^18; use a larger unit");
        setups = nanos(table->longest()) * nanos(fastest) * std::ssize(instance.jobs());
    }
    const Int128 horizon = (last_start + work + setups) / tick_of(places);
    if (horizon > limits::kSum && setups > 0)
        throw InputError(
            fmt::format("the work, with the longest set-up before each job, comes to more than the limit of "
                        "10^{} for numbers with {} decimal places; use a larger unit or fewer places",
                        18 - places, places));
    if (horizon > limits::kSum)
        throw InputError(
            fmt::format("at these speeds, the work and the last release date come to more than the limit of "
                        "10^{} for numbers with {} decimal places; give the speeds or the times fewer places",
                        18 - places, places));
    return {places, static_cast<Time>(horizon)};
}

MachineTimes::MachineTimes(const Instance& instance)
    : instance_(instance),
      range_(clock_range(instance)),
      tick_(tick_of(range_.places)),
      type_of_(classes_by_clock(instance)) {
    const bool one_clock = std::ranges::count(type_of_, 0U) == std::ssize(type_of_);
    split_by_alternatives(instance, type_of_);
    const MachineDetails& details = MachineDetails::of(instance);
    std::vector<std::uint32_t> numbers(type_of_.size(), kNoMachine);
    for (MachineId at = 0; at < type_of_.size(); ++at) {
        const Decimal ready = ready_time(instance, at);
        std::uint32_t& number = numbers[type_of_[at]];
        if (number == kNoMachine) {
            number = static_cast<std::uint32_t>(types_.size());
            const bool plain = details.speed(at) == 1 && details.pattern(at) == MachineDetails::kTireless &&
                               range_.places <= Decimal::kMaxPlaces;
            types_.push_back({details.clock(at), {}, details.speed(at).to_double(), plain, ready});
        }
        Type& type = types_[type_of_[at] = number];
        type.machines.push_back(at);
        type.ready = std::min(type.ready, ready);
    }
    if (types() == 1) return;
    if (instance.jobs().size() * types() <= kMostTabled) {
        tabulate();
    } else if (one_clock && std::ranges::all_of(instance.jobs(), [](const Job& each) {
                   return each.alternatives.size() <= 1 && terms_of(each, 0).processing_time > 0;
               })) {
        by_job_.reserve(instance.jobs().size());
        for (const Job& each : instance.jobs()) by_job_.push_back(timing(terms_of(each, 0), 0));
    }
}

void MachineTimes::tabulate() {
    table_.resize(instance_.jobs().size() * types());
    for (std::size_t number = 0; number < instance_.jobs().size(); ++number) {
        for (std::size_t way = 0; way < count_alternatives(instance_.jobs()[number]); ++way) {
            const Terms terms = terms_of(instance_.jobs()[number], way);
            const auto enter = [&](std::size_t type) {
                table_[number * types() + type] = timing(terms, type);
            };
            for (const std::int32_t machine : terms.machines)
                enter(type_of(static_cast<std::size_t>(machine - 1)));
            for (std::size_t type = 0; type < types() && terms.machines.empty(); ++type) enter(type);
        }
    }
}

Time MachineTimes::ticks(Decimal time, std::size_t type) const {
    if (time.units() < 0) return -1;
    const Int128 exact =
        types_[type].plain ? floor_units(time, range_.places) : types_[type].clock.at(time) / tick_;
    return static_cast<Time>(std::min<Int128>(exact, range_.horizon));
}

Timing MachineTimes::timing(const Terms& terms, std::size_t type) const {
    const Int128 length = range_.places <= Decimal::kMaxPlaces
                              ? floor_units(terms.processing_time, range_.places)
                              : MachineClock::length_of(terms.processing_time) / tick_;
    const bool hopeless = length == 0 && terms.due_date < std::max(terms.not_before, types_[type].ready);
    return {static_cast<Time>(length), ticks(terms.not_before, type),
            hopeless ? -1 : ticks(terms.due_date, type)};
}

bool MachineTimes::can_make(std::size_t machine, JobId number) const {
    return tabled() ? table_[number * types() + type_of(machine)].eligible()
                    : terms_on(job(number), static_cast<std::int64_t>(machine) + 1).has_value();
}

Timing MachineTimes::on(std::size_t machine, JobId number) const {
    assert(can_make(machine, number));
    if (!by_job_.empty()) return by_job_[number];
    if (tabled()) return table_[number * types() + type_of(machine)];
    return timing(terms_for(job(number), static_cast<std::int64_t>(machine) + 1), type_of(machine));
}

std::vector<std::size_t> MachineTimes::leading_types() const {
    const MachineDetails& details = MachineDetails::of(instance_);
    std::map<std::uint32_t, std::pair<Decimal, std::size_t>> fastest;
    for (std::size_t type = 0; type < types(); ++type) {
        auto& known = fastest[details.pattern(types_[type].machines.front())];
        known = std::max(known, {details.speed(types_[type].machines.front()), type});
    }
    // None gains more than one that is as fast and never pauses.
    const auto tireless = fastest.find(MachineDetails::kTireless);
    std::vector<std::size_t> leading;
    for (const auto& [pauses, best] : fastest) {
        if (tireless == fastest.end() || best == tireless->second || best.first > tireless->second.first)
            leading.push_back(best.second);
    }
    return leading;
}

std::vector<std::size_t> MachineTimes::types_of_least_speed() const {
    const double least = std::ranges::min_element(types_, {}, &Type::speed)->speed;
    std::vector<std::size_t> slowest;
    for (std::size_t type = 0; type < types(); ++type) {
        if (types_[type].speed == least) slowest.push_back(type);
    }
    return slowest;
}

std::size_t MachineTimes::count_machines(JobId number) const {
    std::size_t count = 0;
    for (const Alternative& way : job(number).alternatives) count += way.machines.size();
    return count == 0 ? type_of_.size() : count;
}

Problem with_machine_times(Problem problem, const Instance& instance, const Sequences& frozen) {
    const auto times = std::make_shared<const MachineTimes>(instance);
    for (std::size_t machine = 0; machine < instance.machine_ready().size(); ++machine)
        problem.ready.push_back(times->ticks(instance.machine_ready()[machine], times->type_of(machine)));
    const bool identical = times->types() == 1;
    for (const Job& job : instance.jobs()) {
        Timing best = times->timing(terms_of(job, 0), 0);
        for (std::size_t number = 1; number < job.alternatives.size(); ++number) {
            const Timing other = times->timing(terms_of(job, number), 0);
            best = {std::min(best.length, other.length), 0, std::max(best.due, other.due)};
        }
        problem.processing.push_back(best.length);
        problem.due.push_back(best.due);
        if (identical) problem.release.push_back(best.release);
    }
    problem.forget_zero_releases();
    if (!identical) problem.times = times;
    SideConstraints::add_to(problem, instance, times, times->range().places, times->range().horizon, frozen);
    return problem;
}

}  // namespace dfga
