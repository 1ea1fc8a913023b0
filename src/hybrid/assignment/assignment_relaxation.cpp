#include "hybrid/assignment/assignment_relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "hybrid/tuning.hpp"
#include "model/exact.hpp"

namespace dfga {
namespace {

using namespace tuning::assignment;

/// All weights together get so many bits, and all surcharges so many, which keeps every sum within 31.
constexpr int kWeightBits = 27;
constexpr int kSurchargeBits = 30;

}  // namespace

AssignmentRelaxation::AssignmentRelaxation(const Problem& problem, PartialAssignment& node,
                                           const std::vector<double>& costs, const Kernels& kernels)
    : problem_(problem),
      node_(node),
      knapsack_(kernels),
      shift_(kWeightBits - bits(problem.total_weight())),
      surcharge_((std::int64_t{1} << kSurchargeBits) / static_cast<std::int64_t>(node.jobs())),
      centre_(node.jobs()),
      direction_(node.jobs()),
      rounded_(node.jobs()),
      trial_collected_(problem.machines),
      shares_(node.pairs()),
      cover_(node.jobs()),
      stride_(kFirstStride) {
    for (JobId job = 0; job < node.jobs(); ++job) {
        auto least = static_cast<double>(node.weight(job));
        problem.for_modes_of(job, [&](JobId mode) { least = std::min(least, costs[mode]); });
        centre_[job] = static_cast<float>(std::ldexp(least, shift_));
    }
}

Weight AssignmentRelaxation::bound() const {
    const std::int64_t level = std::max<std::int64_t>(level_, 0);
    return static_cast<Weight>(std::min<Int128>(
        shift_ >= 0 ? ceil_shift(level, shift_) : Int128{level} << -shift_, problem_.total_weight()));
}

std::int64_t AssignmentRelaxation::set_prices(std::span<const float> prices) {
    std::int64_t level = scaled(node_.lost());
    for (const JobId job : undecided_) {
        rounded_[job] = static_cast<std::int32_t>(prices[job]);
        level += node_.required(job) ? rounded_[job]
                                     : std::min<std::int64_t>(rounded_[job], scaled(node_.weight(job)));
    }
    return level;
}

std::optional<std::int64_t> AssignmentRelaxation::evaluate(std::span<const float> prices) {
    std::int64_t level = set_prices(prices);
    taken_.clear();
    for (MachineId machine = 0; machine < problem_.machines; ++machine) {
        if (machine > 0 && node_.interchangeable(machine - 1, machine)) {
            trial_collected_[machine] = trial_collected_[machine - 1];
        } else if (const auto most =
                       knapsack_.solve(node_.items(machine), node_.choices(machine), rounded_, places_)) {
            trial_collected_[machine] = *most;
        } else {
            return std::nullopt;
        }
        level -= trial_collected_[machine];
        for (const std::uint32_t place : places_) taken_.push_back(node_.first_pair(machine) + place);
    }
    work_ += 200 + 15 * undecided_.size() + 5 * taken_.size() + shares_.size() / 8;
    return level;
}

void AssignmentRelaxation::average(float weight) {
    // Tiny floats are slow.
    const auto fade = [&](float& value) { value = value < 1e-6F ? 0 : value * (1 - weight); };
    std::for_each(shares_.begin(), shares_.end(), fade);
    std::for_each(cover_.begin(), cover_.end(), fade);
    for (const Pair pair : taken_) {
        shares_[pair] += weight;
        cover_[node_.item(pair).job] += weight;
    }
}

bool AssignmentRelaxation::restart(std::span<const float> prices, Weight target) {
    if (node_.contradictory() || node_.lost() > target) return false;
    undecided_.clear();
    for (JobId job = 0; job < node_.jobs(); ++job) {
        if (!node_.decided(job) && node_.weight(job) > target - node_.lost()) node_.require(job);
        centre_[job] = std::min(prices[job], ceiling(job));
        if (node_.decided(job)) continue;
        undecided_.push_back(job);
        cover_[job] = 0;
        for (const Pair pair : node_.pairs_of(job))
            cover_[job] += shares_[pair] = node_.choice(pair) == Choice::open ? shares_[pair] : 0;
    }
    work_ += 2 * shares_.size();
    const auto level = evaluate(centre_);
    if (!level) return false;
    last_rise_ = level_ = *level;
    collected_ = trial_collected_;
    average(steps_ == 0 ? 1 : kNodeAveraging);
    stalled_ = 0;
    stride_ = std::max(stride_, kNodeStride);
    return level_ <= scaled(target);
}

bool AssignmentRelaxation::ascend(Weight target) {
    ++steps_;
    ++stalled_;
    double sum = 0;
    double squares = 1e-3;
    bool all_required = true;
    for (const JobId job : undecided_) {
        sum += centre_[job];
        all_required = all_required && node_.required(job);
    }
    // Then halving all prices halves the distance to the target, and gains nothing. So their sum stays.
    double mean_lack = 0;
    for (std::size_t at = 0; all_required && at < undecided_.size(); ++at)
        mean_lack += (1 - cover_[undecided_[at]]) / static_cast<double>(undecided_.size());
    for (const JobId job : undecided_) {
        const auto lack = static_cast<float>(1 - cover_[job] - mean_lack);
        direction_[job] = (lack > 0 ? centre_[job] >= ceiling(job) : centre_[job] <= 0) ? 0 : lack;
        squares += direction_[job] * direction_[job];
    }
    const double distance =
        static_cast<double>(scaled(target) - level_) +
        kOvershoot * (1 + sum / static_cast<double>(std::max<std::size_t>(undecided_.size(), 1)));
    const auto length = static_cast<float>(stride_ * distance / squares);
    trial_ = centre_;
    for (const JobId job : undecided_)
        trial_[job] = std::clamp(centre_[job] + length * direction_[job], 0.0F, ceiling(job));

    const std::int64_t level = evaluate(trial_).value();
    average(kAveraging);
    if (level > level_) {
        level_ = level;
        centre_.swap(trial_);
        collected_ = trial_collected_;
        stride_ = std::min(stride_ * kStrideGrowth, kLongestStride);
    } else {
        stride_ = std::max(stride_ * kStrideDecay, kShortestStride);
    }
    if (static_cast<double>(level_ - last_rise_) > kNotableRise * distance) {
        last_rise_ = level_;
        stalled_ = 0;
    }
    return level_ <= scaled(target);
}

bool AssignmentRelaxation::fix(Weight target) {
    const std::int64_t room = scaled(target) - level_;
    if (room < 0) return false;
    set_prices(centre_);
    // What being tardy would add to the bound.
    const auto regret = [&](JobId job) {
        return node_.required(job) ? 0 : std::max<std::int64_t>(rounded_[job] - scaled(node_.weight(job)), 0);
    };
    std::vector<Pair> hopeless;
    std::vector<std::int32_t> best;
    for (MachineId machine = 0; machine < problem_.machines; ++machine) {
        if (machine == 0 || !node_.interchangeable(machine - 1, machine))
            knapsack_.best_with_each(node_.items(machine), node_.choices(machine), rounded_, best);
        for (std::uint32_t place = 0; place < best.size(); ++place) {
            if (node_.choices(machine)[place] == Choice::open &&
                (best[place] < 0 ||
                 collected_[machine] - best[place] + regret(node_.items(machine)[place].job) > room))
                hopeless.push_back(node_.first_pair(machine) + place);
        }
    }
    for (const JobId job : undecided_) {
        if (scaled(node_.weight(job)) - rounded_[job] > room) node_.require(job);
    }
    for (const Pair pair : hopeless) node_.bar(pair);
    return restart(centre_, target);
}

}  // namespace dfga
