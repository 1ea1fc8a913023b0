// Cbc's tolerances cannot tell 10^9 from 10^9 + 1. So it solves a relaxation with times and weights rounded
// down to small whole numbers; each answer is checked exactly, and a false one is cut off.
#include "ip/ip_method.hpp"

#include <algorithm>
#include <stdexcept>

#include "bounds/pooled.hpp"
#include "ip/branch_and_cut.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kLargestCoefficient = 100'000;

std::int64_t divisor_for(const std::vector<std::int64_t>& values) {
    return values.empty() ? 1
                          : (*std::max_element(values.begin(), values.end()) - 1) / kLargestCoefficient + 1;
}

/// Every schedule of the problem is one of the result, at no more than 1 / weight_divisor of the cost.
Problem coarsen(Problem problem, Weight weight_divisor) {
    const Time time_divisor = divisor_for(problem.processing);
    for (Time& time : problem.processing) time /= time_divisor;
    for (Time& time : problem.due) time /= time_divisor;
    for (Weight& weight : problem.weight) weight /= weight_divisor;
    return problem;
}

class IpSearch {
public:
    IpSearch(const Contest& contest, const Sequences& initial, Monitor& monitor)
        : contest_(contest),
          problem_(contest.problem()),
          monitor_(monitor),
          weight_divisor_(divisor_for(problem_.weight)),
          model_(coarsen(problem_, weight_divisor_), Scale{}),
          best_(contest.on_time_part(contest.complete(initial))),
          best_weight_(problem_.tardy_weight(best_)),
          bound_(pooled_bound(problem_)) {}

    Outcome run(std::uint64_t seed, const StopRule& stop) {
        report();
        if (!proved() && !stop.reached()) search(seed, stop);
        report();
        return {.schedule = contest_.complete(best_),
                .bound = contest_.settled_weight() + bound_,
                .stopped_by = proved() ? StopReason::proof : stop.reason()};
    }

private:
    [[nodiscard]] bool proved() const { return bound_ == best_weight_; }

    void search(std::uint64_t seed, const StopRule& stop) {
        BranchAndCut solver(model_, seed, stop);
        while (!proved() && !stop.reached()) {
            const Weight to_beat = best_weight_;
            const auto answer =
                solver.solve((to_beat - 1) / weight_divisor_, [&](const double* solution, Weight bound) {
                    if (solution != nullptr) consider(decode(solution));
                    raise_bound(bound);
                    report();
                    return !proved();
                });
            const Sequences found = answer.solution.empty() ? Sequences() : decode(answer.solution.data());
            consider(found);
            if (!answer.complete) {
                if (proved() || stop.reached()) return;
                throw std::runtime_error("Cbc gave up on this instance; use --method hybrid");
            }
            if (found.empty()) {
                bound_ = best_weight_;
            } else {
                raise_bound(coarse_cost(answer.solution));
                cut_off(found, solver);
            }
        }
    }

    [[nodiscard]] Sequences decode(const double* solution) const {
        Sequences sequences(problem_.machines);
        for (JobId job = 0; job < problem_.size(); ++job) {
            for (std::size_t machine = 0; machine < problem_.machines; ++machine) {
                if (solution[model_.placed(job, machine)] <= 0.5) continue;
                sequences[machine].push_back(job);
                break;
            }
        }
        return sequences;
    }

    [[nodiscard]] Weight coarse_cost(const std::vector<double>& solution) const {
        Weight cost = 0;
        for (JobId job = 0; job < problem_.size(); ++job) {
            if (solution[model_.tardy(job)] > 0.5) cost += problem_.weight[job] / weight_divisor_;
        }
        return cost;
    }

    /// Keeps the jobs that really are on time.
    void consider(Sequences sequences) {
        for (auto& sequence : sequences) {
            Time clock = 0;
            std::erase_if(sequence, [&](JobId job) {
                const bool late = clock + problem_.processing[job] > problem_.due[job];
                if (!late) clock += problem_.processing[job];
                return late;
            });
        }
        if (const Weight weight = problem_.tardy_weight(sequences); weight < best_weight_) {
            best_ = std::move(sequences);
            best_weight_ = weight;
        }
    }

    /// Cbc's bound covers only the schedules that beat the best one.
    void raise_bound(Weight coarse) {
        const bool past_best = coarse > best_weight_ / weight_divisor_;
        bound_ = std::max(bound_, past_best ? best_weight_ : coarse * weight_divisor_);
    }

    /// Rules out this answer, and no schedule that would beat the best.
    void cut_off(const Sequences& found, BranchAndCut& solver) const {
        bool feasible = true;
        std::vector<bool> on_time(problem_.size());
        for (const auto& sequence : found) {
            Time clock = 0;
            for (auto job = sequence.begin(); job != sequence.end(); ++job) {
                on_time[*job] = true;
                if ((clock += problem_.processing[*job]) <= problem_.due[*job]) continue;
                forbid_together({sequence.begin(), job + 1}, solver);
                feasible = false;
                break;
            }
        }
        if (!feasible) return;
        std::vector<int> tardy;
        for (JobId job = 0; job < problem_.size(); ++job) {
            if (!on_time[job]) tardy.push_back(model_.tardy(job));
        }
        if (!tardy.empty()) solver.add_cover(tardy, tardy.size() - 1);
    }

    /// These jobs overrun the last one's due date, and still do if a longer job due no later stands in.
    void forbid_together(const std::vector<JobId>& jobs, BranchAndCut& solver) const {
        Time longest = 0;
        for (const JobId job : jobs) longest = std::max(longest, problem_.processing[job]);
        for (std::size_t machine = 0; machine < problem_.machines; ++machine) {
            std::vector<int> columns;
            for (JobId job = 0; job < problem_.size() && problem_.due[job] <= problem_.due[jobs.back()];
                 ++job) {
                if (problem_.processing[job] >= longest ||
                    std::binary_search(jobs.begin(), jobs.end(), job)) {
                    columns.push_back(model_.placed(job, machine));
                }
            }
            solver.add_cover(columns, jobs.size() - 1);
        }
    }

    void report() {
        const Weight best = contest_.settled_weight() + best_weight_;
        monitor_.report({0, best, static_cast<double>(best), contest_.settled_weight() + bound_},
                        [&] { return contest_.complete(best_); });
    }

    const Contest& contest_;
    const Problem& problem_;
    Monitor& monitor_;
    Weight weight_divisor_;
    LinearModel model_;
    Sequences best_;
    Weight best_weight_;
    Weight bound_;
};

}  // namespace

Outcome run_ip(const Contest& contest, const Sequences& initial, std::uint64_t seed, const StopRule& stop,
               Monitor& monitor) {
    return IpSearch(contest, contest.on_time_part(initial), monitor).run(seed, stop);
}

}  // namespace dfga
