#pragma once

#include <span>
#include <vector>

#include "hybrid/landscape.hpp"
#include "hybrid/timeline.hpp"

namespace dfga {

using MachineId = std::uint32_t;
inline constexpr auto kNoMachine = static_cast<MachineId>(-1);

/// The machines as the local search changes them. A job on a machine counts as on time, late or not.
class Shop {
public:
    Shop(const Landscape& landscape, const Sequences& sequences);

    [[nodiscard]] std::size_t size() const { return machines_.size(); }
    const Timeline& operator[](MachineId machine) const { return machines_[machine]; }
    /// kNoMachine for a job that is given up as tardy.
    [[nodiscard]] MachineId machine_of(JobId job) const { return machine_of_[job]; }
    /// The weight of the jobs on no machine.
    [[nodiscard]] Weight given_up() const { return given_up_; }
    [[nodiscard]] std::span<const MachineId> late_machines() const { return late_; }
    [[nodiscard]] Time overrun() const;
    [[nodiscard]] Sequences sequences() const;

    /// What the edit would add to the overrun.
    [[nodiscard]] Time rise(MachineId machine, const Timeline::Edit& edit) const {
        return machines_[machine].overrun_after(edit) - machines_[machine].overrun();
    }
    void apply(MachineId machine, const Timeline::Edit& edit);
    void exchange_tails(MachineId one, std::size_t place, MachineId other, std::size_t other_place);
    /// Puts the job where it adds the least overrun, looking at machines from `first` on.
    void insert_cheapest(JobId job, MachineId first);

private:
    void claim(MachineId machine, std::size_t first_place);
    void note_lateness(MachineId machine);

    const Problem& problem_;
    std::vector<Timeline> machines_;
    std::vector<MachineId> machine_of_;
    std::vector<MachineId> late_;
    /// By machine: where it stands in late_, or kNoMachine.
    std::vector<std::uint32_t> late_place_;
    Weight given_up_;
};

}  // namespace dfga
