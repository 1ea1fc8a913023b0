#include "tardiness/arrange.hpp"

#include <algorithm>

#include "model/machine_times.hpp"
#include "support/random.hpp"
#include "tardiness/homes.hpp"
#include "tardiness/slack_filling.hpp"

namespace dfga {
namespace {

/// In jobs looked at: half a millisecond for each unit of effort, or more to bring jobs home.
constexpr std::size_t kWorkPerEffort = 150'000;
constexpr std::size_t kMostEffort = 40;
constexpr std::size_t kWorkToBringHome = 30'000'000;
constexpr std::size_t kWorkPerPair = 4'000;
constexpr std::size_t kWorkPerMove = 20;
/// Where machines differ, a look at a job takes so many times as long.
constexpr std::size_t kWorkOfATabledLook = 2;
constexpr std::size_t kWorkOfAComputedLook = 30;
/// Both in the weighted tardiness of a mean job that is late by its own length.
constexpr double kCostOfLeavingHome = 4;
constexpr double kFirstThreshold = 0.5;

struct Cost {
    Weight tardy = 0;
    double tardiness = 0;
};

/// Threshold accepting, over moves and swaps of jobs.
class Arranger {
public:
    Arranger(const Problem& problem, const std::vector<std::uint32_t>& homes)
        : problem_(problem),
          homes_(homes),
          unit_(std::max(problem.mean_weight() * problem.mean_processing(), 1.0)) {}

    [[nodiscard]] Cost cost_of(const std::vector<JobId>& sequence, std::size_t machine) const {
        Cost cost;
        const double speed = problem_.times ? problem_.times->speed(machine) : 1;
        Time clock = problem_.ready_of(machine);
        for (const JobId job : sequence) {
            const Timing timing = problem_.on(machine, job);
            clock = timing.end_after(clock);
            const Time late = std::max<Time>(clock - timing.due, 0);
            cost.tardy += late > 0 ? problem_.weight[job] : 0;
            cost.tardiness += static_cast<double>(late) / speed * static_cast<double>(problem_.weight[job]);
            if (!homes_.empty() && homes_[job] != kNoMachine && homes_[job] != machine)
                cost.tardiness += kCostOfLeavingHome * unit_;
        }
        return cost;
    }

    /// Of equals, the first stays.
    void offer(Sequences schedule) {
        std::vector<Cost> costs;
        Cost sum;
        for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
            const Cost cost = costs.emplace_back(cost_of(schedule[machine], machine));
            sum = {sum.tardy + cost.tardy, sum.tardiness + cost.tardiness};
        }
        if (!best_.empty() && std::pair(sum.tardy, sum.tardiness) >= std::pair(sum_.tardy, sum_.tardiness))
            return;
        best_ = std::move(schedule);
        costs_ = std::move(costs);
        sum_ = sum;
    }

    Sequences search(std::size_t effort) {
        const std::size_t budget =
            std::min(effort > 0 && some_job_is_away() ? kWorkToBringHome
                                                      : kWorkPerEffort * std::min(effort, kMostEffort),
                     kWorkPerPair * problem_.size() * problem_.size()) /
            work_per_look();
        if (problem_.size() * 10 > budget) return std::move(best_);
        current_ = best_;
        double least = sum_.tardiness;
        Weight fewest = sum_.tardy;
        for (std::size_t work = 0; work < budget && least > 0; work += kWorkPerMove) {
            // With too little work to cool down again, it only descends.
            const bool ample =
                budget * work_per_look() > kWorkPerPair / 100 * problem_.size() * problem_.size();
            const double left = 1 - static_cast<double>(work) / static_cast<double>(budget);
            work += try_move(ample ? kFirstThreshold * unit_ * left * left *
                                         (homes_.empty() ? 1 : kCostOfLeavingHome)
                                   : 0);
            if (sum_.tardy == fewest && sum_.tardiness >= least - unit_ * 1e-9) continue;
            best_ = current_;
            least = sum_.tardiness;
            fewest = sum_.tardy;
            work += problem_.size() / 8 + best_.size();
        }
        return std::move(best_);
    }

private:
    [[nodiscard]] std::size_t work_per_look() const {
        if (!problem_.times) return 1;
        return problem_.times->tabled() ? kWorkOfATabledLook : kWorkOfAComputedLook;
    }

    [[nodiscard]] bool some_job_is_away() const {
        for (std::size_t machine = 0; machine < best_.size() && !homes_.empty(); ++machine) {
            const auto away = [&](JobId job) { return homes_[job] != kNoMachine && homes_[job] != machine; };
            if (std::any_of(best_[machine].begin(), best_[machine].end(), away)) return true;
        }
        return false;
    }

    /// A place nearby, or one at the same share of the other machine's jobs.
    std::size_t place_like(std::size_t place, std::size_t among, std::size_t count) {
        if (random_.chance(0.5)) return random_.below(count);
        return std::min((std::max<std::size_t>(place * count / among + random_.below(5), 2) - 2), count - 1);
    }

    std::size_t try_move(double threshold) {
        const std::size_t from = random_.below(current_.size());
        if (current_[from].empty()) return 0;
        const std::size_t place = random_.below(current_[from].size());
        const JobId job = current_[from][place];
        const bool homewards = !homes_.empty() && homes_[job] != kNoMachine && random_.chance(0.7);
        const std::size_t to = homewards ? homes_[job] : random_.below(current_.size());
        if (!problem_.can_make(to, job)) return 0;
        one_ = current_[from];
        std::vector<JobId>& other = from == to ? one_ : (other_ = current_[to]);
        const std::uint32_t kind = random_.below(other.empty() ? 1 : 3);
        const auto at = [](std::vector<JobId>& jobs, std::size_t where) {
            return jobs.begin() + static_cast<std::ptrdiff_t>(where);
        };
        const std::size_t among = one_.size();
        if (kind == 1) {
            std::swap(one_[place], other[place_like(place, among, other.size())]);
        } else {
            one_.erase(at(one_, place));
            if (kind == 2 && !other.empty()) {  // A swap in which both find new places.
                const auto partner = at(other, place_like(place, among, other.size()));
                const JobId moved = *partner;
                other.erase(partner);
                one_.insert(at(one_, place_like(place, among, one_.size() + 1)), moved);
            }
            other.insert(at(other, place_like(place, among, other.size() + 1)), job);
        }
        const auto barred = [&](JobId each) { return !problem_.can_make(from, each); };
        if (problem_.times && kind > 0 && std::any_of(one_.begin(), one_.end(), barred)) return one_.size();
        const Cost first = cost_of(one_, from);
        const Cost second = from == to ? Cost{} : cost_of(other, to);
        const Cost before = from == to ? Cost{} : costs_[to];
        const Cost rise = {first.tardy + second.tardy - costs_[from].tardy - before.tardy,
                           first.tardiness + second.tardiness - costs_[from].tardiness - before.tardiness};
        const std::size_t work = one_.size() + other.size();
        if (rise.tardy > 0 || (rise.tardy == 0 && rise.tardiness > threshold)) return work;
        sum_ = {sum_.tardy + rise.tardy, sum_.tardiness + rise.tardiness};
        costs_[to] = second;
        costs_[from] = first;
        if (from != to) current_[to].swap(other_);
        current_[from].swap(one_);
        return work;
    }

    const Problem& problem_;
    const std::vector<std::uint32_t>& homes_;
    double unit_;
    Random random_ = {0, Stream::search};
    Sequences best_;
    Sequences current_;
    std::vector<Cost> costs_;
    Cost sum_;
    std::vector<JobId> one_;
    std::vector<JobId> other_;
};

}  // namespace

Sequences arranged(const Problem& problem, Sequences schedule, const std::vector<Sequences>& earlier,
                   const std::vector<std::uint32_t>& homes, std::size_t effort) {
    Arranger arranger(problem, homes);
    const auto offer = [&](const Sequences& candidate) {
        arranger.offer(candidate);
        arranger.offer(fill_slack(problem, candidate, false));
        if (!homes.empty()) arranger.offer(fill_slack(problem, candidate, true));
    };
    for (const Sequences& each : earlier) {
        offer(each);
        schedule.resize(std::max(schedule.size(), each.size()));
    }
    offer(homes.empty() ? schedule : renumbered(problem, std::move(schedule), homes));
    return arranger.search(effort);
}

}  // namespace dfga
