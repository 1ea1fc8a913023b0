#include "hybrid/shop.hpp"

#include <limits>

namespace dfga {
namespace {

/// Among so many machines one is nearly as good as the best of all.
constexpr std::size_t kMostMachinesTried = 1024;

}  // namespace

Shop::Shop(const Landscape& landscape, const Sequences& sequences)
    : problem_(landscape.problem),
      machine_of_(problem_.size(), kNoMachine),
      late_place_(sequences.size(), kNoMachine),
      given_up_(problem_.total_weight()) {
    machines_.reserve(sequences.size());
    for (MachineId machine = 0; machine < sequences.size(); ++machine) {
        machines_.emplace_back(problem_, landscape.reach, sequences[machine]);
        for (const JobId job : sequences[machine]) given_up_ -= problem_.weight[job];
        claim(machine, 0);
    }
}

Time Shop::overrun() const {
    Time sum = 0;
    for (const MachineId machine : late_) sum += machines_[machine].overrun();
    return sum;
}

Sequences Shop::sequences() const {
    Sequences all;
    all.reserve(machines_.size());
    for (const Timeline& machine : machines_) all.push_back(machine.jobs());
    return all;
}

void Shop::apply(MachineId machine, const Timeline::Edit& edit) {
    machines_[machine].apply(edit);
    if (edit.out != kNoJob) {
        // The other half of a swap may have claimed it already.
        if (machine_of_[edit.out] == machine) machine_of_[edit.out] = kNoMachine;
        given_up_ += problem_.weight[edit.out];
    }
    if (edit.in != kNoJob) {
        machine_of_[edit.in] = machine;
        given_up_ -= problem_.weight[edit.in];
    }
    note_lateness(machine);
}

void Shop::exchange_tails(MachineId one, std::size_t place, MachineId other, std::size_t other_place) {
    machines_[one].exchange_tails(place, machines_[other], other_place);
    claim(one, place);
    claim(other, other_place);
}

void Shop::insert_cheapest(JobId job, MachineId first) {
    MachineId best = first;
    Time least = std::numeric_limits<Time>::max();
    for (std::size_t tried = 0; tried < std::min(size(), kMostMachinesTried) && least > 0; ++tried) {
        const auto machine = static_cast<MachineId>((first + tried) % size());
        if (const Time added = rise(machine, {.in = job}); added < least) {
            least = added;
            best = machine;
        }
    }
    apply(best, {.in = job});
}

void Shop::claim(MachineId machine, std::size_t first_place) {
    for (const JobId job : std::span(machines_[machine].jobs()).subspan(first_place))
        machine_of_[job] = machine;
    note_lateness(machine);
}

void Shop::note_lateness(MachineId machine) {
    std::uint32_t& place = late_place_[machine];
    const bool late = machines_[machine].overrun() > 0;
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

}  // namespace dfga
