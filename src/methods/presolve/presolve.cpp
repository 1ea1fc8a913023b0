#include "methods/presolve/presolve.hpp"

#include <algorithm>
#include <cassert>
#include <functional>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "dfga/error.hpp"
#include "methods/presolve/leftovers.hpp"
#include "methods/presolve/presolved_types.hpp"
#include "model/exact.hpp"
#include "model/limits.hpp"
#include "model/machine_times.hpp"
#include "model/side_constraints.hpp"
#include "support/huge_pages.hpp"

namespace dfga {
namespace {

/// For each length, ascending: more than the weight of the jobs that could start on one machine within it.
std::vector<Weight> dummy_weights(const Problem& problem, const std::vector<Time>& lengths) {
    std::vector<JobId> by_density(problem.size());
    std::iota(by_density.begin(), by_density.end(), 0);
    std::sort(by_density.begin(), by_density.end(), [&](JobId a, JobId b) { return problem.denser(a, b); });
    const Weight total = problem.total_weight();
    // All but the last to start end within the length, and those are no better than a knapsack's.
    Weight collected = *std::max_element(problem.weight.begin(), problem.weight.end());
    Time load = 0;
    auto next = by_density.begin();
    std::vector<Weight> weights;
    for (const Time length : lengths) {
        for (; next != by_density.end() && load <= length; ++next) {
            load += problem.processing[*next];
            collected += problem.weight[*next];
        }
        weights.push_back(std::min(collected, total) + 1);
    }
    require_room_for_dummies(std::accumulate(weights.begin(), weights.end(), Int128{total}));
    return weights;
}

}  // namespace

void require_room_for_dummies(Int128 total_weight) {
    if (total_weight > 4 * Int128{limits::kSum})
        throw InputError(
            "with so many busy machines, the weights are past the limit; use fewer digits for them");
}

Presolved::Presolved(const Problem& whole, ModeLimits limits)
    : whole_(whole), origin_(std::numeric_limits<Time>::max()) {
    if (whole.side) {
        keep_whole();
        return;
    }
    if (whole.times) {
        types_ = std::make_shared<const PresolvedTypes>(*this, limits);
        return;
    }
    if (!whole.ready.empty()) {
        by_ready_time_.resize(whole.machines);
        std::iota(by_ready_time_.begin(), by_ready_time_.end(), 0);
        std::stable_sort(by_ready_time_.begin(), by_ready_time_.end(),
                         [&](std::size_t a, std::size_t b) { return whole.ready[a] < whole.ready[b]; });
    }
    const auto fits = [&](JobId job) {
        return earliest_start(job) + whole.processing[job] <= whole.due[job];
    };
    std::vector<std::pair<Time, JobId>> order(whole.size());
    for (JobId job = 0; job < whole.size(); ++job) {
        order[job] = {whole.due[job], job};
        if (whole.processing[job] > 0 && whole.weight[job] > 0 && fits(job))
            origin_ = std::min(origin_, earliest_start(job));
    }
    // Equal jobs come together.

    std::sort(order.begin(), order.end(), [&](const auto& a, const auto& b) {
        return a.first != b.first ? a.first < b.first : whole.order_key(a.second) < whole.order_key(b.second);
    });
    by_due_date_.reserve(whole.size());
    original_.reserve(whole.size());
    for (auto* values : {&problem_.processing, &problem_.due, &problem_.weight})
        reserve_large(*values, whole.size());
    for (const auto& [due, job] : order) {
        by_due_date_.push_back(job);
        if (!fits(job)) {
            settled_weight_ += whole.weight[job];
        } else if (!runs_first(job) && whole.weight[job] > 0) {
            original_.push_back(job);
            problem_.processing.push_back(whole.processing[job]);
            problem_.due.push_back(due - origin_);
            problem_.weight.push_back(whole.weight[job]);
            if (whole.has_releases()) problem_.release.push_back(earliest_start(job) - origin_);
        }
    }
    problem_.forget_zero_releases();
    problem_.machines = std::clamp<std::size_t>(problem_.size(), 1, whole.machines);
    if (!whole.ready.empty() && problem_.size() > 0) add_dummies();
    assert(problem_.is_presolved());
}

void Presolved::keep_whole() {
    constexpr std::size_t kMostLooks = 20'000'000;
    problem_ = whole_;
    problem_.machines = whole_.machines_to_plan();
    original_.resize(whole_.size());
    std::iota(original_.begin(), original_.end(), 0);
    const Time first_free =
        whole_.ready.empty() ? 0 : *std::min_element(whole_.ready.begin(), whole_.ready.end());
    const std::vector<Time> setups = whole_.times ? std::vector<Time>() : whole_.side->least_setups();
    for (JobId job = 0; job < whole_.size(); ++job) {
        bool fits = !whole_.times && whole_.end_after(first_free + setups[job], job) <= whole_.due[job];
        const auto look = [&](std::size_t machine, const Terms& /*terms*/) {
            const Timing timing = fits ? Timing() : whole_.on(machine, job);
            fits = fits || timing.end_after(whole_.ready_of(machine)) <= timing.due;
        };
        if (whole_.times && !whole_.times->for_machines_of(job, kMostLooks / whole_.size() + 1, look))
            fits = true;
        if (!fits || whole_.side->pinned(job)) settled_weight_ += std::exchange(problem_.weight[job], 0);
    }
}

Time Presolved::earliest_start(JobId job) const {
    return std::max(whole_.release_of(job), whole_.ready_of(original_machine(0)));
}

bool Presolved::runs_first(JobId job) const {
    return whole_.processing[job] == 0 && earliest_start(job) <= origin_;
}

void Presolved::add_dummies() {
    const auto busy_for = [&](std::size_t machine) {
        return whole_.ready[original_machine(machine)] - origin_;
    };
    while (busy_for(problem_.machines - 1) > problem_.due.back()) --problem_.machines;
    std::vector<Time> lengths;
    for (std::size_t machine = 0; machine < problem_.machines; ++machine) {
        if (busy_for(machine) > 0) lengths.push_back(busy_for(machine));
    }
    if (lengths.empty()) return;
    const std::vector<Weight> weights = dummy_weights(problem_, lengths);
    for (std::size_t at = 0; at < lengths.size(); ++at) {
        original_.push_back(static_cast<JobId>(whole_.size() + problem_.machines - lengths.size() + at));
        problem_.processing.push_back(lengths[at]);
        problem_.due.push_back(lengths[at]);
        problem_.weight.push_back(weights[at]);
        if (problem_.has_releases()) problem_.release.push_back(0);
    }
    std::vector<JobId> order(problem_.size());
    std::iota(order.begin(), order.end(), 0);
    std::inplace_merge(order.begin(), order.end() - std::ssize(lengths), order.end(),
                       [&](JobId a, JobId b) { return problem_.due[a] < problem_.due[b]; });
    problem_ = problem_.part(order, problem_.machines);
    for (JobId& job : order) job = original_[job];
    original_ = std::move(order);
}

bool Presolved::has_all_modes() const {
    return !types_ || types_->has_all_modes();
}

bool Presolved::hopeless(JobId job) const {
    return types_ && types_->hopeless(job);
}

std::optional<JobId> Presolved::original(JobId job) const {
    return original_[job] < whole_.size() ? std::optional(original_[job]) : std::nullopt;
}

void Presolved::withdraw(const std::vector<bool>& marked) {
    std::vector<JobId> kept;
    for (JobId job = 0; job < marked.size(); ++job) {
        if (marked[job] && original(job)) {
            settled_weight_ += problem_.weight[job];
        } else {
            original_[kept.size()] = original_[job];
            kept.push_back(job);
        }
    }
    original_.resize(kept.size());
    if (kept.size() < problem_.size()) problem_ = problem_.part(kept, problem_.machines);
}

Sequences Presolved::on_real_machines(const Sequences& on_time) const {
    Sequences schedule(whole_.machines_to_plan());
    std::vector<const std::vector<JobId>*> by_machine(problem_.machines);
    const auto has_dummy = [&](const std::vector<JobId>& sequence) {
        return !sequence.empty() && !original(sequence.front());
    };
    for (const auto& sequence : on_time) {
        if (has_dummy(sequence)) by_machine[machine_of_dummy(sequence.front())] = &sequence;
    }
    auto free = by_machine.begin();
    for (const auto& sequence : on_time) {
        if (!has_dummy(sequence)) *(free = std::find(free, by_machine.end(), nullptr)) = &sequence;
    }
    for (std::size_t machine = 0; machine < by_machine.size(); ++machine) {
        if (by_machine[machine] == nullptr) continue;
        const Time busy = whole_.ready_of(original_machine(machine)) - origin_;
        Time clock = 0;
        for (const JobId job : *by_machine[machine]) {
            clock = problem_.end_after(clock, job);
            // If the dummy job was left out, the jobs in its place are given up, and they weigh less.
            if (original(job) && clock - problem_.processing[job] >= busy)
                schedule[original_machine(machine)].push_back(original_[job]);
        }
    }
    std::vector<JobId> first;
    for (JobId job = 0; job < whole_.size(); ++job) {
        if (runs_first(job)) first.push_back(job);
    }
    std::stable_sort(first.begin(), first.end(),
                     [&](JobId a, JobId b) { return whole_.release_of(a) < whole_.release_of(b); });
    std::vector<JobId>& earliest = schedule[original_machine(0)];
    earliest.insert(earliest.begin(), first.begin(), first.end());

    return schedule;
}

Sequences Presolved::complete(const Sequences& on_time) const {
    assert(!problem_.has_job_twice(on_time));
    if (whole_.side) return with_leftovers(whole_, on_time);
    return types_ ? with_leftovers(whole_, types_->on_real_machines(on_time))
                  : with_leftovers(whole_, on_real_machines(on_time), by_due_date_);
}

Sequences Presolved::on_time_part(const Sequences& schedule, LateJobs late) const {
    if (schedule.empty()) return Sequences(problem_.machines);
    if (whole_.side) {
        // Machines that are alike may be fewer here.
        Sequences part = late == LateJobs::run ? schedule : whole_.without_late_jobs(schedule);
        if (part.size() > problem_.machines) std::erase(part, std::vector<JobId>());
        part.resize(problem_.machines);
        return part;
    }
    if (types_) return types_->on_time_part(schedule, late, problem_.machines);
    std::vector<JobId> number(whole_.size() + problem_.machines, kNoJob);
    for (JobId job = 0; job < original_.size(); ++job) number[original_[job]] = job;
    Sequences part;
    // Passing over an unused machine moves the later ones' jobs to a machine that is free no later.
    for (std::size_t at = 0; at < (whole_.ready.empty() ? schedule.size() : whole_.machines); ++at) {
        const std::size_t machine = original_machine(at);
        if (machine >= schedule.size()) continue;
        std::vector<JobId> on_time;
        Time clock = whole_.ready_of(machine);
        for (const JobId job : schedule[machine]) {
            clock = whole_.end_after(clock, job);
            if ((clock <= whole_.due[job] || late == LateJobs::run) && number[job] != kNoJob)
                on_time.push_back(number[job]);
        }
        problem_.put_in_order(on_time);
        if (!on_time.empty()) part.push_back(std::move(on_time));
    }
    part.resize(problem_.machines);
    for (std::size_t machine = 0; machine < part.size(); ++machine) {
        if (const JobId dummy = number[whole_.size() + machine]; dummy != kNoJob)
            part[machine].insert(part[machine].begin(), dummy);
    }
    return part;
}

}  // namespace dfga
