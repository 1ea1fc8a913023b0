#include "methods/sequencing/ruin_recreate.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

namespace dfga {
namespace {

/// The tardy jobs that a step tries to place, the best of a sample. Where set-ups dominate, few can fit.
constexpr double kJobsToTry = 12;
constexpr double kJobsToTryInBatches = 4;
constexpr std::size_t kSampledPerJob = 4;
/// The share of steps that make room for a tardy job.
constexpr double kCostlySeeds = 0.4;
/// The chance that the best place so far is passed over.
constexpr double kBlink = 0.02;
/// How far the time that jobs and set-ups take counts against a schedule. Prices from an LP deserve more
/// trust.
constexpr double kTrustInLpPrices = 0.7;
constexpr double kTrustInEstimates = 0.3;
constexpr double kTrustInSetupPrice = 0.8;
/// A load tries to place the tardy jobs for no longer.
constexpr std::size_t kMostWorkToLoad = 100'000'000;

}  // namespace

RuinRecreate::RuinRecreate(const Problem& problem, std::vector<double> prices, Random random)
    : problem_(problem),
      side_(*problem.side),
      prices_given_(!prices.empty()),
      prices_(std::move(prices)),
      timed_(problem, prices_),
      random_(random),
      mean_length_(std::max(problem.mean_processing(), 1.0)),
      threshold_(std::max(problem.mean_weight(), 1.0) / 20),
      best_(timed_.machines()) {
    prices_.resize(problem.size());
    for (double& price : prices_) price = std::max(price, 0.0);
}

// Time is worth what the tardy jobs would make of it.
void RuinRecreate::estimate_prices() {
    const auto placed = static_cast<double>(problem_.size() - timed_.costly().size());
    const double setup = timed_.totals().setups / std::max(placed, 1.0);
    std::vector<double> densities;
    const auto add = [&](JobId job) {
        if (problem_.weight[job] > 0)
            densities.push_back(static_cast<double>(problem_.weight[job]) /
                                std::max(static_cast<double>(problem_.processing[job]) + setup, 1.0));
    };
    std::ranges::for_each(timed_.costly(), add);
    if (densities.empty()) densities.push_back(std::max(problem_.mean_weight(), 1.0) / mean_length_);
    const auto middle = densities.begin() + std::ssize(densities) / 2;
    std::nth_element(densities.begin(), middle, densities.end());
    time_price_ = *middle;
    for (JobId job = 0; job < problem_.size() && !prices_given_; ++job)
        prices_[job] = time_price_ * static_cast<double>(problem_.processing[job]);
}

void RuinRecreate::load(const Sequences& start) {
    timed_.assign(problem_.without_late_jobs(start));
    timed_.commit();
    estimate_prices();
    for (std::size_t machine = 0; machine < timed_.machines(); ++machine) timed_.retime(machine, pool_);

    pool_ = timed_.costly();
    std::erase_if(pool_, [&](JobId job) { return timed_.machine_of(job) != kNoMachine; });
    std::ranges::sort(pool_, {}, [&](JobId job) {
        return std::pair(-static_cast<double>(problem_.cost_without(job)) / (prices_[job] + 1e-9), job);
    });
    for (const std::size_t last = work() + kMostWorkToLoad; const JobId job : pool_) {
        if (work() < last) place_somehow(job);
    }
    work_ += 100 * problem_.size();
    best_totals_.cost = std::numeric_limits<Weight>::max();
    commit();
}

// Of a sample, those that would gain most from the room that was made.
void RuinRecreate::take_costly_jobs(const Ruin::Seed& seed) {
    const std::vector<JobId>& costly = timed_.costly();
    const auto wanted =
        static_cast<std::size_t>(std::lerp(kJobsToTry, kJobsToTryInBatches, side_.batching()));
    const std::size_t looks = std::min(costly.size(), kSampledPerJob * wanted);
    const std::size_t machine = timed_.touched().empty() ? 0 : timed_.touched().front();
    keyed_.clear();
    if (timed_.machine_of(seed.job) == kNoMachine && !side_.pinned(seed.job))
        keyed_.emplace_back(std::numeric_limits<double>::lowest(), seed.job);
    for (std::size_t look = 0; look < looks; ++look) {
        const JobId job = costly[looks == costly.size() ? look : random_.below(costly.size())];
        const Timing timing =
            problem_.can_make(machine, job) ? problem_.on(machine, job) : Timing{0, 0, seed.time};
        const auto away =
            static_cast<double>(std::max({timing.release - seed.time, seed.time - timing.due, Time{0}}));
        const auto setup = static_cast<double>(side_.setup(machine, side_.family(seed.job), job));
        const Weight gain =
            timed_.machine_of(job) == kNoMachine ? problem_.cost_without(job) : problem_.weight[job];
        const double price = prices_[job] + time_price_ * (setup + 0.3 * away) + 1e-9;
        keyed_.emplace_back(-static_cast<double>(gain) / price * (1 + 0.5 * random_.unit()), job);
    }
    std::ranges::sort(keyed_);
    work_ += 50 * keyed_.size();
    std::size_t taken = 0;
    bool moved = false;
    for (const auto& [key, job] : keyed_) {
        if (taken == wanted) break;
        if (std::ranges::find(pool_, job) != pool_.end()) continue;
        // To take a tardy job off its machine costs far more than to try one that is out.
        const bool runs = timed_.machine_of(job) != kNoMachine;
        if (runs && std::exchange(moved, true)) continue;
        runs ? timed_.remove(job, pool_) : pool_.push_back(job);
        ++taken;
    }
}

void RuinRecreate::order_pool() {
    const std::uint32_t rule = random_.below(10);
    const std::uint64_t salt = random_.next();
    keyed_.clear();
    for (const JobId job : pool_) {
        const auto weight = static_cast<double>(problem_.weight[job]);
        const double noise = 1 + 0.3 * random_.unit();
        const auto of_family = static_cast<double>(split_mix(salt + side_.family(job)) >> 54U);
        const double density = weight / (prices_[job] + 1e-9);
        // A key stands here as often as it shall be drawn.
        const std::array keys = {-density * noise,
                                 -density * noise,
                                 -density * noise,
                                 -weight * noise,
                                 -weight * noise,
                                 -static_cast<double>(problem_.processing[job]) * noise,
                                 static_cast<double>(problem_.due[job]) * noise,
                                 of_family - density / (density + 1),
                                 noise,
                                 noise};
        keyed_.emplace_back(keys.at(rule), job);
    }
    std::ranges::sort(keyed_);
    std::ranges::transform(keyed_, pool_.begin(), [](const auto& each) { return each.second; });
    work_ += 40 * pool_.size();
}

Place RuinRecreate::best_place(JobId job, Aim aim) {
    const bool all_alike = !side_.has_setups() && !problem_.has_releases() && !problem_.times;
    Place best;
    for_machines_to_try(timed_, job, random_, [&](std::size_t machine) {
        const double pace = 1 / timed_.speed(machine);
        work_ += for_fits(timed_, machine, job, aim, [&](const Opening& fit) {
            const auto idle = static_cast<double>(fit.delay - fit.setups - fit.own.length);
            const double time = static_cast<double>(fit.setups + fit.own.length) + idle_share_ * idle +
                                room_share_ * static_cast<double>(fit.room < kNoDeadline / 4 ? fit.room : 0);
            // Jobs in the order of their limits leave one another the most room.
            const double rank = time * pace - static_cast<double>(problem_.processing[job]) +
                                (0.02 + 0.2 * side_.batching()) * mean_length_ * fit.inversions;
            if (rank < best.rank && !random_.chance(kBlink)) best = {machine, fit.before, rank};
            return !all_alike || fit.inversions > 0;
        });
    });
    return best;
}

void RuinRecreate::insert(JobId job, const Place& place) {
    timed_.insert(place.machine, place.before, timed_.visit(place.machine, job));
}

void RuinRecreate::place_somehow(JobId job) {
    Place place = best_place(job, Aim::on_time);
    if (!place && side_.hard(job) && !side_.firm(job)) place = best_place(job, Aim::by_deadline);
    if (place) insert(job, place);
}

void RuinRecreate::recreate() {
    order_pool();
    idle_share_ = random_.chance(0.5) ? 0 : random_.unit();
    room_share_ = 0.002 * (random_.unit() - 0.5);
    std::erase_if(pool_, [&](JobId job) {
        const bool has_no_choice = side_.hard(job) && (side_.firm(job) || problem_.weight[job] == 0);
        if (has_no_choice) place_somehow(job);
        return has_no_choice || problem_.weight[job] == 0;
    });
    // First the jobs that are worth their time, and then all that fit.
    const double thrift = 3 * random_.unit();
    std::erase_if(pool_, [&](JobId job) {
        const double surplus =
            static_cast<double>(problem_.weight[job]) - std::min(thrift, 1.0) * prices_[job];
        if (surplus <= 0) return false;
        const Place place = best_place(job, Aim::on_time);
        if (!place) return !side_.hard(job);
        if (place.rank * thrift * time_price_ >= surplus) return false;
        insert(job, place);
        return true;
    });
    for (const JobId job : pool_) place_somehow(job);

    const JobId spare = random_.below(problem_.size());
    if (!side_.has_setups() || timed_.machine_of(spare) != kNoMachine || side_.hard(spare) ||
        side_.pinned(spare) || !random_.chance(0.2))
        return;
    // Even if it is tardy, it may shorten a set-up by more than it takes.
    if (const Place place = best_place(spare, Aim::by_deadline);
        place.rank < -static_cast<double>(problem_.processing[spare])) {
        TimedSequences::Visit detour = timed_.visit(place.machine, spare);
        detour.deadline = kNoDeadline;
        timed_.insert(place.machine, place.before, detour);
    }
}

void RuinRecreate::commit() {
    const TimedSequences::Totals now = timed_.totals();
    const bool is_better =
        std::pair(now.cost, now.setups + 1e-6) < std::pair(best_totals_.cost, best_totals_.setups);
    best_.commit(timed_, is_better);
    if (!is_better) return;
    best_totals_ = now;
    assert(problem_.tardy_weight(best()) == now.cost && !problem_.has_job_twice(best()));
}

void RuinRecreate::iterate(double heat) {
    const TimedSequences::Totals before = timed_.totals();
    const Ruin::Seed seed = ruin_.draw_seed(kCostlySeeds);
    pool_.clear();
    ruin_.apply(seed, side_.has_setups() && random_.chance(0.05 + 0.4 * side_.batching()), pool_);
    take_costly_jobs(seed);
    recreate();
    const TimedSequences::Totals& now = timed_.totals();
    const double rise =
        static_cast<double>(now.cost - before.cost) +
        (prices_given_ ? kTrustInLpPrices : kTrustInEstimates) * (now.prices - before.prices) +
        kTrustInSetupPrice * time_price_ * (now.setups - before.setups);
    const bool breaks_more = now.cost / side_.breach() > before.cost / side_.breach();
    now.cost < best_cost() || (!breaks_more && threshold_.accepts(rise, heat, random_)) ? commit()
                                                                                        : timed_.roll_back();
    work_ += 100;
}

}  // namespace dfga
