#include "bounds/window_bound.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

namespace dfga {
namespace {

constexpr std::size_t kWidestMargin = 128;
constexpr std::size_t kStatesPerMarginJob = 12;

}  // namespace

WindowBound::WindowBound(const Problem& problem, const Tariff& tariff)
    : problem_(problem), tariff_(tariff), level_(tariff.level()) {}

void WindowBound::start_pass() {
    surcharges_ = 0;
    for (const Time time : tariff_.times()) {
        const auto centre = static_cast<std::size_t>(
            std::upper_bound(problem_.due.begin(), problem_.due.end(), time) - problem_.due.begin());
        const std::size_t first =
            std::max<std::size_t>(centre - std::min(centre, margin_), jobs_.empty() ? 0 : jobs_.back() + 1);
        for (std::size_t job = first; job < std::min(centre + margin_, problem_.size()); ++job)
            jobs_.push_back(static_cast<JobId>(job));
    }
}

std::size_t WindowBound::step(Weight to_beat) {
    if (jobs_.empty()) start_pass();
    if (jobs_.empty()) {
        finish();
        return 0;
    }
    const JobId job = jobs_.back();
    jobs_.pop_back();
    if (states_.empty()) states_.push_back({0, std::vector<Time>(problem_.machines, problem_.due[job])});
    const std::size_t work = decide(job, (Int128{to_beat - 1} << tariff_.shift()) - level_ - surcharges_);
    if (states_.empty()) {
        prove(to_beat);
        finish();
    } else if (jobs_.empty() || jobs_.back() + 1 != job || states_.size() > kStatesPerMarginJob * margin_) {
        close_window();
    }
    return work;
}

std::size_t WindowBound::decide(JobId job, Int128 affordable) {
    const Time length = problem_.processing[job];
    const Int128 weight = Int128{problem_.weight[job]} << tariff_.shift();
    const Int128 charged = std::min(weight, tariff_.cost(job));
    const Time next_due = job > 0 ? problem_.due[job - 1] : 0;
    std::vector<State> children;
    const auto offer = [&](State child, Int128 charge) {
        if ((child.surcharge += charge - charged) > affordable) return;
        for (Time& limit : child.limits) limit = std::min(limit, next_due);
        std::sort(child.limits.begin(), child.limits.end());
        children.push_back(std::move(child));
    };
    for (const State& state : states_) {
        offer(state, weight);
        for (std::size_t place = 0; place < problem_.machines; ++place) {
            const Time end = state.limits[place];
            if (end < length || (place > 0 && end == state.limits[place - 1])) continue;
            State child = state;
            child.limits[place] -= length;
            offer(std::move(child), tariff_.until(end) - tariff_.until(end - length));
        }
    }
    // In this order a state can only be covered by one before it.
    std::sort(children.begin(), children.end(), [](const State& a, const State& b) {
        return std::tie(a.surcharge, b.limits) < std::tie(b.surcharge, a.limits);
    });
    states_.clear();
    for (State& child : children) {
        const auto covers = [&](const State& rival) {
            return std::equal(child.limits.begin(), child.limits.end(), rival.limits.begin(),
                              std::less_equal<>());
        };
        if (std::none_of(states_.rbegin(), states_.rend(), covers)) states_.push_back(std::move(child));
    }
    return children.size() * (300 + states_.size()) + 200;
}

void WindowBound::close_window() {
    surcharges_ += states_.front().surcharge;
    states_.clear();
    prove(static_cast<Weight>(std::max<Int128>(ceil_shift(level_ + surcharges_, tariff_.shift()), 0)));
    if (jobs_.empty() && (margin_ *= 2) > kWidestMargin) finish();
}

}  // namespace dfga
