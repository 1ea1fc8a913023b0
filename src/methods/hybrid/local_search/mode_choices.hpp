#pragma once

#include <span>
#include <vector>

#include "methods/hybrid/tuning.hpp"
#include "model/modes.hpp"
#include "model/problem.hpp"
#include "support/random.hpp"

namespace dfga {

/// Each job's modes, ranked by what their time costs. Few of them can be in a good schedule, so moves mostly
/// draw from those.
class ModeChoices {
public:
    /// For a problem with modes. `costs` are by mode, in units of weight.
    ModeChoices(const Problem& problem, const std::vector<double>& costs);

    /// The cheapest first.
    [[nodiscard]] std::span<const JobId> ranked(JobId job) const {
        return std::span(ranked_).subspan(modes_.begins[job], modes_.begins[job + 1] - modes_.begins[job]);
    }
    [[nodiscard]] JobId cheapest(JobId job) const { return ranked_[modes_.begins[job]]; }
    /// What it costs beyond its job's cheapest, in ticks.
    [[nodiscard]] double excess(ModeId mode) const { return excess_[mode]; }

    [[nodiscard]] bool likely(ModeId mode) const { return excess_[mode] <= likely_excess_; }

    /// Another mode of the same job, or this one.
    JobId draw(ModeId mode, Random& random) const {
        const JobId job = modes_.job[mode];
        const std::span<const JobId> all = ranked(job);
        return all[random.below(random.below(tuning::modes::kDrawsPerUnlikely) == 0 ? all.size()
                                                                                    : likely_[job])];
    }
    MachineId draw_machine(ModeId mode, Random& random) const {
        const MachineType& type = modes_.types[modes_.type[mode]];
        return static_cast<MachineId>(type.first_machine +
                                      (type.machines == 1 ? 0 : random.below(type.machines)));
    }
    /// The same job's mode on that machine, or kNoJob.
    [[nodiscard]] JobId on(MachineId machine, ModeId mode) const {
        return modes_.on_type(mode, type_of_[machine]);
    }
    [[nodiscard]] bool alike(MachineId one, MachineId other) const {
        return type_of_[one] == type_of_[other];
    }

private:
    const Modes& modes_;
    std::vector<JobId> ranked_;
    std::vector<float> excess_;
    double likely_excess_;
    /// By job: how many of the first.
    std::vector<std::uint32_t> likely_;
    std::vector<std::uint32_t> type_of_;
};

}  // namespace dfga
