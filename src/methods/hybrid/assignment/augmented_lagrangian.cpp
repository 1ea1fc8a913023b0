#include "methods/hybrid/assignment/augmented_lagrangian.hpp"

#include <algorithm>
#include <numeric>

#include "methods/hybrid/assignment/knapsack_setting.hpp"
#include "methods/hybrid/pricing/price_ascent.hpp"
#include "methods/hybrid/tuning.hpp"
#include "runtime/buffer.hpp"
#include "support/radix_order.hpp"

namespace dfga {

using namespace tuning::augmented;

namespace {

/// At most: in the table of the machine that has most, and in those of all.
std::pair<double, double> cells_in_a_sweep(const Problem& problem, Time grid) {
    const double widest_row = 2 * kBand * problem.running_length();
    std::pair<double, double> cells;
    for (const MachineType& type : problem.types()) {
        const double own = knapsack_cells(problem, type, widest_row) / static_cast<double>(grid);
        cells = {std::max(cells.first, own), cells.second + own * static_cast<double>(type.machines)};
    }
    return cells;
}

}  // namespace

bool AugmentedLagrangian::supports(const Problem& problem) {
    const Time grid = knapsack_grid(problem);
    if (!suits_knapsacks(problem, grid)) return false;
    const auto [most, all] = cells_in_a_sweep(problem, grid);
    return std::max(10 * most, all) <= kMostCellsInASweep;
}

AugmentedLagrangian::AugmentedLagrangian(const Problem& problem, Sequences start,
                                         const std::vector<double>& costs, const Neighbourhood& neighbourhood,
                                         const Kernels& kernels, Random random, std::size_t most_bytes)
    : problem_(problem),
      neighbourhood_(neighbourhood),
      grid_(knapsack_grid(problem)),
      random_(random),
      prices_(first_prices(problem, costs)),
      sequences_(std::move(start)),
      takers_(problem.job_count()),
      sweeps_(kFirstSweeps),
      band_(static_cast<Time>(1 + kBand * problem.running_length() / static_cast<double>(grid_))) {
    Weight most_on_a_machine = 0;
    for (const MachineType& type : problem.types()) {
        Weight weight = 0;
        std::size_t& likely = likely_modes_.emplace_back(1);
        for (ModeId mode = type.first_mode; mode < type.end_mode; ++mode) {
            Mode& item = items_.emplace_back(problem.mode(mode));
            item.release = ceil_div(item.release, grid_);
            item.length = ceil_div(item.length, grid_);
            item.due /= grid_;
            weight += problem.weight[mode];
            likely += neighbourhood.likely(mode) ? 1 : 0;
        }
        most_on_a_machine = std::max(most_on_a_machine, weight);
    }
    const auto [most_cells, all_cells] = cells_in_a_sweep(problem, grid_);
    do {
        spaces_.emplace_back(kernels);
    } while (spaces_.size() < kLargestBatch &&
             most_cells / 4 * static_cast<double>(spaces_.size()) < static_cast<double>(most_bytes));
    unit_ = 0x1p30 / static_cast<double>(most_on_a_machine);
    sequences_.resize(problem.machines);
    for (const auto& sequence : sequences_) {
        for (const ModeId mode : sequence) ++takers_[items_[mode].job];
    }
    defer(static_cast<std::size_t>(all_cells) / kCellsPerWord);
}

std::unique_ptr<AugmentedLagrangian> AugmentedLagrangian::replica(std::size_t number) const {
    if (sweeps_ < kSweepsToReplicate) return nullptr;
    auto copy = std::make_unique<AugmentedLagrangian>(*this);
    copy->random_ = random_.branch(number);
    return copy;
}

std::size_t AugmentedLagrangian::step(Weight to_beat) {
    if (sweep_ == 0) begin_run();
    std::vector<std::pair<const MachineType*, std::size_t>> order;
    const std::vector<MachineType> types = problem_.types();
    for (const MachineType& type : types) {
        for (std::size_t copy = 0; copy < type.machines; ++copy)
            order.emplace_back(&type, type.first_machine + copy);
    }
    random_.shuffle(std::span(order));
    const std::size_t batches = ceil_div(order.size(), batch_);
    Sequences planned(batch_);
    for (std::size_t batch = 0; batch < batches; ++batch) {
        const Share share(order.size(), batch, batches);
        const Random streams = random_.branch(random_.next());
        workers().at_most(static_cast<int>(spaces_.size())).fork(share.end - share.begin, [&](Task task) {
            const auto [type, machine] = order[share.begin + task.number];
            replan(*type, sequences_[machine], streams.branch(task.number), spaces_[task.thread],
                   planned[task.number]);
        });
        for (std::size_t at = share.begin; at < share.end; ++at)
            adopt(planned[at - share.begin], sequences_[order[at].second]);
    }
    std::size_t work = 0;
    for (Workspace& space : spaces_) work += space.knapsack.take_work() + std::exchange(space.work, 0);
    if (order.size() >= kFewestMachinesToBatch && tasks_worth(work, order.size()) == order.size())
        batch_ = std::min(ceil_div(order.size(), kFewestBatches), kLargestBatch);
    for (JobId job = 0; job < takers_.size(); ++job) {
        const double push = penalty_ * scales_[job];
        prices_[job] = std::clamp(prices_[job] + boldness_ * push * (1 - takers_[job]), 0.0,
                                  static_cast<double>(problem_.weight_of(job)) + push);
    }
    offer(to_beat);

    penalty_ *= 1 + kPenaltyGrowth / static_cast<double>(sweeps_);
    if (++sweep_ == sweeps_) {
        sweep_ = 0;
        sweeps_ += sweeps_ / 4;
        boldness_ = kLaterBoldness;
    }
    return work + std::exchange(work_, 0) + 10 * takers_.size();
}

void AugmentedLagrangian::begin_run() {
    const auto mean = static_cast<float>(std::accumulate(prices_.begin(), prices_.end(), 0.0) /
                                         static_cast<double>(prices_.size()));
    const auto mean_weight = static_cast<float>(problem_.mean_weight());
    scales_.clear();
    for (const double price : prices_)
        scales_.push_back(price +
                          boldness_ * (price_scale(static_cast<float>(price), mean, mean_weight) - price));
    penalty_ = kFirstPenalty;
}

// Another job goes where due-date order would put it, but no earlier than its release and no later than its
// latest start. So the order follows the machine's present times, and no window need be widened.
void AugmentedLagrangian::line_up(const MachineType& type, const std::vector<ModeId>& sequence,
                                  Random& random, Workspace& space) const {
    std::vector<Time> ends = {0};
    std::vector<bool> own(type.size());
    for (const ModeId mode : sequence) {
        ends.push_back(items_[mode].end_after(ends.back()));
        own[mode - type.first_mode] = true;
    }
    const auto ended_by = [&](Time time) {
        return static_cast<std::size_t>(std::upper_bound(ends.begin() + 1, ends.end(), time) - ends.begin()) -
               1;
    };
    const double share = (static_cast<double>(sequence.size()) + kFewestContested) /
                         static_cast<double>(likely_modes_[items_[type.first_mode].type]);
    const std::array odds = {Odds(share / tuning::modes::kDrawsPerUnlikely), Odds(share)};
    // Twice the number of the machine's jobs before it, and one more for those themselves.
    std::vector<std::uint32_t> keys;
    std::vector<ModeId> modes;
    std::size_t by_due_date = 0;
    for (ModeId mode = type.first_mode; mode < type.end_mode; ++mode) {
        const Knapsack::Item& item = items_[mode];
        if (own[mode - type.first_mode] ||
            (takers_[item.job] > 0 && !random.chance(odds[neighbourhood_.likely(mode) ? 1 : 0])))
            continue;
        while (by_due_date < sequence.size() && sequence[by_due_date] < mode) ++by_due_date;
        std::size_t gap = by_due_date;
        // On either side of the job that runs at its release.
        if (ends[gap] < item.release)
            gap = std::min(ended_by(item.release - 1) + random.below(2), sequence.size());
        if (item.release > 0 && ends[gap] > item.latest_start()) gap = ended_by(item.latest_start());
        keys.push_back(static_cast<std::uint32_t>(2 * gap));
        modes.push_back(mode);
    }
    for (std::uint32_t place = 0; place < sequence.size(); ++place) {
        keys.push_back(2 * place + 1);
        modes.push_back(sequence[place]);
    }
    space.line.clear();
    space.taken.clear();
    space.prices.clear();
    for (const std::uint32_t at : radix_order(keys)) {
        const auto has_it = static_cast<std::int32_t>(keys[at] % 2);
        if (has_it == 1) space.taken.push_back(static_cast<std::uint32_t>(space.line.size()));
        const Knapsack::Item& item = space.line.emplace_back(items_[modes[at]]);
        space.prices.push_back(
            static_cast<Knapsack::Price>(std::max(worth(item, takers_[item.job] - has_it), 0.0) * unit_));
    }
    std::ranges::reverse(space.taken);
    space.work += 5 * type.size() + 30 * space.line.size();
}

double AugmentedLagrangian::worth(const Knapsack::Item& item, std::int32_t rivals) const {
    const double push = penalty_ * scales_[item.job];
    return std::min(prices_[item.job] + push, static_cast<double>(item.weight)) - 2 * push * rivals;
}

void AugmentedLagrangian::replan(const MachineType& type, const std::vector<ModeId>& sequence, Random random,
                                 Workspace& space, std::vector<ModeId>& planned) const {
    line_up(type, sequence, random, space);
    space.knapsack.improve(space.line, space.prices, band_, space.taken);
    planned.clear();
    for (auto place = space.taken.rbegin(); place != space.taken.rend(); ++place)
        planned.push_back(space.line[*place].id);
}

// Others of its batch may have taken the same jobs meanwhile, so the new plan may no longer be the better.
void AugmentedLagrangian::adopt(std::vector<ModeId>& planned, std::vector<ModeId>& sequence) {
    for (const ModeId mode : sequence) --takers_[items_[mode].job];
    const auto value = [&](const std::vector<ModeId>& modes) {
        double sum = 0;
        for (const ModeId mode : modes) sum += worth(items_[mode], takers_[items_[mode].job]);
        return sum;
    };
    if (batch_ == 1 || value(planned) >= value(sequence)) std::swap(planned, sequence);
    for (const ModeId mode : sequence) ++takers_[items_[mode].job];
}

// A job that several machines have stays on the first.
void AugmentedLagrangian::offer(Weight to_beat) {
    Weight tardy = 0;
    for (JobId job = 0; job < takers_.size(); ++job) tardy += takers_[job] == 0 ? problem_.weight_of(job) : 0;
    if (tardy >= std::min(best_, to_beat)) return;
    best_ = tardy;
    std::vector<bool> placed(takers_.size());
    for (auto& sequence : found().schedule.emplace(sequences_)) {
        std::erase_if(sequence, [&](ModeId mode) {
            const bool again = placed[items_[mode].job];
            placed[items_[mode].job] = true;
            return again;
        });
    }
    work_ += 20 * takers_.size();
}

}  // namespace dfga
