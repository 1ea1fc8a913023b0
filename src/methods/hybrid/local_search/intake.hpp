#pragma once

#include <cassert>
#include <optional>

#include "methods/hybrid/local_search/nearby.hpp"
#include "methods/hybrid/local_search/solution.hpp"
#include "runtime/stop_rule.hpp"

namespace dfga {

/// Takes tardy jobs on to the machines, whether they fit or not, until no more than a target is given up.
template <class Machine>
class Intake {
public:
    Intake(const Neighbourhood& neighbourhood, Solution<Machine>& solution, Random& random)
        : neighbourhood_(neighbourhood),
          problem_(neighbourhood.problem),
          solution_(solution),
          random_(random) {}

    void place(const std::vector<JobId>& displaced, Weight target, const StopRule& stop) {
        for (const JobId job : displaced) {
            if (solution_.tardy_weight() <= target || stop.reached()) return;
            assert(solution_.machine_of(job) == kNoMachine);
            solution_.insert_cheapest(job, random_.below(solution_.size()));
        }
    }

    /// One profitable job.
    void take_on_more(Weight target) {
        const Weight lacking = solution_.tardy_weight() - target;
        if (lacking < neighbourhood_.mean_weight && random_.chance(kChanceOfTradingUp) && trade_up(lacking))
            return;
        JobId chosen = kNoJob;
        for (const JobId job : neighbourhood_.by_profit) {
            if (solution_.machine_of(job) != kNoMachine) continue;
            chosen = job;
            if (random_.chance(0.5)) break;
        }
        solution_.insert_cheapest(chosen, random_.below(solution_.size()));
    }

private:
    static constexpr double kChanceOfTradingUp = 0.8;

    /// Where weights follow lengths, one more job may never fit although a heavier one would.
    bool trade_up(Weight lacking) {
        constexpr int kTries = 200;
        const std::vector<JobId>& marginal = neighbourhood_.marginal;
        std::optional<std::pair<MachineId, EvaluatedEdit>> best;
        double least = 0;
        for (int tried = 0; tried < kTries; ++tried) {
            JobId placed = solution_.current(marginal[random_.below(marginal.size())]);
            JobId tardy = tried % 2 == 0
                              ? marginal[random_.below(marginal.size())]
                              : neighbour(neighbourhood_.by_shape.front(), placed, kShapeBits + 2, random_);
            if (solution_.machine_of(placed) == kNoMachine) std::swap(placed, tardy);
            const MachineId machine = solution_.machine_of(placed);
            if (machine == kNoMachine || solution_.machine_of(tardy) != kNoMachine ||
                problem_.weight[tardy] - problem_.weight[placed] < lacking)
                continue;
            placed = solution_.current(placed);
            if ((tardy = solution_.on(machine, tardy)) == kNoJob) continue;
            const EvaluatedEdit evaluated = solution_[machine].evaluate({placed, tardy});
            const double cost = static_cast<double>(evaluated.rise) + neighbourhood_.loss[tardy] -
                                neighbourhood_.loss[placed];
            if (best && cost >= least) continue;
            best = {machine, evaluated};
            least = cost;
        }
        if (best) solution_.apply(best->first, best->second);
        return best.has_value();
    }

    const Neighbourhood& neighbourhood_;
    const Problem& problem_;
    Solution<Machine>& solution_;
    Random& random_;
};

}  // namespace dfga
