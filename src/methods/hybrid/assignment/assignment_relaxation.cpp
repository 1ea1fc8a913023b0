#include "methods/hybrid/assignment/assignment_relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "methods/hybrid/tuning.hpp"
#include "model/exact.hpp"

namespace dfga {
namespace {

using namespace tuning::assignment;

/// All weights together get so many bits, and all surcharges so many, which keeps every sum within 31.
constexpr int kWeightBits = 27;
constexpr int kSurchargeBits = 30;

}  // namespace

AssignmentRelaxation::AssignmentRelaxation(const Problem& problem, PartialAssignment& node,
                                           const std::vector<double>& prices, Knapsacks knapsacks,
                                           const Workers& workers)
    : problem_(problem),
      node_(node),
      knapsacks_(std::move(knapsacks)),
      workers_(workers),
      shift_(kWeightBits - bits(problem.total_weight())),
      surcharge_((std::int64_t{1} << kSurchargeBits) / static_cast<std::int64_t>(node.jobs())),
      lack_(node.jobs()),
      ceilings_(node.jobs()),
      rounded_(node.jobs()),
      last_collected_(problem.machines),
      model_(problem.machines),
      places_(problem.machines),
      shares_(node.pairs()) {
    for (const double price : prices) best_.push_back(static_cast<float>(std::ldexp(price, shift_)));
}

Weight AssignmentRelaxation::bound() const {
    const std::int64_t level = std::max<std::int64_t>(level_, 0);
    return static_cast<Weight>(std::min<Int128>(
        shift_ >= 0 ? ceil_shift(level, shift_) : Int128{level} << -shift_, problem_.total_weight()));
}

std::int64_t AssignmentRelaxation::set_prices(std::span<const float> prices) {
    std::int64_t level = scaled(node_.lost());
    for (const JobId job : priced_) {
        rounded_[job] = static_cast<Knapsack::Price>(prices[job]);
        level += node_.required(job) ? rounded_[job]
                                     : std::min<std::int64_t>(rounded_[job], scaled(node_.weight(job)));
    }
    return level;
}

template <class Solve>
void AssignmentRelaxation::for_each_model(Solve solve) {
    for (MachineId machine = 1; machine < problem_.machines; ++machine)
        model_[machine] = node_.interchangeable(machine - 1, machine) ? model_[machine - 1] : machine;
    const std::size_t tasks = tasks_worth(pass_work_, problem_.machines);
    workers_.at_most(static_cast<int>(knapsacks_.size())).fork(tasks, [&](Task task) {
        const Share share(problem_.machines, task.number, tasks);
        for (auto machine = static_cast<MachineId>(share.begin); machine < share.end; ++machine) {
            if (model_[machine] == machine)
                solve(*knapsacks_[task.thread], machine,
                      Knapsack::Offer{node_.items(machine), node_.choices(machine), rounded_});
        }
    });
    pass_work_ = 0;
    for (const auto& knapsack : knapsacks_) pass_work_ += knapsack->take_work();
    work_ += pass_work_;
}

std::optional<std::int64_t> AssignmentRelaxation::evaluate(std::span<const float> prices) {
    std::int64_t level = set_prices(prices);
    taken_.clear();
    for_each_model([&](BranchingKnapsack& knapsack, MachineId machine, const Knapsack::Offer& offer) {
        last_collected_[machine] = knapsack.solve(offer, places_[machine]);
    });
    for (MachineId machine = 0; machine < problem_.machines; ++machine) {
        const std::optional<Knapsack::Price> most = last_collected_[model_[machine]];
        if (!most) return std::nullopt;
        level -= *most;
        for (const std::uint32_t place : places_[model_[machine]])
            taken_.push_back(node_.first_pair(machine) + place);
    }
    work_ += 200 + 15 * priced_.size() + 5 * taken_.size() + shares_.size() / 8;
    return level;
}

bool AssignmentRelaxation::try_prices(const std::vector<float>& prices) {
    const std::int64_t level = evaluate(prices).value();
    if (level <= level_) return false;
    level_ = level;
    best_ = prices;
    collected_ = last_collected_;
    return true;
}

bool AssignmentRelaxation::restart(std::span<const float> prices, Weight target) {
    if (node_.contradictory() || node_.lost() > target) return false;
    priced_.clear();
    all_required_ = true;
    for (JobId job = 0; job < node_.jobs(); ++job) {
        if (!node_.decided(job) && node_.weight(job) > target - node_.lost()) node_.require(job);
        ceilings_[job] =
            static_cast<float>(scaled(node_.weight(job)) + (node_.required(job) ? surcharge_ : 0));
        best_[job] = std::min(prices[job], ceilings_[job]);
        if (knapsacks_.front()->forces() ? node_.decided(job) : node_.tardy(job)) continue;
        priced_.push_back(job);
        all_required_ = all_required_ && node_.required(job);
    }
    work_ += 10 * node_.jobs();
    const auto level = evaluate(best_);
    if (!level) return false;
    level_ = *level;
    collected_ = last_collected_;
    return level_ <= scaled(target);
}

void AssignmentRelaxation::rescale() {
    if (all_required_) return;
    std::vector<float> trial;
    for (const float factor : kRescalings) {
        do {
            trial = best_;
            for (const JobId job : priced_) trial[job] = std::min(factor * best_[job], ceilings_[job]);
        } while (try_prices(trial) && factor > 1);
    }
}

void AssignmentRelaxation::begin_ascent(std::size_t steps) {
    first_level_ = level_;
    ascent_.begin(best_, priced_.empty() ? 0 : steps);
}

bool AssignmentRelaxation::ascend(Weight target) {
    try_prices(ascent_.next_trial());
    if (ascent_.wants_demand()) move_prices();
    return level_ <= scaled(target);
}

void AssignmentRelaxation::move_prices() {
    const float recent = ascent_.recent_share();
    // Tiny floats are slow.
    for (float& share : shares_) share = share < 1e-6F ? 0 : share * (1 - recent);
    float mean_weight = 0;
    for (const JobId job : priced_) {
        lack_[job] = 1;
        mean_weight += static_cast<float>(scaled(node_.weight(job))) / static_cast<float>(priced_.size());
    }
    for (const Pair pair : taken_) {
        shares_[pair] += recent;
        --lack_[node_.item(pair).job];
    }
    ascent_.move({priced_, lack_, ceilings_, mean_weight, all_required_});
}

bool AssignmentRelaxation::fix(Weight target) {
    const std::int64_t room = scaled(target) - level_;
    if (room < 0) return false;
    set_prices(best_);
    // What being tardy would add to the bound.
    const auto regret = [&](JobId job) {
        return node_.required(job) ? 0 : std::max<std::int64_t>(rounded_[job] - scaled(node_.weight(job)), 0);
    };
    for_each_model([&](BranchingKnapsack& knapsack, MachineId machine, const Knapsack::Offer& offer) {
        std::vector<Knapsack::Price> best;
        knapsack.best_with_each(offer, best);
        places_[machine].clear();
        for (std::uint32_t place = 0; place < best.size(); ++place) {
            if (offer.choices[place] == Choice::open &&
                (best[place] < 0 ||
                 collected_[machine].value() - best[place] + regret(offer.items[place].job) > room))
                places_[machine].push_back(place);
        }
    });
    for (const JobId job : priced_) {
        if (scaled(node_.weight(job)) - rounded_[job] > room) node_.require(job);
    }
    for (MachineId machine = 0; machine < problem_.machines; ++machine) {
        for (const std::uint32_t place : places_[model_[machine]])
            node_.bar(node_.first_pair(machine) + place);
    }
    return restart(best_, target);
}

}  // namespace dfga
