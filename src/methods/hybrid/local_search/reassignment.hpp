#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "methods/hybrid/local_search/neighbourhood.hpp"
#include "methods/hybrid/local_search/solution.hpp"
#include "methods/hybrid/tuning.hpp"
#include "support/random.hpp"

namespace dfga {

/// The move for machines that differ: an ejection chain (Glover, 1996). A job goes to another machine and
/// ejects one there, which goes to a third, and so on. Two jobs can rarely just swap, since each suits few
/// machines. The chain ends where a job simply fits, takes the first one's place, or is given up.
template <class Machine>
class Reassignment {
public:
    Reassignment(const Neighbourhood& neighbourhood, Solution<Machine>& solution, Random& random)
        : neighbourhood_(neighbourhood), solution_(solution), random_(random) {}

    /// From a job that is on a machine in this mode, or tardy. It gives up no more than `spare` weight.
    /// Returns its work in plain moves.
    std::size_t try_from(JobId first, Weight spare, double allowed_rise) {
        const std::vector<double>& loss = neighbourhood_.loss;
        const std::vector<Weight>& weight = neighbourhood_.problem.weight;
        links_.clear();
        work_ = 0;
        home_ = solution_.machine_of(first);
        room_ = allowed_rise;
        if (home_ != kNoMachine) {
            links_.push_back({home_, solution_[home_].evaluate({.out = first})});
            room_ -= static_cast<double>(links_.front().evaluated.rise) - loss[first];
        } else {
            spare += weight[first];
        }
        for (JobId moving = first; links_.size() <= tuning::modes::kLongestChain;) {
            if (!extend(moving)) break;
            moving = links_.back().evaluated.edit.out;
            if (moving == kNoJob || returns_home(moving) || (weight[moving] <= spare && room_ >= 0)) {
                for (const Link& link : links_) solution_.apply(link.machine, link.evaluated);
                break;
            }
        }
        return work_ / tuning::modes::kEvaluationsPerMove;
    }

private:
    struct Link {
        MachineId machine;
        EvaluatedEdit evaluated;
    };

    /// Puts the job on a machine that the chain has not touched: alone if that is allowed, and otherwise in
    /// the place of the job that leaves the most hope.
    bool extend(JobId moving) {
        const ModeChoices& choices = *neighbourhood_.choices;
        const std::vector<double>& loss = neighbourhood_.loss;
        std::optional<Link> best;
        double most_hope = 0;
        for (std::size_t tried = 0; tried < tuning::modes::kMachinesTried; ++tried) {
            const JobId in = choices.draw(moving, random_);
            const MachineId to = choices.draw_machine(in, random_);
            if (std::any_of(links_.begin(), links_.end(),
                            [&](const Link& link) { return link.machine == to; }))
                continue;
            const Machine& machine = solution_[to];
            if (loss[in] > room_ + static_cast<double>(machine.warp()) - most_hope) continue;
            ++work_;
            if (const Link alone = {to, machine.evaluate({.in = in})}; rise_of(alone) <= room_) {
                links_.push_back(alone);
                return true;
            }
            for (std::size_t rivals = 0; rivals < tuning::modes::kRivalsTried && !machine.jobs().empty();
                 ++rivals, ++work_) {
                const JobId out = machine.rival(in, random_.next());
                const Link link = {to, machine.evaluate({out, in})};
                // What would be left if the ejected job found room in its cheapest mode.
                const double hope =
                    room_ - rise_of(link) - loss[out] + tuning::modes::kExcessEmphasis * choices.excess(out);
                if (hope < most_hope) continue;
                most_hope = hope;
                best = link;
            }
        }
        if (!best) return false;
        room_ -= rise_of(*best);
        links_.push_back(*best);
        return true;
    }

    [[nodiscard]] double rise_of(const Link& link) const {
        const auto [out, in] = link.evaluated.edit;
        return static_cast<double>(link.evaluated.rise) + neighbourhood_.loss[in] -
               (out == kNoJob ? 0 : neighbourhood_.loss[out]);
    }

    /// Closes the chain to a cycle, if that is allowed.
    bool returns_home(JobId moving) {
        const JobId in = home_ == kNoMachine ? kNoJob : solution_.on(home_, moving);
        if (in == kNoJob || neighbourhood_.loss[in] > room_) return false;
        EvaluatedEdit& leaving = links_.front().evaluated;
        const EvaluatedEdit closing = solution_[home_].evaluate({leaving.edit.out, in});
        ++work_;
        if (static_cast<double>(closing.rise - leaving.rise) + neighbourhood_.loss[in] > room_) return false;
        leaving = closing;
        return true;
    }

    const Neighbourhood& neighbourhood_;
    Solution<Machine>& solution_;
    Random& random_;
    /// One edit for each machine, so that none changes what another was evaluated on.
    std::vector<Link> links_;
    MachineId home_ = kNoMachine;
    /// The rise that is still allowed.
    double room_ = 0;
    std::size_t work_ = 0;
};

}  // namespace dfga
