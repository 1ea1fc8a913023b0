#include "methods/hybrid/columns/diver.hpp"

#include <algorithm>
#include <cassert>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::diving;

constexpr double kWhole = 1 - 1e-6;

}  // namespace

Diver::Diver(const Problem& problem, const ColumnLp& solved, Random random)
    : problem_(problem),
      lp_(solved),
      random_(random),
      taken_(problem.job_count()),
      to_beat_(problem.total_weight() + 1) {
    load();
}

std::unique_ptr<Diver> Diver::replica(std::size_t number) const {
    // The first dive is the likeliest to succeed, so it has all the work.
    if (finished() || tabu_.empty()) return nullptr;
    auto diver = std::make_unique<Diver>(problem_, lp_, random_.branch(number));
    diver->enlist_like(*this);
    return diver;
}

void Diver::learn(const News& news) {
    if (news.schedule && problem_.tardy_weight(*news.schedule) < to_beat_) next_start_ = news.schedule;
}

std::size_t Diver::step(Weight to_beat) {
    to_beat_ = std::min(to_beat_, to_beat);
    const std::size_t before = lp_.work();
    const LpState state = lp_.solve(to_beat_ + fixed_weight_);
    if (state == LpState::failed || (fixed_.empty() && lp_.bound() >= to_beat_)) {
        prove(fixed_.empty() ? lp_.bound() : 0);
        finish();
    } else if (state == LpState::solved) {
        lp_.bound() >= to_beat_ + fixed_weight_ ? back_off() : descend();
        load();
    }
    return lp_.work() - before + 50 * problem_.size();
}

void Diver::descend() {
    failures_in_a_row_ = 0;
    std::vector<std::pair<double, LpColumn>> used = lp_.master().solution();
    for (auto& [times, column] : used) {
        if (times >= kWhole) continue;
        const bool tabu = std::find(tabu_.begin(), tabu_.end(), column) != tabu_.end();
        times *= tabu ? 1e-3 : 1 - kNoise * random_.unit();
    }
    std::sort(used.begin(), used.end(), std::greater<>());
    const std::size_t depth = fixed_.size();
    for (const auto& [times, column] : used) {
        for (double left = times; left >= kWhole; --left) fix(column);
    }
    // Whole columns change nothing in the program, so each step also rounds one up.
    for (const auto& [times, column] : used) {
        if (times >= kWhole || !fix(column)) continue;
        last_choice_ = column;
        break;
    }
    if (fixed_.size() > depth && fixed_.size() < problem_.machines) return;
    Sequences schedule(problem_.machines);
    std::vector<MachineType> types = problem_.types();
    for (const auto& sequence : fixed_)
        schedule[types[problem_.type_of(sequence.front())].first_machine++] = sequence;
    schedule = problem_.without_late_jobs(std::move(schedule));
    if (const Weight weight = problem_.tardy_weight(schedule); weight < to_beat_) {
        to_beat_ = weight;
        found().schedule = std::move(schedule);
    }
    back_off();
}

bool Diver::fix(const LpColumn& column) {
    std::size_t& free = free_machines_[problem_.type_of(column.front())];
    if (free == 0) return false;
    std::vector<JobId> sequence;
    for (const JobId first : column) {
        ModeId mode = first;
        const auto is_copy = [&] {
            return mode == first || (mode < problem_.size() && problem_.equal_jobs(first, mode));
        };
        while (is_copy() && taken_.fixings[problem_.job_of(mode)] == Fixing::tardy) ++mode;
        if (!is_copy()) continue;
        taken_.fixings[problem_.job_of(mode)] = Fixing::tardy;
        sequence.push_back(mode);
    }
    if (sequence.empty()) return false;
    problem_.put_in_order(sequence);
    fixed_.push_back(std::move(sequence));
    --free;
    return true;
}

void Diver::back_off() {
    if (!last_choice_.empty()) tabu_.push_back(std::exchange(last_choice_, {}));
    if (tabu_.size() > kTabuLength) tabu_.erase(tabu_.begin());
    if (next_start_) {
        fixed_ = *std::exchange(next_start_, std::nullopt);
        std::erase(fixed_, LpColumn());
        lp_.add_columns(fixed_);
        random_.shuffle(std::span(fixed_));
        failures_in_a_row_ = 2;
    }
    if (fixed_.empty()) return;
    // The choice that failed goes first. Then a number of all sizes, the latest or any.
    const std::size_t scale = std::size_t{1}
                              << std::min<std::size_t>(++failures_in_a_row_ + random_.below(kScales), 16);
    fixed_.pop_back();
    if (random_.chance(0.5)) {
        fixed_.resize(fixed_.size() - std::min<std::size_t>(random_.below(scale), fixed_.size()));
    } else {
        for (std::size_t left = random_.below(scale); left > 0 && !fixed_.empty(); --left)
            fixed_.erase(fixed_.begin() + random_.below(fixed_.size()));
    }
}

void Diver::load() {
    taken_ = Restrictions(problem_.job_count());
    fixed_weight_ = 0;
    free_machines_ = problem_.machines_by_type();
    for (const auto& sequence : fixed_) {
        assert(free_machines_[problem_.type_of(sequence.front())] > 0);
        --free_machines_[problem_.type_of(sequence.front())];
        for (const ModeId mode : sequence) {
            taken_.fixings[problem_.job_of(mode)] = Fixing::tardy;
            fixed_weight_ += problem_.weight[mode];
        }
    }
    lp_.restrict(taken_, free_machines_);
}

}  // namespace dfga
