#include "methods/sequencing/ruin.hpp"

#include <algorithm>
#include <cmath>

namespace dfga {
namespace {

/// Places on either side of the seed's time at which a job of a like family is looked for.
constexpr std::size_t kReach = 30;
/// A step takes strings from so many machines at most, the nearest of a sample.
constexpr std::size_t kMostMachines = 3;
constexpr std::size_t kSampledPerMachine = 3;
constexpr double kLongestString = 12;
constexpr double kLongestStringInBatches = 6;
constexpr std::size_t kLongestBatch = 25;
/// The shares of strings that are a whole batch, and that leave some jobs standing.
constexpr double kBatchStrings = 0.3;
constexpr double kSparseStrings = 0.3;
/// The share of exchanges that go to the machines' ends.
constexpr double kTailExchanges = 0.6;

auto iterator_to(TimedSequences::Visits& visits, std::size_t place) {
    return visits.begin() + static_cast<std::ptrdiff_t>(place);
}

}  // namespace

Ruin::Seed Ruin::draw_seed(double costly_share) {
    const std::vector<JobId>& costly = timed_.costly();
    const Visits& visits = timed_.of(random_.below(timed_.machines()));
    if (visits.size() > 2 && (costly.empty() || !random_.chance(costly_share))) {
        const Visit& drawn = visits[1 + random_.below(visits.size() - 2)];
        return {drawn.job, drawn.end};
    }
    const auto draw = [&] {
        return costly.empty() ? random_.below(problem_.size()) : costly[random_.below(costly.size())];
    };
    JobId job = draw();
    // A broken job matters most.
    for (int more = timed_.totals().cost >= side_.breach() ? 16 : 0;
         more > 0 && !(side_.hard(job) && timed_.machine_of(job) == kNoMachine); --more)
        job = draw();
    if (side_.pinned(job)) return {job, 0};
    const Visit window = timed_.visit(problem_.some_machine_for(job), job);
    const Time last = side_.hard(job) && random_.chance(0.3) ? window.deadline : window.due;
    const double share = random_.unit();
    return {job, last - static_cast<Time>(share * share * static_cast<double>(last - window.release))};
}

Place Ruin::nearest(std::size_t machine, const Seed& seed, double time_share) {
    const Visits& visits = timed_.of(machine);
    const auto middle = static_cast<std::size_t>(
        std::ranges::lower_bound(visits, seed.time, {}, &Visit::end) - visits.begin());
    const std::size_t reach = side_.has_setups() ? kReach : 1;
    Place best;
    for (std::size_t at = std::max(middle, reach + 1) - reach;
         at < std::min(middle + reach, visits.size() - 1); ++at) {
        const Visit& each = visits[at];
        const double distance =
            (each.job == seed.job ? 0 : static_cast<double>(side_.setup(machine, each.family, seed.job))) +
            time_share * std::abs(static_cast<double>(each.end - seed.time));
        if (distance < best.rank) best = {machine, at, distance};
        work_ += 4;
    }
    return best;
}

void Ruin::remove_string(const Place& centre, std::size_t longest, std::vector<JobId>& out) {
    Visits& visits = timed_.edit(centre.machine);
    const std::size_t jobs = visits.size() - 2;
    if (jobs == 0) return;
    const std::size_t at = std::min(centre.before, jobs);
    const std::size_t length = 1 + random_.below(std::min(longest, jobs));
    std::size_t first =
        std::min(std::max<std::size_t>(at, length) - random_.below(length), jobs + 1 - length);
    std::size_t end = first + length;
    if (side_.has_setups() && random_.chance(kBatchStrings)) {
        for (first = at;
             first > 1 && at - first < kLongestBatch && visits[first - 1].family == visits[at].family;)
            --first;
        for (end = at + 1;
             end <= jobs && end - first < kLongestBatch && visits[end].family == visits[at].family;)
            ++end;
    }
    // Some stay, so that the gaps lie apart.
    const bool sparse = random_.chance(kSparseStrings);
    if (sparse) {
        first -= std::min(first - 1, length);
        end = std::min(end + length, jobs + 1);
    }
    std::size_t kept = first;
    for (std::size_t place = first; place < end; ++place) {
        if (sparse && random_.below(3) > 0) {
            visits[kept++] = visits[place];
        } else {
            timed_.mark_out(out.emplace_back(visits[place].job));
        }
    }
    visits.erase(iterator_to(visits, kept), iterator_to(visits, end));
}

std::size_t Ruin::start_of_run(const Visits& visits, std::size_t at) {
    if (!side_.has_setups() || random_.chance(0.3)) return at;
    while (at > 1 && visits[at - 1].family == visits[at].family) --at;
    return at;
}

std::size_t Ruin::end_of_run(const Visits& visits, std::size_t first) {
    for (std::size_t count = 1 + random_.below(side_.has_setups() ? 3 : 6);
         count > 0 && first + 1 < visits.size(); ++first)
        count -= !side_.has_setups() || visits[first + 1].family != visits[first].family ? 1 : 0;
    return first;
}

// One job at a time could not pay for moving a batch, or all that follows it.
void Ruin::exchange_runs(const Place& one, const Place& other, std::vector<JobId>& out) {
    Visits& first = timed_.edit(one.machine);
    const std::size_t from = start_of_run(first, one.before);
    if (one.machine == other.machine) {
        const std::size_t middle = end_of_run(first, from);
        std::rotate(iterator_to(first, from), iterator_to(first, middle),
                    iterator_to(first, end_of_run(first, middle)));
        return;
    }
    Visits& second = timed_.edit(other.machine);
    const std::size_t to = start_of_run(second, other.before);
    const bool tails = random_.chance(kTailExchanges);
    const auto take = [&](Visits& visits, std::size_t at) {
        const auto end = iterator_to(visits, tails ? visits.size() - 1 : end_of_run(visits, at));
        Visits run(iterator_to(visits, at), end);
        visits.erase(iterator_to(visits, at), end);
        return run;
    };
    const auto give = [&](Visits run, std::size_t machine, std::size_t at) {
        const auto is_barred = [&](Visit& each) {
            if (!problem_.can_make(machine, each.job)) {
                timed_.mark_out(out.emplace_back(each.job));
                return true;
            }
            const bool unlimited = each.deadline == kNoDeadline;
            each = timed_.visit(machine, each.job);
            if (unlimited) each.deadline = kNoDeadline;
            return false;
        };
        if (problem_.times) std::erase_if(run, is_barred);
        Visits& visits = timed_.edit(machine);
        visits.insert(iterator_to(visits, at), run.begin(), run.end());
    };
    Visits run = take(first, from);
    give(take(second, to), one.machine, from);
    give(std::move(run), other.machine, to);
    work_ += 200;
}

void Ruin::apply(const Seed& seed, bool exchange, std::vector<JobId>& out) {
    const std::size_t machines = timed_.machines();
    const std::size_t wanted = 1 + random_.below(std::min(machines, kMostMachines));
    const double time_share = exchange || random_.chance(0.3) ? 10 : 0.1 * random_.unit() + 1e-6;
    const MachineId own = timed_.machine_of(seed.job);
    centres_.clear();
    for (std::size_t turn = 0; turn < std::min(machines, kSampledPerMachine * wanted); ++turn) {
        std::size_t machine = turn == 0 && own != kNoMachine ? own : random_.below(machines);
        for (int more = 4; more > 0 && problem_.times && !problem_.can_make(machine, seed.job); --more)
            machine = random_.below(machines);
        if (std::ranges::count(centres_, machine, &Place::machine) > 0) continue;
        if (const Place found = nearest(machine, seed, time_share)) centres_.push_back(found);
    }
    std::ranges::sort(centres_, {}, [](const Place& each) { return std::pair(each.rank, each.machine); });
    centres_.resize(std::min(centres_.size(), wanted));
    if (centres_.empty()) return;
    if (exchange) exchange_runs(centres_.front(), centres_.back(), out);
    const auto longest =
        static_cast<std::size_t>(std::lerp(kLongestString, kLongestStringInBatches, side_.batching()) /
                                 std::sqrt(static_cast<double>(centres_.size())));
    for (const Place& centre : centres_) {
        if (!exchange || random_.chance(0.5)) remove_string(centre, longest, out);
    }
    // A second string elsewhere lets jobs trade their times.
    if (random_.chance(0.3)) {
        const std::size_t machine = centres_[random_.below(centres_.size())].machine;
        remove_string({machine, 1 + random_.below(timed_.of(machine).size() - 1)}, longest / 2, out);
    }
    for (const Place& centre : centres_) timed_.retime(centre.machine, out);
    work_ += 200;
}

}  // namespace dfga
