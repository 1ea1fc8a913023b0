#include "methods/tardiness/arranger.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/stop_rule.hpp"

namespace dfga {
namespace {

/// A unit of set-up time, against one by which a job of mean weight is late.
constexpr double kSetupPrice = 0.1;
/// A change of order, against a change of machine.
constexpr double kOvertakingPrice = 0.2;
/// The share of steps that begin at a tardy job.
constexpr double kTardySeeds = 0.8;
/// The chance that the best place so far is passed over.
constexpr double kBlink = 0.03;
constexpr double kFirstHeat = 0.1;
constexpr double kFirstHeatWithHomes = 0.25;
/// The share of steps from a job that is away which follow its way home, and for how many jobs at most.
constexpr double kChains = 0.5;
constexpr std::size_t kLongestChain = 8;

}  // namespace

Arranger::Arranger(const Problem& problem, std::span<const Home> homes, const Sequences& start)
    : problem_(problem),
      side_(*problem.side),
      homes_(homes),
      timed_(problem, no_prices_),
      setup_price_(kSetupPrice * std::max(problem.mean_weight(), 1.0)),
      move_price_(1e4 * std::max(problem.mean_weight() * problem.mean_processing(), 1.0)),
      threshold_(homes.empty() ? move_price_ / 1e5 : move_price_),
      by_machine_(timed_.machines()),
      best_merit_{std::numeric_limits<Weight>::max()},
      best_(timed_.machines()),
      tardy_(problem.size()) {
    timed_.assign(start);
    merit_.cost = std::numeric_limits<Weight>::max();
    judge(0);
}

Merit Arranger::merit_on(std::size_t machine) const {
    MeritSum sum(problem_, homes_, machine);
    for (const TimedSequences::Visit& each : timed_.of(machine)) {
        if (each.job != kNoJob) sum.add(each.job, each.setup, each.end - each.due);
    }
    return sum.sum();
}

void Arranger::judge(double heat) {
    Merit now = merit_;
    for (const MachineId machine : timed_.touched()) {
        (now -= by_machine_[machine]) += merit_on(machine);
        work_ += 3 * timed_.of(machine).size();
    }
    now.cost = timed_.totals().cost;
    const double rise =
        move_price_ * (static_cast<double>(now.moved - merit_.moved) +
                       kOvertakingPrice * static_cast<double>(now.overtaken - merit_.overtaken)) +
        now.weighted_tardiness - merit_.weighted_tardiness + setup_price_ * (now.setups - merit_.setups);
    const bool is_best = now.beats(best_merit_);
    if (!is_best && (now.cost > merit_.cost || !threshold_.accepts(rise, heat, random_)))
        return timed_.roll_back();
    for (const MachineId machine : timed_.touched()) {
        by_machine_[machine] = merit_on(machine);
        for (const TimedSequences::Visit& each : timed_.of(machine)) {
            if (each.job != kNoJob) tardy_[each.job] = !each.on_time();
        }
    }
    merit_ = now;
    if (is_best) best_merit_ = now;
    best_.commit(timed_, is_best);
}

int Arranger::overtakings(const Opening& fit) const {
    const TimedSequences::Visits& visits = timed_.of(fit.machine);
    const auto is_at_home = [&](std::size_t at) { return homes_[visits[at].job].machine == fit.machine; };
    std::size_t before = fit.before - 1;
    std::size_t after = fit.before;
    while (before > 0 && !is_at_home(before)) --before;
    while (after + 1 < visits.size() && !is_at_home(after)) ++after;
    const std::int64_t first = before > 0 ? std::int64_t{homes_[visits[before].job].place} : -1;
    const std::int64_t last = after + 1 < visits.size() ? homes_[visits[after].job].place : kNoJob;
    const std::int64_t own = homes_[fit.own.job].place;
    return (first > own ? 1 : 0) + (own > last ? 1 : 0) - (first > last ? 1 : 0);
}

Place Arranger::best_place(JobId job, Aim aim) {
    const MachineId home = homes_.empty() ? kNoMachine : homes_[job].machine;
    Place best;
    const auto look_at = [&](std::size_t machine) {
        const TimedSequences::Visits& visits = timed_.of(machine);
        const double pace = 1 / timed_.speed(machine);
        // The weight of the tardy jobs from that visit on, which a delay holds up.
        double behind = 0;
        std::size_t counted = visits.size() - 1;
        work_ += for_fits(timed_, machine, job, aim, [&](const Opening& fit) {
            for (; counted > fit.before; --counted, work_ += 2) {
                const TimedSequences::Visit& each = visits[counted - 1];
                behind += each.on_time() ? 0 : static_cast<double>(problem_.weight[each.job]);
            }
            const auto late = static_cast<double>(std::max<Time>(fit.end - fit.own.due, 0));
            double rank =
                pace *
                (late * static_cast<double>(problem_.weight[job]) + behind * static_cast<double>(fit.delay) +
                 setup_price_ * (static_cast<double>(fit.setups) +
                                 0.02 * static_cast<double>(fit.own.length * fit.inversions)));
            if (home != kNoMachine)
                rank += move_price_ * (machine == home ? kOvertakingPrice * overtakings(fit) : 1);
            if (rank < best.rank && (!best || !random_.chance(kBlink))) best = {machine, fit.before, rank};
            return true;
        });
    };
    if (home != kNoMachine) look_at(home);
    if (!best || best.rank > move_price_) for_machines_to_try(timed_, job, random_, look_at);
    return best;
}

bool Arranger::place(JobId job) {
    Place found = problem_.weight[job] > 0 ? best_place(job, Aim::on_time) : Place();
    const bool on_time = static_cast<bool>(found);
    if (!found) found = best_place(job, Aim::by_deadline);
    if (!found) return false;
    TimedSequences::Visit visit = timed_.visit(found.machine, job);
    if (!on_time && !side_.hard(job)) visit.deadline = kNoDeadline;
    timed_.insert(found.machine, found.before, visit);
    return true;
}

void Arranger::add_missing_jobs(std::size_t most_work) {
    keyed_.clear();
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (timed_.machine_of(job) == kNoMachine && !side_.pinned(job))
            keyed_.emplace_back(-static_cast<double>(problem_.cost_without(job)), job);
    }
    std::ranges::sort(keyed_);
    for (const std::size_t last = work() + most_work; const auto& [key, job] : keyed_) {
        if (work() < last) place(job);
    }
    merit_.cost = best_merit_.cost = std::numeric_limits<Weight>::max();
    judge(0);
}

bool Arranger::is_away(JobId job) const {
    return !homes_.empty() && homes_[job].machine != timed_.machine_of(job) &&
           homes_[job].machine != kNoMachine;
}

// A job's way home is barred by those that have moved there, and theirs in turn.
void Arranger::remove_chain_home(JobId job) {
    const std::size_t first = pool_.size();
    for (std::size_t left = 2 + random_.below(kLongestChain); left > 0; --left) {
        if (timed_.machine_of(job) != kNoMachine) timed_.remove(job, pool_);
        const JobId from = random_.chance(0.7) || pool_.size() == first
                               ? job
                               : pool_[first + random_.below(pool_.size() - first)];
        if (homes_[from].machine == kNoMachine) return;
        const TimedSequences::Visits& visits = timed_.of(homes_[from].machine);
        std::size_t seen = 0;
        for (const TimedSequences::Visit& each : visits) {
            if (each.job != kNoJob && is_away(each.job) && random_.below(++seen) == 0) job = each.job;
        }
        work_ += 4 * visits.size();
    }
}

// Of a few jobs, the one that has most to gain.
Ruin::Seed Arranger::draw_seed() {
    Ruin::Seed seed = ruin_.draw_seed(0);
    for (int more = merit_.moved > 0 && random_.chance(0.7) ? 20 : 0; more > 0 && !is_away(seed.job); --more)
        seed = ruin_.draw_seed(0);
    const std::vector<JobId>& costly = timed_.costly();
    if (costly.empty() || !random_.chance(merit_.moved > 0 ? 0.2 : kTardySeeds)) return seed;
    JobId job = costly[random_.below(costly.size())];
    if (const JobId other = costly[random_.below(costly.size())];
        problem_.weight[other] > problem_.weight[job])
        job = other;
    const MachineId machine = timed_.machine_of(job);
    if (machine == kNoMachine) return seed;
    const TimedSequences::Visit& own =
        *std::ranges::find(timed_.of(machine), job, &TimedSequences::Visit::job);
    const Time first = std::max(own.release, own.due - (own.end - own.due) / 4);
    return {job, first + static_cast<Time>(random_.unit() * static_cast<double>(own.end - first))};
}

// The jobs that were on time must be so again. Sometimes a tardy one takes its place before they do.
void Arranger::order_pool(JobId seed) {
    const std::uint32_t rule = random_.below(3);
    const double boldness = random_.chance(0.5) ? random_.unit() : -1;
    keyed_.clear();
    for (const JobId job : pool_) {
        const auto length = static_cast<double>(problem_.processing[job]) + 1;
        const double noise = 1 + 0.3 * random_.unit();
        const double density = static_cast<double>(problem_.weight[job]) / length * noise;
        const double size = rule == 0   ? length * noise
                            : rule == 1 ? static_cast<double>(std::max<Time>(problem_.due[job], 0))
                                        : random_.unit();
        const double key = !tardy_[job]                   ? 1 / (2 + size)
                           : job == seed && boldness >= 0 ? -1
                                                          : 1 + 1 / (1 + density);
        keyed_.emplace_back(key, job);
    }
    std::ranges::sort(keyed_);
    work_ += 40 * pool_.size();
}

void Arranger::search(Effort effort) {
    const StopRule clock;
    const std::size_t first = work();
    const auto share_left = [&] {
        return 1 - std::max(static_cast<double>(work() - first) / static_cast<double>(effort.work),
                            clock.elapsed() / effort.seconds);
    };
    const auto can_gain = [&] {
        return best_merit_.moved + best_merit_.overtaken > 0 ||
               best_merit_.weighted_tardiness + best_merit_.setups > 1e-6;
    };
    for (double left = 1; left > 0 && can_gain(); left = share_left()) {
        const Ruin::Seed seed = draw_seed();
        pool_.clear();
        const bool chain = is_away(seed.job) && random_.chance(kChains);
        if (chain) remove_chain_home(seed.job);
        if (!chain || random_.chance(0.5)) ruin_.apply(seed, random_.chance(0.2), pool_);
        if (timed_.machine_of(seed.job) != kNoMachine) timed_.remove(seed.job, pool_);
        order_pool(seed.job);
        Weight unplaced = 0;
        for (const JobId job : pool_) unplaced += problem_.cost_without(job);
        const bool whole = std::ranges::all_of(keyed_, [&](const auto& each) {
            unplaced -= problem_.cost_without(each.second);
            return place(each.second) && timed_.totals().cost - unplaced <= merit_.cost;
        });
        whole ? judge((homes_.empty() ? kFirstHeat : kFirstHeatWithHomes) * left * left + 0.002)
              : timed_.roll_back();
        work_ += 200;
    }
}

}  // namespace dfga
