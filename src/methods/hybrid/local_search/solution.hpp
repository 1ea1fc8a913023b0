#pragma once

#include <cassert>
#include <limits>
#include <span>
#include <vector>

#include "methods/hybrid/local_search/edit.hpp"
#include "methods/hybrid/local_search/neighbourhood.hpp"
#include "methods/kernels/kernels.hpp"

namespace dfga {

/// The machines as the local search changes them. A job on a machine counts as on time, late or not.
/// `Machine` is DueDateOrder or TimeWindowOrder.
template <class Machine>
class Solution {
public:
    Solution(const Neighbourhood& neighbourhood, const Sequences& sequences)
        : neighbourhood_(neighbourhood),
          problem_(neighbourhood.problem),
          owners_(problem_.modes ? problem_.modes->job.data() : nullptr),
          places_(Machine::kReorders ? problem_.size() : 0),
          machine_of_(problem_.job_count(), kNoMachine),
          mode_of_(problem_.modes ? problem_.job_count() : 0),
          late_place_(sequences.size(), kNoMachine),
          tardy_weight_(problem_.total_weight()) {
        for (JobId job = 0; job < problem_.size() && neighbourhood.screens; ++job)
            slots_.push_back({0, static_cast<float>(problem_.processing[job]),
                              static_cast<float>(problem_.due[job]), 0, 0, 0, -1, 0});
        machines_.reserve(sequences.size());
        for (MachineId machine = 0; machine < sequences.size(); ++machine) {
            machines_.emplace_back(neighbourhood, sequences[machine], places_.data());
            for (const JobId job : sequences[machine]) tardy_weight_ -= problem_.weight[job];
            claim(machine, 0);
        }
    }
    Solution(const Solution&) = delete;
    Solution& operator=(const Solution&) = delete;

    [[nodiscard]] std::size_t size() const { return machines_.size(); }
    const Machine& operator[](MachineId machine) const { return machines_[machine]; }
    /// Whichever of its modes is asked for. kNoMachine for a job that is given up as tardy.
    [[nodiscard]] MachineId machine_of(JobId job) const { return machine_of_[owner(job)]; }
    /// The mode in which that mode's job is on a machine, or the mode itself if it is on none.
    [[nodiscard]] JobId current(ModeId mode) const {
        return owners_ == nullptr || machine_of(mode) == kNoMachine ? mode : mode_of_[owners_[mode]];
    }
    /// The same job's mode on that machine, or kNoJob.
    [[nodiscard]] JobId on(MachineId machine, ModeId mode) const {
        return owners_ == nullptr ? mode : neighbourhood_.choices->on(machine, mode);
    }
    [[nodiscard]] bool alike(MachineId one, MachineId other) const {
        return owners_ == nullptr || neighbourhood_.choices->alike(one, other);
    }
    /// The weight of the jobs on no machine.
    [[nodiscard]] Weight tardy_weight() const { return tardy_weight_; }
    [[nodiscard]] std::span<const MachineId> late_machines() const { return late_; }

    /// By job, if the neighbourhood screens moves.
    [[nodiscard]] const Slot* slots() const { return slots_.data(); }

    [[nodiscard]] Time warp() const {
        Time sum = 0;
        for (const MachineId machine : late_) sum += machines_[machine].warp();
        return sum;
    }

    [[nodiscard]] Sequences sequences() const {
        Sequences all;
        all.reserve(machines_.size());
        for (const Machine& machine : machines_) all.push_back(machine.jobs());
        return all;
    }

    void apply(MachineId machine, const EvaluatedEdit& evaluated) {
        machines_[machine].apply(evaluated);
        const auto [out, in] = evaluated.edit;
        if (out != kNoJob) release(machine, out);
        if (in != kNoJob) {
            put(machine, in);
            tardy_weight_ -= problem_.weight[in];
        }
        note_change(machine);
    }

    void exchange_tails(MachineId one, std::size_t place, MachineId other, std::size_t other_place) {
        machines_[one].exchange_tails(place, machines_[other], other_place);
        claim(one, place);
        claim(other, other_place);
    }

    void replace(MachineId machine, Segment segment, std::span<const JobId> jobs) {
        for (const JobId job :
             std::span(machines_[machine].jobs()).first(segment.last).subspan(segment.first))
            release(machine, job);
        for (const JobId job : jobs) tardy_weight_ -= problem_.weight[job];
        machines_[machine].replace(segment, jobs);
        claim(machine, segment.first);
    }

    /// Puts the job where it adds the least time warp, looking at machines from `first` on.
    void insert_cheapest(JobId job, MachineId first) {
        // Among so many machines one is nearly as good as the best of all.
        constexpr std::size_t kMostMachinesTried = 1024;
        MachineId best = first;
        EvaluatedEdit cheapest = {{}, std::numeric_limits<Time>::max()};
        double least = std::numeric_limits<double>::max();
        std::size_t tries = kMostMachinesTried;
        const auto try_type = [&](ModeId mode, std::size_t begin, std::size_t count, double loss) {
            for (std::size_t tried = 0; tried < count && tries > 0 && cheapest.rise > 0 && loss < least;
                 ++tried, --tries) {
                const auto machine = static_cast<MachineId>(begin + (first + tried) % count);
                const EvaluatedEdit evaluated = machines_[machine].evaluate({.in = mode});
                if (static_cast<double>(evaluated.rise) + loss >= least) continue;
                least = static_cast<double>(evaluated.rise) + loss;
                cheapest = evaluated;
                best = machine;
            }
        };
        if (owners_ == nullptr) {
            try_type(job, 0, size(), 0);
        } else {
            for (const ModeId mode : neighbourhood_.choices->ranked(owners_[job])) {
                const MachineType& type = problem_.modes->types[problem_.modes->type[mode]];
                try_type(mode, type.first_machine, type.machines, neighbourhood_.choices->excess(mode));
            }
        }
        apply(best, cheapest);
    }

private:
    [[nodiscard]] JobId owner(ModeId mode) const { return owners_ == nullptr ? mode : owners_[mode]; }

    void put(MachineId machine, ModeId mode) {
        assert(on(machine, mode) == mode);
        machine_of_[owner(mode)] = machine;
        if (owners_ != nullptr) mode_of_[owners_[mode]] = mode;
    }

    void release(MachineId machine, JobId job) {
        // The other half of a swap may have claimed it already.
        if (machine_of(job) == machine) {
            machine_of_[owner(job)] = kNoMachine;
            if (!slots_.empty()) slots_[job].machine = -1;
        }
        tardy_weight_ += problem_.weight[job];
    }

    void claim(MachineId machine, std::size_t first_place) {
        for (const JobId job : std::span(machines_[machine].jobs()).subspan(first_place)) put(machine, job);
        note_change(machine);
    }

    void note_change(MachineId machine) {
        if constexpr (!Machine::kReorders) {
            if (!slots_.empty()) machines_[machine].describe(static_cast<float>(machine), slots_.data());
        }
        std::uint32_t& place = late_place_[machine];
        const bool late = machines_[machine].warp() > 0;
        if (late && place == kNoMachine) {
            place = static_cast<std::uint32_t>(late_.size());
            late_.push_back(machine);
        } else if (!late && place != kNoMachine) {
            late_place_[late_.back()] = place;
            late_[place] = late_.back();
            late_.pop_back();
            place = kNoMachine;
        }
    }

    const Neighbourhood& neighbourhood_;
    const Problem& problem_;
    /// By mode: its job. Null without modes.
    const JobId* owners_;
    std::vector<std::uint32_t> places_;
    std::vector<Slot> slots_;
    std::vector<Machine> machines_;
    std::vector<MachineId> machine_of_;
    std::vector<JobId> mode_of_;
    std::vector<MachineId> late_;
    /// By machine: where it stands in late_, or kNoMachine.
    std::vector<std::uint32_t> late_place_;
    Weight tardy_weight_;
};

}  // namespace dfga
