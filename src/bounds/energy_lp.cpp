#include "bounds/energy_lp.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <numeric>
#include <utility>

#include "bounds/clp.hpp"
#include "runtime/buffer.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

constexpr std::size_t kFirstRows = 16;
constexpr std::size_t kMostRows = 400;
constexpr int kMostRounds = 12;
/// In mean weights. A job that must be on time gets this bonus rather than a bound, so the LP stays feasible.
constexpr double kForcingBonus = 20;

}  // namespace

EnergyLp::EnergyLp(const Problem& problem, const StopRule& stop) : stop_(stop) {
    const std::size_t stride = ceil_div(problem.size(), kMostJobs);
    Random random(0, Stream::search);
    for (std::size_t first = 0; first < problem.size(); first += stride) {
        const std::size_t job = first + random.below(std::min(stride, problem.size() - first));
        jobs_.push_back({problem.due[job] - problem.processing[job], problem.due[job],
                         static_cast<double>(problem.weight[job])});
        time_unit_ += static_cast<double>(problem.processing[job]);
        weight_unit_ += jobs_.back().weight;
    }
    const auto count = static_cast<double>(jobs_.size());
    time_unit_ /= count;
    weight_unit_ /= count;
    machines_ = static_cast<double>(problem.machines) * count / static_cast<double>(problem.size());
    fates_.resize(jobs_.size(), Fate::open);
    by_start_.resize(jobs_.size());
    std::iota(by_start_.begin(), by_start_.end(), 0);
    std::stable_sort(by_start_.begin(), by_start_.end(), [&](std::size_t a, std::size_t b) {
        return jobs_[a].latest_start < jobs_[b].latest_start;
    });
    for (std::size_t row = 1; row <= kFirstRows; ++row)
        times_.push_back(jobs_[(jobs_.size() - 1) * row / kFirstRows].due);
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
    build();
}

EnergyLp::~EnergyLp() = default;

// A row for each interval between times, with unused capacity carried on: far sparser than cumulative rows.
void EnergyLp::build() {
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> rows;
    std::vector<double> work;
    for (const Window& job : jobs_) {
        auto time = std::upper_bound(times_.begin(), times_.end(), job.latest_start);
        for (Time from = job.latest_start; from < job.due; from = *time++) {
            rows.push_back(static_cast<int>(time - times_.begin()));
            work.push_back(static_cast<double>(std::min(*time, job.due) - from) / time_unit_);
        }
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    }
    std::vector<double> upper(jobs_.size(), 1);
    std::vector<double> capacity;
    const auto count = static_cast<int>(times_.size());
    for (int row = 0; row < count; ++row) {
        capacity.push_back(machines_ * static_cast<double>(times_[row] - (row > 0 ? times_[row - 1] : 0)) /
                           time_unit_);
        if (row + 1 == count) break;
        rows.insert(rows.end(), {row, row + 1});
        work.insert(work.end(), {1, -1});
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
        upper.push_back(2 * machines_ * static_cast<double>(times_[row]) / time_unit_);
    }
    lp_ = std::make_unique<ClpSimplex>();
    lp_->loadProblem(static_cast<int>(upper.size()), count, starts.data(), rows.data(), work.data(), nullptr,
                     upper.data(), nullptr, nullptr, capacity.data());
    tame(*lp_, stop_);
    lp_->scaling(0);
    for (JobId job = 0; job < jobs_.size(); ++job) load_fate(job);
}

void EnergyLp::set_fate(JobId job, Fate fate) {
    fates_[job] = fate;
    load_fate(job);
}

void EnergyLp::load_fate(JobId job) {
    const auto column = static_cast<int>(job);
    const double bonus = fates_[job] == Fate::on_time ? kForcingBonus : 0;
    lp_->setObjectiveCoefficient(column, -jobs_[job].weight / weight_unit_ - bonus);
    lp_->setColumnUpper(column, fates_[job] == Fate::tardy ? 0 : 1);
}

bool EnergyLp::solve() {
    for (int round = 0; resolve(); ++round) {
        if (round == kMostRounds || !add_overloaded_times()) return true;
        build();
    }
    return false;
}

bool EnergyLp::resolve() {
    lp_->dual();
    work_ += 20'000 + static_cast<std::size_t>(80 + 4 * lp_->numberIterations()) *
                          static_cast<std::size_t>(lp_->getNumElements());
    if (!lp_->isProvenOptimal() || stop_.reached()) return false;

    share_.assign(lp_->primalColumnSolution(), lp_->primalColumnSolution() + jobs_.size());
    tardy_weight_ = 0;
    for (std::size_t job = 0; job < jobs_.size(); ++job) {
        tardy_weight_ +=
            (1 - share_[job]) *
            (jobs_[job].weight + (fates_[job] == Fate::on_time ? kForcingBonus * weight_unit_ : 0));
    }
    prices_.clear();
    const double* const dual = lp_->dualRowSolution();
    for (std::size_t row = 0; row < times_.size(); ++row) {
        const double price = (row + 1 < times_.size() ? dual[row + 1] : 0) - dual[row];
        if (price > 1e-12) prices_.push_back({times_[row], price * weight_unit_ / time_unit_});
    }
    return true;
}

// The most overloaded due date of each interval.
bool EnergyLp::add_overloaded_times() {
    const std::size_t known = times_.size();
    if (known >= kMostRows) return false;
    std::vector<double> worst(known, 1e-6 * time_unit_);
    std::vector<Time> worst_time(known);
    double excess = 0;
    double running = -machines_;
    Time now = 0;
    const auto advance = [&](Time to) {
        excess += running * static_cast<double>(to - std::exchange(now, to));
    };
    auto starter = by_start_.begin();
    for (std::size_t job = 0, interval = 0; job < jobs_.size(); ++job) {
        for (; starter != by_start_.end() && jobs_[*starter].latest_start < jobs_[job].due; ++starter) {
            advance(jobs_[*starter].latest_start);
            running += share_[*starter];
        }
        advance(jobs_[job].due);
        running -= share_[job];
        while (times_[interval] < now) ++interval;
        if (excess > worst[interval] && now < times_[interval]) {
            worst[interval] = excess;
            worst_time[interval] = now;
        }
    }
    std::copy_if(worst_time.begin(), worst_time.end(), std::back_inserter(times_),
                 [](Time time) { return time > 0; });
    std::sort(times_.begin(), times_.end());
    return times_.size() > known;
}

}  // namespace dfga
