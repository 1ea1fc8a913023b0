#include "methods/hybrid/pricing/pricing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <numeric>

#include "methods/hybrid/pricing/list_knapsack.hpp"
#include "methods/hybrid/pricing/ordered_knapsack.hpp"
#include "methods/hybrid/pricing/path_knapsack.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::pricing;

/// Prices are kept to about 2^-20 of the mean weight, and in a table to no less than 2^-14.
constexpr int kPriceBits = 21;
constexpr int kFewestPriceBits = 14;
constexpr std::int64_t kMostInATable =
    std::numeric_limits<std::int32_t>::max() / (2 + Pricing::kMostSurcharge);
constexpr std::size_t kMostOptions = 1'500'000;
constexpr Time kAnyEnd = std::numeric_limits<Time>::max();

bool fits_a_table(const Problem& problem) {
    return !problem.has_releases() && problem.horizon() <= kLongestRow &&
           std::accumulate(problem.due.begin(), problem.due.end(), Int128{problem.size()}) <= kMostCells &&
           problem.total_weight() <= kMostInATable &&
           problem.job_count() <= kMostInATable >> kFewestPriceBits;
}

Time path_grid(const Problem& problem) {
    double span = 0;
    for (const MachineType& type : problem.types())
        span += static_cast<double>(problem.due[type.end_mode - 1]);
    for (ModeId mode = 0; mode < problem.size(); ++mode)
        span += static_cast<double>(problem.latest_start(mode) - problem.release[mode]);
    const double finest = problem.mean_processing() / kMostStepsPerJob;
    if (finest < 1 && span <= kMostArcsOnEveryTick) return 1;
    return 1 + static_cast<Time>(std::max(span / kMostArcs, finest));
}

}  // namespace

bool Pricing::suits(const Problem& problem) {
    if (problem.total_weight() > std::numeric_limits<Weight>::max() / 2 / (1 + kMostSurcharge)) return false;
    if (problem.has_releases())
        return problem.size() <= (path_grid(problem) == 1 ? kMostJobsOnEveryTick : kMostJobsOnAGrid);
    return fits_a_table(problem) || problem.size() <= kMostJobsForLists ||
           (problem.size() <= 5 * kMostJobsForLists &&
            problem.job_count() <= (problem.modes ? kMostJobsForLists : 5 * problem.machines));
}

Pricing::Pricing(const Problem& problem, const Kernels& kernels)
    : problem_(problem), grid_(problem.has_releases() ? path_grid(problem) : 1) {
    price.resize(problem.job_count());
    shift = std::max(kPriceBits - bits(static_cast<std::uint64_t>(problem.total_weight()) / price.size()), 0);
    assert(problem.is_presolved());
    const bool tabled = fits_a_table(problem);
    while (tabled && problem.total_weight() << shift > kMostInATable) --shift;
    const std::vector<MachineType> types = problem.types();
    for (const MachineType& place : types) {
        Type& type = types_.emplace_back(Type{
            place, Knapsack::items_of(problem, place, {.ticks = grid_, .keeps_windows = true}), nullptr});
        std::ranges::sort(type.items, {}, &Knapsack::Item::id);
        if (problem.has_releases()) {
            type.knapsack = std::make_unique<PathKnapsack>();
        } else if (tabled) {
            type.knapsack = std::make_unique<OrderedKnapsack>(kernels);
        } else {
            type.knapsack = std::make_unique<ListKnapsack>(kMostOptions / types.size());
        }
    }
}

bool Pricing::solve(std::span<const double> prices, double surcharge) {
    const auto extra = static_cast<std::int64_t>(std::ldexp(surcharge, shift));
    const auto mean_price = static_cast<std::uint64_t>(problem_.total_weight() << shift) / price.size();
    for (;; grain_bits_ += 3) {
        const double scale = std::ldexp(1.0, shift - grain_bits_);
        for (JobId job = 0; job < price.size(); ++job) {
            const Weight weight = problem_.weight_of(job);
            const double wanted =
                prices[job] > 0 ? std::min(prices[job], static_cast<double>(weight) + surcharge) : 0;
            price[job] = std::min<std::int64_t>(std::llround(wanted * scale) << grain_bits_,
                                                (weight << shift) + extra);
        }
        // Every machine would collect a job that takes no step of the grid.
        for (ModeId mode = 0; mode < problem_.size(); ++mode) {
            if (problem_.processing[mode] < grid_) price[problem_.job_of(mode)] = 0;
        }
        work_ = 0;
        if (std::ranges::all_of(types_, [&](Type& type) { return tabulate(type); })) return true;
        if (mean_price >> grain_bits_ < kFewestPriceSteps) return false;
    }
}

bool Pricing::tabulate(Type& type) {
    choices_.assign(type.items.size(), Choice::open);
    for (std::size_t place = 0; place < choices_.size() && !problem_.has_releases(); ++place) {
        if (price[type.items[place].job] > 0 && is_spare_copy(type.items, place))
            choices_[place] = Choice::barred;
    }
    const bool fitted = type.knapsack->tabulate({type.items, choices_, price});
    work_ += type.knapsack->take_work();
    return fitted;
}

bool Pricing::is_spare_copy(std::span<const Knapsack::Item> items, std::size_t place) const {
    const Knapsack::Item& item = items[place];
    const auto fit = static_cast<std::size_t>(item.due / item.length);
    return fit <= place &&
           std::ranges::all_of(items.subspan(place - fit, fit), [&](const Knapsack::Item& other) {
               return price[other.job] == price[item.job] && other.length == item.length &&
                      other.due == item.due;
           });
}

std::vector<JobId> Pricing::Type::sequence(std::size_t count, Time limit) const {
    std::vector<ModeId> modes = knapsack->collected(items, count, limit);
    std::reverse(modes.begin(), modes.end());
    for (JobId& mode : modes) mode += place.first_mode;
    return modes;
}

std::int64_t Pricing::best(std::size_t type) const {
    return types_[type].knapsack->collectable(types_[type].items.size(), kAnyEnd);
}

std::vector<JobId> Pricing::best_sequence(std::size_t type) const {
    return types_[type].sequence(types_[type].items.size(), kAnyEnd);
}

std::int64_t Pricing::best_ending_with(ModeId mode) const {
    const Type& type = types_[problem_.type_of(mode)];
    return price[problem_.job_of(mode)] +
           type.knapsack->collectable(mode - type.place.first_mode, problem_.latest_start(mode) / grid_);
}

std::vector<JobId> Pricing::sequence_ending_with(ModeId mode) const {
    const Type& type = types_[problem_.type_of(mode)];
    std::vector<ModeId> modes =
        type.sequence(mode - type.place.first_mode, problem_.latest_start(mode) / grid_);
    modes.push_back(mode);
    return modes;
}

Int128 Pricing::level() const {
    Int128 level = std::accumulate(price.begin(), price.end(), Int128{0});
    for (std::size_t type = 0; type < types_.size(); ++type)
        level -= Int128{best(type)} * types_[type].place.machines;
    return level;
}

}  // namespace dfga
