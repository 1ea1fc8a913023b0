#include "methods/hybrid/bounds/energy_lp.hpp"

#include <ClpSimplex.hpp>
#include <CoinPackedVector.hpp>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>
#include <utility>

#include "methods/hybrid/tuning.hpp"
#include "runtime/buffer.hpp"
#include "support/random.hpp"

namespace dfga {
namespace {

using namespace tuning::energy;

constexpr unsigned char kStatusBits = 7;

}  // namespace

bool EnergyLp::supports(const Problem& problem, bool intervals) {
    if (!problem.has_releases()) return true;
    if (!intervals || problem.size() > kMostJobs || problem.mean_processing() == 0) return false;
    double windows = 0;
    for (JobId job = 0; job < problem.size(); ++job)
        windows += static_cast<double>(problem.due[job] - problem.release[job]);
    const std::set<Time> releases(problem.release.begin(), problem.release.end());
    return releases.size() <= std::min(kFewReleaseDates, problem.size() / 4) ||
           windows >= kWideWindow * problem.mean_processing() * static_cast<double>(problem.size());
}

EnergyLp::EnergyLp(const Problem& problem, const StopRule& stop, const EnergyBasis& start)
    : problem_(problem), stop_(stop), restrictions_(0) {
    const std::size_t stride = ceil_div(problem.size(), kMostJobs);
    Random random(0, Stream::search);
    for (std::size_t first = 0; first < problem.size(); first += stride) {
        const std::size_t job = first + random.below(std::min(stride, problem.size() - first));
        jobs_.push_back({problem.due[job] - problem.processing[job], problem.due[job],
                         static_cast<double>(problem.weight[job]),
                         problem.deadline.empty() ? kNoDeadline : problem.deadline[job]});
        time_unit_ += static_cast<double>(problem.processing[job]);
        weight_unit_ += jobs_.back().weight;
    }
    const auto count = static_cast<double>(jobs_.size());
    time_unit_ /= count;
    weight_unit_ /= count;
    sampled_ = count / static_cast<double>(problem.size());
    restrictions_ = Restrictions(jobs_.size());
    if (problem.has_releases() && stride == 1) separator_.emplace(problem);
    by_start_.resize(jobs_.size());
    std::iota(by_start_.begin(), by_start_.end(), 0);
    std::stable_sort(by_start_.begin(), by_start_.end(), [&](std::size_t a, std::size_t b) {
        return jobs_[a].latest_start < jobs_[b].latest_start;
    });
    for (std::size_t row = 1; row <= kFirstRows; ++row)
        times_.push_back(jobs_[(jobs_.size() - 1) * row / kFirstRows].due);
    for (const Window& job : jobs_) {
        if (job.deadline != kNoDeadline) times_.back() = std::max(times_.back(), job.deadline);
    }
    times_.insert(times_.end(), start.times.begin(), start.times.end());
    std::sort(times_.begin(), times_.end());
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
    build();
    start_from(start);
}

// A row for each interval between times, with unused capacity carried on: far sparser than cumulative rows.
void EnergyLp::build() {
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> rows;
    std::vector<double> work;
    const auto for_intervals = [&](Time from, Time until, auto visit) {
        for (auto time = std::upper_bound(times_.begin(), times_.end(), from); from < until; from = *time++)
            visit(static_cast<int>(time - times_.begin()),
                  static_cast<double>(std::min(*time, until) - from) / time_unit_);
    };
    // A job with a deadline has its tardy place, and moves that work forward as far as it is on time.
    std::vector<double> taken(times_.size());
    for (const Window& job : jobs_) {
        for_intervals(job.latest_start, job.due, [&](int row, double part) {
            rows.push_back(row);
            work.push_back(part);
        });
        if (job.deadline != kNoDeadline) {
            for_intervals(
                job.deadline - (job.due - job.latest_start), job.deadline, [&](int row, double part) {
                    taken[row] += part;
                    const auto same = std::find(rows.begin() + starts.back(), rows.end(), row) - rows.begin();
                    if (same == std::ssize(rows)) {
                        rows.push_back(row);
                        work.push_back(0);
                    }
                    work[same] -= part;
                });
        }
        rows.push_back(static_cast<int>(times_.size()));
        work.push_back(1);
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    }
    std::vector<double> upper(jobs_.size(), 1);
    std::vector<double> capacity;
    const auto count = static_cast<int>(times_.size());
    for (int row = 0; row < count; ++row) {
        capacity.push_back(room_between(row > 0 ? times_[row - 1] : 0, times_[row]) / time_unit_ -
                           taken[row]);
        if (row + 1 == count) break;
        rows.insert(rows.end(), {row, row + 1});
        work.insert(work.end(), {1, -1});
        starts.push_back(static_cast<CoinBigIndex>(rows.size()));
        upper.push_back(2 * room_between(0, times_[row]) / time_unit_);
    }
    // The last row counts the on-time jobs, and the last column makes up for too few.
    capacity.push_back(0);
    rows.push_back(count);
    work.push_back(1);
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    upper.push_back(static_cast<double>(jobs_.size()));
    lp_ = Simplex();
    lp_->loadProblem(static_cast<int>(upper.size()), count + 1, starts.data(), rows.data(), work.data(),
                     nullptr, upper.data(), nullptr, nullptr, capacity.data());
    configure_clp(*lp_, stop_);
    lp_->scaling(0);
    lp_->setObjectiveCoefficient(lp_->getNumCols() - 1, kForcingBonus);
    load_count();
    for (JobId job = 0; job < jobs_.size(); ++job) load_fixing(job);
    cut_units_.clear();
    for (const WeightCut& cut : cuts_) load_cut(cut);
}

void EnergyLp::load_cut(const WeightCut& cut) {
    const double unit = cut_units_.emplace_back(*std::max_element(cut.weight.begin(), cut.weight.end()));
    CoinPackedVector row(false);
    for (JobId job = 0; job < jobs_.size(); ++job) {
        if (cut.weight[job] > 0)
            row.insert(static_cast<int>(job), static_cast<double>(cut.weight[job]) / unit);
    }
    lp_->addRow(row.getNumElements(), row.getIndices(), row.getElements(), -COIN_DBL_MAX,
                static_cast<double>(cut.most) / unit);
}

std::vector<EnergyRow> EnergyLp::tight_rows() const {
    std::vector<EnergyRow> rows;
    for (std::size_t at = 0; at < prices_.size(); ++at)
        rows.push_back(
            {0, prices_[at].end,
             prices_[at].weight_per_tick - (at + 1 < prices_.size() ? prices_[at + 1].weight_per_tick : 0)});
    for (std::size_t at = 0; at < std::min(intervals_.size(), cut_prices_.size()); ++at)
        rows.push_back({intervals_[at].begin, intervals_[at].end, cut_prices_[at]});
    std::erase_if(
        rows, [&](const EnergyRow& row) { return row.weight_per_tick * time_unit_ < 1e-9 * weight_unit_; });
    return rows;
}

EnergyBasis EnergyLp::basis() const {
    if (!lp_->isProvenOptimal()) return {};
    return {times_, {lp_->statusArray(), lp_->statusArray() + lp_->getNumCols() + lp_->getNumRows()}};
}

// The parts of an interval that was split keep its price, so the basis stays dual feasible.
void EnergyLp::start_from(const EnergyBasis& basis) {
    if (basis.times.empty()) return;
    const std::size_t jobs = jobs_.size();
    const auto carries = basis.status.begin() + static_cast<std::ptrdiff_t>(jobs);
    const auto rows = carries + std::ssize(basis.times);
    std::vector<unsigned char> status(basis.status.begin(), carries);
    std::vector<unsigned char> row_status;
    std::ptrdiff_t interval = 0;
    for (const Time time : times_) {
        const bool kept = time == basis.times[interval];
        status.push_back(kept ? carries[interval] : static_cast<unsigned char>(ClpSimplex::basic));
        const bool free_time = (rows[interval] & kStatusBits) == ClpSimplex::basic;
        row_status.push_back(kept || !free_time ? rows[interval]
                                                : static_cast<unsigned char>(ClpSimplex::atUpperBound));
        interval += kept ? 1 : 0;
    }
    status.insert(status.end(), row_status.begin(), row_status.end());
    status.insert(status.end(), rows + interval, basis.status.end());
    lp_->copyinStatus(status.data());
}

bool EnergyLp::add(const std::vector<WeightCut>& cuts) {
    cuts_.insert(cuts_.end(), cuts.begin(), cuts.end());
    build();
    return true;
}

void EnergyLp::restrict(const Restrictions& restrictions) {
    const std::vector<Fixing> before = std::exchange(restrictions_, restrictions).fixings;
    for (JobId job = 0; job < jobs_.size(); ++job) {
        if (before[job] != restrictions.fixings[job]) load_fixing(job);
    }
    load_count();
}

void EnergyLp::load_count() {
    const bool capped = restrictions_.most < std::ssize(jobs_);
    lp_->setRowBounds(static_cast<int>(times_.size()),
                      restrictions_.least > 0 ? static_cast<double>(restrictions_.least) : -COIN_DBL_MAX,
                      capped ? static_cast<double>(restrictions_.most) : COIN_DBL_MAX);
}

Weight EnergyLp::bound() const {
    const TimeMultipliers prices(problem_, prices_);
    const double most = kForcingBonus * weight_unit_ + static_cast<double>(problem_.total_weight()) / 4;
    const auto count_price =
        static_cast<Int128>(std::ldexp(std::clamp(count_price_, -most, most), prices.shift()));
    // A cut is one more resource to pay for. Its price is rounded down, and kept where no sum can overflow.
    Int128 supply = prices.all_time();
    std::vector<Int128> rates;
    std::vector<std::size_t> paid;
    for (std::size_t at = 0; at < cut_prices_.size(); ++at) {
        const double highest = most / cut_units_[at];
        rates.push_back(
            static_cast<Int128>(std::ldexp(std::clamp(cut_prices_[at], 0.0, highest), prices.shift())));
        supply += rates.back() * cuts_[at].most;
        if (rates.back() > 0) paid.push_back(at);
    }
    const auto cost = [&](JobId job) {
        Int128 sum = prices.cost(job);
        for (const std::size_t at : paid) sum += rates[at] * cuts_[at].weight[job];
        return sum;
    };
    return bound_from(problem_,
                      lagrangian(problem_, restrictions_, cost, supply, count_price, prices.shift()),
                      prices.shift());
}

void EnergyLp::load_fixing(JobId job) {
    const auto column = static_cast<int>(job);
    const double bonus = restrictions_.fixings[job] == Fixing::on_time ? kForcingBonus : 0;
    lp_->setObjectiveCoefficient(column, -jobs_[job].weight / weight_unit_ - bonus);
    lp_->setColumnUpper(column, restrictions_.fixings[job] == Fixing::tardy ? 0 : 1);
}

LpState EnergyLp::solve(Weight enough) {
    for (int round = 0; resolve(); ++round) {
        if (round == kMostRounds || tardy_weight_ > static_cast<double>(enough)) return LpState::solved;
        const EnergyBasis before = basis();
        if (add_overloaded_times()) {
            build();
            start_from(before);
        } else if (!add_overloaded_intervals()) {
            return LpState::solved;
        }
    }
    return LpState::failed;
}

bool EnergyLp::resolve() {
    lp_->dual();
    work_ += 20'000 + static_cast<std::size_t>(80 + 4 * lp_->numberIterations()) *
                          static_cast<std::size_t>(lp_->getNumElements());
    if (!lp_->isProvenOptimal() || stop_.reached()) return false;

    share_.assign(lp_->primalColumnSolution(), lp_->primalColumnSolution() + jobs_.size());
    tardy_weight_ = lp_->primalColumnSolution()[lp_->getNumCols() - 1] * kForcingBonus * weight_unit_;
    for (std::size_t job = 0; job < jobs_.size(); ++job) {
        tardy_weight_ += (1 - share_[job]) *
                         (jobs_[job].weight +
                          (restrictions_.fixings[job] == Fixing::on_time ? kForcingBonus * weight_unit_ : 0));
    }
    prices_.clear();
    const double* const dual = lp_->dualRowSolution();
    for (std::size_t row = 0; row < times_.size(); ++row) {
        const PricedInterval interval = {times_[row], std::max(-dual[row], 0.0) * weight_unit_ / time_unit_};
        // Fewer intervals make every look-up quicker.
        const bool same = row > 0 && std::abs(dual[row] - dual[row - 1]) < 1e-12;
        (same ? prices_.back() : prices_.emplace_back()) = interval;
    }
    count_price_ = -dual[times_.size()] * weight_unit_;
    cut_prices_.clear();
    for (std::size_t at = 0; at < cuts_.size(); ++at)
        cut_prices_.push_back(-dual[times_.size() + 1 + at] * weight_unit_ / cut_units_[at]);
    return true;
}

bool EnergyLp::add_overloaded_intervals() {
    if (!separator_ || intervals_.size() >= kMostIntervals || cuts_.size() > intervals_.size()) return false;
    std::vector<EnergyRow> rows = separator_->overloaded(share_, false);
    work_ += separator_->work();
    // Clp's tolerance may leave a row that it has overloaded by a little.
    std::erase_if(rows, [&](const EnergyRow& row) {
        return std::any_of(intervals_.begin(), intervals_.end(), [&](const EnergyRow& known) {
            return known.begin == row.begin && known.end == row.end;
        });
    });
    rows.resize(std::min(rows.size(), kMostNewIntervals));
    for (const EnergyRow& row : rows) {
        WeightCut& cut = cuts_.emplace_back(WeightCut{{}, static_cast<Weight>(row.capacity(problem_))});
        for (JobId job = 0; job < problem_.size(); ++job) cut.weight.push_back(row.work(problem_, job));
        intervals_.push_back(row);
        load_cut(cut);
    }
    return !rows.empty();
}

std::vector<std::pair<Time, double>> EnergyLp::tardy_events() const {
    std::vector<std::pair<Time, double>> events;
    for (std::size_t job = 0; job < jobs_.size() && !problem_.deadline.empty(); ++job) {
        const Window& window = jobs_[job];
        if (window.deadline == kNoDeadline || share_[job] >= 1) continue;
        events.emplace_back(window.deadline - (window.due - window.latest_start), 1 - share_[job]);
        events.emplace_back(window.deadline, share_[job] - 1);
    }
    std::sort(events.begin(), events.end());
    return events;
}

// The most overloaded due date or deadline of each interval.
bool EnergyLp::add_overloaded_times() {
    const std::size_t known = times_.size();
    if (known >= kMostRows) return false;
    std::vector<double> worst(known, 1e-6 * time_unit_);
    std::vector<Time> worst_time(known);
    double load = 0;
    double running = 0;
    Time now = 0;
    std::size_t interval = 0;
    const auto advance = [&](Time to, double change) {
        load += running * static_cast<double>(to - std::exchange(now, to));
        running += change;
    };
    const auto move_to = [&](Time to, double change) {
        advance(to, change);
        if (change > 0) return;
        while (times_[interval] < now) ++interval;
        const double excess = load - room_between(0, now);
        if (excess > worst[interval] && now < times_[interval]) {
            worst[interval] = excess;
            worst_time[interval] = now;
        }
    };
    const std::vector<std::pair<Time, double>> tardy = tardy_events();
    auto event = tardy.begin();
    const auto pass_tardy_jobs = [&](Time until) {
        for (; event != tardy.end() && event->first < until; ++event) move_to(event->first, event->second);
    };
    auto starter = by_start_.begin();
    for (std::size_t job = 0; job < jobs_.size(); ++job) {
        for (; starter != by_start_.end() && jobs_[*starter].latest_start < jobs_[job].due; ++starter) {
            pass_tardy_jobs(jobs_[*starter].latest_start);
            advance(jobs_[*starter].latest_start, share_[*starter]);
        }
        pass_tardy_jobs(jobs_[job].due);
        move_to(jobs_[job].due, -share_[job]);
    }
    pass_tardy_jobs(kNoDeadline);
    std::copy_if(worst_time.begin(), worst_time.end(), std::back_inserter(times_),
                 [](Time time) { return time > 0; });
    std::sort(times_.begin(), times_.end());
    return times_.size() > known;
}

}  // namespace dfga
