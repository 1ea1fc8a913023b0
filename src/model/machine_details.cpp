#include "model/machine_details.hpp"

#include <algorithm>
#include <utility>

#include "model/machine_rules.hpp"

namespace dfga {
namespace {

std::vector<WorkingTime::Span> in_nanos(const std::vector<TimeSpan>& spans, int& places) {
    std::vector<WorkingTime::Span> exact;
    exact.reserve(spans.size());
    for (const TimeSpan& span : spans) {
        exact.emplace_back(nanos(span.from), nanos(span.to));
        places = std::max({places, span.from.places(), span.to.places()});
    }
    return exact;
}

}  // namespace

const MachineDetails& MachineDetails::of(const Instance& instance) {
    static const MachineDetails alike;
    return instance.details_ ? *instance.details_ : alike;
}

MachineDetails::MachineDetails() : numbers_(std::make_shared<std::map<Machine, std::uint32_t>>()) {
    add_pattern({});
}

std::uint32_t MachineDetails::add_pattern(Machine machine) {
    validate_machine(machine);
    machine.speed = 1;
    machine.ready = 0;
    const auto [entry, is_new] = numbers_->try_emplace(std::move(machine), patterns_.size());
    if (const Machine& pauses = entry->first; is_new) {
        int places = pauses.period.places();
        auto working_time = std::make_shared<const WorkingTime>(
            nanos(pauses.period), in_nanos(pauses.shifts, places), in_nanos(pauses.downtime, places));
        patterns_.push_back({&pauses, std::move(working_time), places});
    }
    return entry->second;
}

void MachineDetails::set_speeds(std::vector<Decimal> speeds) {
    std::ranges::for_each(speeds, validate_speed);
    speeds_ = std::ranges::count(speeds, Decimal(1)) == std::ssize(speeds) ? std::vector<Decimal>()
                                                                           : std::move(speeds);
}

void MachineDetails::set_patterns(std::vector<std::uint32_t> patterns) {
    pattern_of_ = std::ranges::count(patterns, kTireless) == std::ssize(patterns)
                      ? std::vector<std::uint32_t>()
                      : std::move(patterns);
}

Instance MachineDetails::instance(std::vector<Job> jobs, std::int64_t machines, std::vector<Decimal> ready,
                                  Setups setups) && {
    Instance made;
    made.jobs_ = std::move(jobs);
    made.machines_ = machines;
    made.machine_ready_ = std::move(ready);
    made.machines_differ_ = !speeds_.empty() || !pattern_of_.empty();
    if (made.machines_differ_) made.details_ = std::make_shared<const MachineDetails>(std::move(*this));
    made.validate(std::move(setups));
    return made;
}

Instance MachineDetails::with_jobs(Instance instance, std::vector<Job> jobs) {
    instance.jobs_ = std::move(jobs);
    instance.validate({});
    return instance;
}

MachineDetails MachineDetails::among(const std::vector<std::size_t>& machines) const {
    std::vector<Decimal> speeds;
    std::vector<std::uint32_t> patterns;
    for (const std::size_t machine : machines) {
        speeds.push_back(speed(machine));
        patterns.push_back(pattern(machine));
    }
    MachineDetails fewer;
    fewer.numbers_ = numbers_;
    fewer.patterns_ = patterns_;
    fewer.set_speeds(std::move(speeds));
    fewer.set_patterns(std::move(patterns));
    return fewer;
}

}  // namespace dfga
