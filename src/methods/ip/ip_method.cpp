// Cbc's tolerances cannot tell 10^9 from 10^9 + 1. So it solves a relaxation with times and weights rounded
// down to small whole numbers; each answer is checked exactly, and a false one is cut off.
#include "methods/ip/ip_method.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

#include "methods/bounds/pooled.hpp"
#include "methods/ip/branch_and_cut.hpp"
#include "model/side_constraints.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kLargestCoefficient = 100'000;

std::int64_t divisor_for(const std::vector<std::int64_t>& values) {
    return values.empty() ? 1
                          : (*std::max_element(values.begin(), values.end()) - 1) / kLargestCoefficient + 1;
}

/// Every schedule of the problem is one of the result, at no more than 1 / weight_divisor of the cost.
Problem coarsen(Problem problem, Weight weight_divisor) {
    const Time time_divisor =
        problem.side ? 1 : divisor_for(problem.has_releases() ? problem.due : problem.processing);
    for (auto* times : {&problem.processing, &problem.due, &problem.release}) {
        for (Time& time : *times) time /= time_divisor;
    }
    for (Weight& weight : problem.weight) weight /= weight_divisor;
    return problem;
}

LinearModel::Coarsening coarsening_of(const Problem& problem, Weight weight_divisor) {
    if (!problem.side) return {1, std::nullopt};
    return {divisor_for({std::max<Time>(LinearModel::last_limit(problem), 1)}),
            problem.side->breach() / weight_divisor};
}

class IpSearch {
public:
    IpSearch(const Presolved& presolved, const Sequences& initial, Monitor& monitor)
        : presolved_(presolved),
          problem_(presolved.problem()),
          monitor_(monitor),
          weight_divisor_(divisor_for(presolved.whole().weight)),
          coarse_(coarsen(problem_, weight_divisor_)),
          model_(presolved, coarse_, Scale{}, coarsening_of(problem_, weight_divisor_)),
          best_(presolved.on_time_part(presolved.complete(initial))),
          best_weight_(problem_.tardy_weight(best_)),
          bound_(std::max<Weight>(pooled_bound(presolved) - presolved.settled_weight(), 0)) {}

    Outcome run(std::uint64_t seed, const StopRule& stop) {
        report();
        if (!proved() && !stop.reached()) search(seed, stop);
        report();
        return {.schedule = presolved_.complete(best_),
                .bound = presolved_.settled_weight() + bound_,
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
                problem_.side ? cut_off_successions(answer.solution, solver)
                              : cut_off(found, answer.solution.data(), solver);
            }
        }
    }

    [[nodiscard]] std::vector<std::size_t> machines_for(JobId mode) const {
        const MachineType& type = types_[problem_.type_of(mode)];
        std::vector<std::size_t> machines(type.machines);
        std::iota(machines.begin(), machines.end(), type.first_machine);
        return machines;
    }

    [[nodiscard]] Sequences follow_successions(const double* solution) const {
        std::map<std::pair<std::size_t, JobId>, JobId> next;
        for (std::size_t at = 0; at < model_.columns.size(); ++at) {
            const LinearModel::Column& column = model_.columns[at];
            if (column.kind == LinearModel::Kind::follows && solution[at] > 0.5)
                next[{column.other, column.after}] = column.job;
        }
        Sequences sequences(problem_.machines);
        for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
            for (JobId last = kNoJob; auto arc = next.extract({machine, last});)
                sequences[machine].push_back(last = arc.mapped());
        }
        return sequences;
    }

    /// Rules out just these sequences, which have been rated exactly.
    void cut_off_successions(const std::vector<double>& solution, BranchAndCut& solver) const {
        std::vector<int> chosen;
        for (std::size_t at = 0; at < solution.size(); ++at) {
            const LinearModel::Kind kind = model_.columns[at].kind;
            if ((kind == LinearModel::Kind::follows || kind == LinearModel::Kind::out) && solution[at] > 0.5)
                chosen.push_back(static_cast<int>(at));
        }
        solver.add_cover(chosen, chosen.size() - 1);
    }

    [[nodiscard]] Sequences decode(const double* solution) const {
        if (problem_.side) return follow_successions(solution);
        Sequences sequences(problem_.machines);
        for (JobId job = 0; job < problem_.size(); ++job) {
            for (const std::size_t machine : machines_for(job)) {
                if (solution[model_.placed(job, machine)] <= 0.5) continue;
                sequences[machine].push_back(job);
                break;
            }
        }
        if (!problem_.has_releases()) return sequences;
        std::vector<std::size_t> predecessors(problem_.size());
        for (auto& sequence : sequences) {
            for (const JobId job : sequence) {
                for (const JobId other : sequence)
                    predecessors[job] += precedes(other, job, solution) ? 1 : 0;
            }
            std::stable_sort(sequence.begin(), sequence.end(),
                             [&](JobId a, JobId b) { return predecessors[a] < predecessors[b]; });
        }
        return sequences;
    }

    [[nodiscard]] bool precedes(JobId first, JobId second, const double* solution) const {
        const auto order = model_.before(first, second);
        return order ? solution[*order] > 0.5 : coarse_.due[first] < coarse_.release[second];
    }

    [[nodiscard]] Weight coarse_cost(const std::vector<double>& solution) const {
        Weight cost = 0;
        for (std::size_t at = 0; at < solution.size(); ++at)
            cost += solution[at] > 0.5 ? model_.columns[at].cost.units() : 0;
        return cost;
    }

    /// Keeps the jobs that really are on time.
    void consider(const Sequences& found) {
        Sequences sequences = problem_.side ? found : problem_.without_late_jobs(found);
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
    void cut_off(const Sequences& found, const double* solution, BranchAndCut& solver) const {
        bool feasible = true;
        std::vector<bool> on_time(problem_.job_count());
        for (const auto& sequence : found) {
            Time clock = 0;
            auto run = sequence.begin();
            for (auto job = sequence.begin(); job != sequence.end(); ++job) {
                on_time[problem_.job_of(*job)] = true;
                if (clock <= problem_.release_of(*job)) run = job;
                if ((clock = problem_.end_after(clock, *job)) <= problem_.due[*job]) continue;
                if (problem_.has_releases()) {
                    forbid_order({run, job + 1}, sequence, solution, solver);
                } else {
                    forbid_together({sequence.begin(), job + 1}, solver);
                }
                feasible = false;
                break;
            }
        }
        if (!feasible) return;
        std::vector<int> tardy;
        for (JobId job = 0; job < on_time.size(); ++job) {
            if (!on_time[job]) tardy.push_back(model_.tardy(job));
        }
        if (!tardy.empty()) solver.add_cover(tardy, tardy.size() - 1);
    }

    /// These jobs overrun the last one's due date, and still do if a longer job due no later stands in.
    void forbid_together(const std::vector<JobId>& jobs, BranchAndCut& solver) const {
        Time longest = 0;
        for (const JobId job : jobs) longest = std::max(longest, problem_.processing[job]);
        const MachineType& type = types_[problem_.type_of(jobs.back())];
        for (const std::size_t machine : machines_for(jobs.back())) {
            std::vector<int> columns;
            for (JobId job = type.first_mode;
                 job < type.end_mode && problem_.due[job] <= problem_.due[jobs.back()]; ++job) {
                if (problem_.processing[job] >= longest ||
                    std::binary_search(jobs.begin(), jobs.end(), job)) {
                    columns.push_back(model_.placed(job, machine));
                }
            }
            solver.add_cover(columns, jobs.size() - 1);
        }
    }

    /// These jobs, which run without a gap, are late in this order. Jobs rounded to no length may precede one
    /// another in a circle, which no schedule of the machine's jobs does either.
    void forbid_order(std::span<const JobId> jobs, std::span<const JobId> machine_jobs,
                      const double* solution, BranchAndCut& solver) const {
        bool in_order = true;
        for (std::size_t later = 0; later < jobs.size(); ++later) {
            for (const JobId earlier : jobs.first(later))
                in_order = in_order && precedes(earlier, jobs[later], solution);
        }
        if (!in_order) jobs = machine_jobs;
        std::vector<int> columns;
        for (std::size_t first = 0; first < jobs.size(); ++first) {
            for (std::size_t second = 0; second < jobs.size(); ++second) {
                const auto order = model_.before(jobs[first], jobs[second]);
                if (order && solution[*order] > 0.5 && (!in_order || first < second))
                    columns.push_back(*order);
            }
        }
        const std::size_t orders = columns.size();
        for (const std::size_t machine : machines_for(jobs.front())) {
            columns.resize(orders);
            for (const JobId job : jobs) columns.push_back(model_.placed(job, machine));
            solver.add_cover(columns, columns.size() - 1);
        }
    }

    void report() {
        const Weight best = presolved_.settled_weight() + best_weight_;
        monitor_.report({0, best, static_cast<double>(best), presolved_.settled_weight() + bound_},
                        [&] { return presolved_.complete(best_); });
    }

    const Presolved& presolved_;
    const Problem& problem_;
    std::vector<MachineType> types_ = problem_.types();
    Monitor& monitor_;
    Weight weight_divisor_;
    Problem coarse_;
    LinearModel model_;
    Sequences best_;
    Weight best_weight_;
    Weight bound_;
};

}  // namespace

Outcome run_ip(const Presolved& presolved, const Sequences& initial, std::uint64_t seed, const StopRule& stop,
               Monitor& monitor) {
    return IpSearch(presolved, presolved.on_time_part(initial), monitor).run(seed, stop);
}

}  // namespace dfga
