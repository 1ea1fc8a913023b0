#include "model/contest.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "support/huge_pages.hpp"

namespace dfga {

Contest::Contest(const Problem& whole) : whole_(whole) {
    std::vector<std::pair<Time, JobId>> order(whole.size());
    for (JobId job = 0; job < whole.size(); ++job) order[job] = {whole.due[job], job};
    std::sort(order.begin(), order.end());
    by_due_date_.reserve(whole.size());
    original_.reserve(whole.size());
    for (auto* values : {&problem_.processing, &problem_.due, &problem_.weight})
        reserve_large(*values, whole.size());
    for (const auto& [due, job] : order) {
        by_due_date_.push_back(job);
        if (whole.processing[job] > due) {
            settled_weight_ += whole.weight[job];
        } else if (whole.processing[job] > 0 && whole.weight[job] > 0) {
            original_.push_back(job);
            problem_.processing.push_back(whole.processing[job]);
            problem_.due.push_back(due);
            problem_.weight.push_back(whole.weight[job]);
        }
    }
    problem_.machines = std::clamp<std::size_t>(problem_.size(), 1, whole.machines);
}

void Contest::withdraw(const std::vector<bool>& marked) {
    std::size_t kept = 0;
    for (std::size_t job = 0; job < marked.size(); ++job) {
        if (marked[job]) {
            settled_weight_ += problem_.weight[job];
            continue;
        }
        original_[kept] = original_[job];
        for (auto* values : {&problem_.processing, &problem_.due, &problem_.weight})
            (*values)[kept] = (*values)[job];
        ++kept;
    }
    original_.resize(kept);
    for (auto* values : {&problem_.processing, &problem_.due, &problem_.weight}) values->resize(kept);
    problem_.machines = std::clamp<std::size_t>(kept, 1, whole_.machines);
}

Sequences Contest::complete(const Sequences& on_time) const {
    Sequences schedule(std::min(whole_.machines, whole_.size()));
    std::vector<bool> placed(whole_.size());
    for (JobId job = 0; job < whole_.size(); ++job) {
        if (whole_.processing[job] != 0) continue;
        schedule.front().push_back(job);
        placed[job] = true;
    }
    using Load = std::pair<Time, std::size_t>;
    std::priority_queue<Load, std::vector<Load>, std::greater<>> lightest;
    for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
        Time load = 0;
        for (std::size_t at = 0; machine < on_time.size() && at < on_time[machine].size(); ++at) {
            const JobId job = on_time[machine][at];
            schedule[machine].push_back(original_[job]);
            placed[original_[job]] = true;
            load += problem_.processing[job];
        }
        lightest.emplace(load, machine);
    }
    // First those that still fit, so that no job is tardy merely for waiting behind a tardy one.
    for (const bool only_if_on_time : {true, false}) {
        for (const JobId job : by_due_date_) {
            const auto [load, machine] = lightest.top();
            const Time end = load + whole_.processing[job];
            if (placed[job] || (only_if_on_time && end > whole_.due[job])) continue;
            schedule[machine].push_back(job);
            placed[job] = true;
            lightest.pop();
            lightest.emplace(end, machine);
        }
    }
    return schedule;
}

Sequences Contest::on_time_part(const Sequences& schedule) const {
    if (schedule.empty()) return Sequences(problem_.machines);
    constexpr auto kSettled = static_cast<JobId>(-1);
    std::vector<JobId> number(whole_.size(), kSettled);
    for (JobId job = 0; job < original_.size(); ++job) number[original_[job]] = job;
    Sequences part;
    for (const auto& sequence : schedule) {
        std::vector<JobId> on_time;
        Time clock = 0;
        for (const JobId job : sequence) {
            clock += whole_.processing[job];
            if (clock <= whole_.due[job] && number[job] != kSettled) on_time.push_back(number[job]);
        }
        std::sort(on_time.begin(), on_time.end());
        if (!on_time.empty()) part.push_back(std::move(on_time));
    }
    part.resize(problem_.machines);
    return part;
}

}  // namespace dfga
