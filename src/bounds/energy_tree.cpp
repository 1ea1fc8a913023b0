#include "bounds/energy_tree.hpp"

#include <algorithm>
#include <cmath>

namespace dfga {
namespace {

constexpr double kWhole = 1e-6;

}  // namespace

std::size_t EnergyTree::step(Weight to_beat) {
    const std::size_t before = lp_.work();
    ceiling_ = std::min(ceiling_, to_beat);
    visit();
    return lp_.work() - before + 30 * problem_.size();
}

void EnergyTree::visit() {
    if (!lp_.solve()) {
        finish();
        return;
    }
    const Weight bound = Tariff(problem_, lp_.prices()).bound(lp_.fates());
    std::vector<JobId> split_jobs;
    for (JobId job = 0; job < problem_.size() && bound < ceiling_; ++job) {
        const double share = lp_.shares()[job];
        if (lp_.fates()[job] == Fate::open && share > kWhole && share < 1 - kWhole) split_jobs.push_back(job);
    }
    if (split_jobs.empty()) {
        ceiling_ = std::min(ceiling_, bound);
        backtrack();
    } else {
        branch(split_jobs);
    }
}

// Tries each job both ways, and takes the one that raises both sides most.
void EnergyTree::branch(const std::vector<JobId>& split_jobs) {
    const double here = lp_.tardy_weight();
    const double room = std::max(static_cast<double>(ceiling_ - 1) - here, 0.0) + kWhole;
    double best_score = -1;
    JobId best_job = 0;
    Fate first_fate = Fate::tardy;
    for (const JobId job : split_jobs) {
        const auto rise = [&](Fate fate) {
            lp_.set_fate(job, fate);
            return lp_.resolve() ? std::clamp((lp_.tardy_weight() - here) / room, kWhole, 1.0) : kWhole;
        };
        const double if_tardy = rise(Fate::tardy);
        const double if_on_time = rise(Fate::on_time);
        lp_.set_fate(job, Fate::open);
        if (if_tardy * if_on_time > best_score) {
            best_score = if_tardy * if_on_time;
            best_job = job;
            first_fate = if_tardy < if_on_time ? Fate::tardy : Fate::on_time;
        }
    }
    lp_.set_fate(best_job, first_fate);
    path_.push_back({best_job, false});
}

void EnergyTree::backtrack() {
    for (; !path_.empty() && path_.back().last; path_.pop_back()) lp_.set_fate(path_.back().job, Fate::open);
    if (path_.empty()) {
        prove(ceiling_);
        finish();
        return;
    }
    Choice& choice = path_.back();
    choice.last = true;
    lp_.set_fate(choice.job, lp_.fates()[choice.job] == Fate::tardy ? Fate::on_time : Fate::tardy);
}

}  // namespace dfga
