#pragma once

#include <map>
#include <memory>
#include <vector>

#include "dfga/instance.hpp"
#include "model/machine_clock.hpp"

namespace dfga {

/// The speeds and the time off of an instance's machines, which count from 0 here. A *pattern* of shifts and
/// downtime is kept once, however many machines have it, so that memory follows the input.
class MachineDetails {
public:
    /// The pattern of a machine that never pauses.
    static constexpr std::uint32_t kTireless = 0;

    static const MachineDetails& of(const Instance& instance);

    MachineDetails();

    /// The number of the machine's pattern, which is added if it is new. Throws InputError if it is not
    /// valid.
    std::uint32_t add_pattern(Machine machine);
    /// By machine; empty if all are 1. Throws InputError for one out of range.
    void set_speeds(std::vector<Decimal> speeds);
    /// By machine; empty if none pauses.
    void set_patterns(std::vector<std::uint32_t> patterns);
    /// Throws as Instance's constructors do.
    [[nodiscard]] Instance instance(std::vector<Job> jobs, std::int64_t machines, std::vector<Decimal> ready,
                                    Setups setups = {}) &&;
    /// The same machines and set-ups for the same jobs with other limits.
    [[nodiscard]] static Instance with_jobs(Instance instance, std::vector<Job> jobs);

    /// Empty if all are 1.
    [[nodiscard]] const std::vector<Decimal>& speeds() const { return speeds_; }
    [[nodiscard]] Decimal speed(std::size_t machine) const { return speeds_.empty() ? 1 : speeds_[machine]; }
    [[nodiscard]] std::uint32_t pattern(std::size_t machine) const {
        return pattern_of_.empty() ? kTireless : pattern_of_[machine];
    }
    /// As a machine of speed 1 that is free from time 0.
    [[nodiscard]] const Machine& pauses(std::size_t machine) const {
        return *patterns_[pattern(machine)].pauses;
    }
    /// The most decimal places of any of its times.
    [[nodiscard]] int places(std::size_t machine) const { return patterns_[pattern(machine)].places; }
    [[nodiscard]] MachineClock clock(std::size_t machine) const {
        return {patterns_[pattern(machine)].working_time, speed(machine)};
    }

    /// The details of these machines alone, in this order.
    [[nodiscard]] MachineDetails among(const std::vector<std::size_t>& machines) const;

private:
    struct Pattern {
        /// A key of `numbers_`.
        const Machine* pauses;
        std::shared_ptr<const WorkingTime> working_time;
        int places;
    };

    /// Copies share it, and add no more.
    std::shared_ptr<std::map<Machine, std::uint32_t>> numbers_;
    std::vector<Pattern> patterns_;
    std::vector<Decimal> speeds_;
    std::vector<std::uint32_t> pattern_of_;
};

}  // namespace dfga
