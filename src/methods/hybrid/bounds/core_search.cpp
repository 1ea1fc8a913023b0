#include "methods/hybrid/bounds/core_search.hpp"

#include <bit>
#include <cassert>
#include <cmath>
#include <limits>
#include <numeric>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::core;

constexpr auto kNone = static_cast<std::uint32_t>(-1);
constexpr std::int64_t kNoneDropped = std::numeric_limits<std::int64_t>::max();

Int128 magnitude(Int128 value) {
    return value < 0 ? -value : value;
}

}  // namespace

CoreSearch::CoreSearch(const Problem& problem, const std::vector<EnergyRow>& rows, std::size_t most_bytes)
    : problem_(problem),
      separator_(problem),
      shift_(std::max(60 - bits(problem.total_weight()), 0)),
      most_bytes_(most_bytes),
      budget_(static_cast<std::int64_t>(std::ldexp(kFirstBudget * problem.mean_weight(), shift_)) + 1),
      width_(kFirstWidth),
      best_selection_(problem.total_weight() + 1) {
    for (const Weight weight : problem.weight) profit_.push_back(Int128{weight} << shift_);
    const Time work = std::accumulate(problem.processing.begin(), problem.processing.end(), Time{0});
    std::vector<Int128> multipliers;
    for (const EnergyRow& row : rows) {
        // A row that cannot be overloaded needs none, and no multiplier need value a tick above all jobs.
        const double rate =
            row.capacity(problem) < work && row.weight_per_tick > 0 && multipliers.size() < kMostCoreRows
                ? std::min(row.weight_per_tick, static_cast<double>(problem.total_weight()))
                : 0;
        if (rate == 0) continue;
        const auto multiplier = multipliers.emplace_back(static_cast<Int128>(std::ldexp(rate, shift_)));
        rows_.push_back({row, multiplier, 0});
        lagrangian_ -= multiplier * row.capacity(problem);
        for (JobId job = 0; job < problem.size(); ++job) profit_[job] -= multiplier * row.work(problem, job);
    }
    for (JobId job = 0; job < problem.size(); ++job)
        lagrangian_ += (Int128{problem.weight[job]} << shift_) - std::max<Int128>(profit_[job], 0);
    for (const Row& row : std::exchange(rows_, {})) {
        add_row(row.interval);
        rows_.back().multiplier = row.multiplier;
    }
    if (lagrangian_ < -(Int128{problem.total_weight()} << shift_)) finish();
}

void CoreSearch::add_row(const EnergyRow& interval) {
    auto unused = static_cast<Time>(interval.capacity(problem_));
    for (JobId job = 0; job < problem_.size(); ++job)
        unused -= profit_[job] > 0 ? interval.work(problem_, job) : 0;
    rows_.push_back({interval, 0, unused});
}

std::size_t CoreSearch::step(Weight to_beat) {
    work_ = 100;
    if (!in_pass_) {
        begin_pass(to_beat);
    } else if (next_ < core_.size() && !states_.empty()) {
        branch(core_[next_++]);
    } else {
        end_pass(to_beat);
        return work_;
    }
    close_rows();
    if (states_.size() > width_) keep_best();
    return work_;
}

void CoreSearch::begin_pass(Weight to_beat) {
    const Int128 useful = (Int128{std::min(to_beat, best_selection_) - 1} << shift_) - lagrangian_;
    budget_ = static_cast<std::int64_t>(std::clamp<Int128>(useful, 0, budget_));
    core_.clear();
    for (Row& row : rows_) row.closes = 0;
    for (JobId job = 0; job < problem_.size(); ++job) {
        if (magnitude(profit_[job]) > budget_) continue;
        core_.push_back(job);
        for (Row& row : rows_) row.closes = row.interval.work(problem_, job) > 0 ? core_.size() : row.closes;
    }
    next_ = 0;
    least_dropped_ = kNoneDropped;
    in_pass_ = true;
    flips_.clear();
    states_ = {{0, kNone}};
    loads_.assign(rows_.size(), 0);
    filter([](std::size_t) { return true; });
    work_ += 4 * problem_.size() + 4 * core_.size() * rows_.size();
}

bool CoreSearch::admit(State state) {
    const std::span<const Time> own = loads(states_.size());
    std::uint64_t hash = 0;
    for (const Time load : own)
        hash = (std::rotl(hash, 23) + static_cast<std::uint64_t>(load)) * 0x9E37'79B9'7F4A'7C15U;
    work_ += 25 + 3 * own.size();
    for (std::size_t slot = hash >> 32U;; ++slot) {
        std::uint32_t& entry = table_[slot & (table_.size() - 1)];
        if (entry == kNone) {
            entry = static_cast<std::uint32_t>(states_.size());
            states_.push_back(state);
            return true;
        }
        if (!std::equal(own.begin(), own.end(), loads(entry).begin())) continue;
        const bool better = state.loss < states_[entry].loss;
        if (better) states_[entry] = state;
        return better;
    }
}

template <class Keep>
void CoreSearch::filter(Keep keep) {
    std::vector<std::uint32_t> kept;
    for (std::uint32_t at = 0; at < states_.size(); ++at) {
        if (keep(at)) kept.push_back(at);
    }
    work_ += 5 * states_.size();
    const std::vector<State> before = std::exchange(states_, {});
    table_.assign(std::bit_ceil(6 * kept.size() + 64), kNone);
    for (const std::uint32_t at : kept) {
        if (at > states_.size()) std::copy_n(loads(at).begin(), rows_.size(), loads(states_.size()).begin());
        admit(before[at]);
    }
}

void CoreSearch::branch(JobId job) {
    std::vector<Time> change;
    for (const Row& row : rows_)
        change.push_back(row.interval.work(problem_, job) * (profit_[job] > 0 ? -1 : 1));
    if (std::all_of(change.begin(), change.end(), [](Time each) { return each == 0; })) return;
    if (3 * states_.size() > table_.size()) filter([](std::size_t) { return true; });
    // Listed first, since a child may take the place of a state that is yet to branch.
    const auto loss = static_cast<std::int64_t>(magnitude(profit_[job]));
    std::vector<std::pair<std::uint32_t, State>> parents;
    for (std::uint32_t at = 0; at < states_.size(); ++at) {
        if (states_[at].loss + loss <= budget_) parents.emplace_back(at, states_[at]);
    }
    work_ += states_.size();
    loads_.resize(std::max(loads_.size(), (states_.size() + parents.size() + 1) * rows_.size()));
    for (const auto& [at, parent] : parents) {
        std::transform(change.begin(), change.end(), loads(at).begin(), loads(states_.size()).begin(),
                       std::plus<>());
        if (admit({parent.loss + loss, static_cast<std::uint32_t>(flips_.size())}))
            flips_.push_back({parent.flips, job});
    }
}

void CoreSearch::close_rows() {
    std::vector<std::size_t> closing;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
        if (rows_[row].closes == next_) closing.push_back(row);
    }
    if (closing.empty()) return;
    filter([&](std::size_t at) {
        for (const std::size_t row : closing) {
            const Time unused = rows_[row].unused - std::exchange(loads(at)[row], 0);
            const Int128 loss = states_[at].loss + rows_[row].multiplier * unused;
            if (unused < 0 || loss > budget_) return false;
            states_[at].loss = static_cast<std::int64_t>(loss);
        }
        return true;
    });
}

void CoreSearch::keep_best() {
    std::vector<std::int64_t> losses;
    losses.reserve(states_.size());
    for (const State& state : states_) losses.push_back(state.loss);
    const auto first_dropped = losses.begin() + static_cast<std::ptrdiff_t>(width_ / 2);
    std::nth_element(losses.begin(), first_dropped, losses.end());
    const std::int64_t limit = *first_dropped;
    least_dropped_ = std::min(least_dropped_, limit);
    std::size_t ties = width_ / 4;
    filter([&](std::size_t at) {
        return states_[at].loss < limit || (states_[at].loss == limit && ties > 0 && ties-- > 0);
    });
}

void CoreSearch::end_pass(Weight to_beat) {
    in_pass_ = false;
    const std::int64_t least = std::min(least_dropped_, states_.empty() ? budget_ + 1 : states_.front().loss);
    prove(static_cast<Weight>(std::max<Int128>(ceil_shift(lagrangian_ + least, shift_), 0)));
    if (!states_.empty()) {
        std::vector<double> shares;
        for (const Int128 profit : profit_) shares.push_back(profit > 0 ? 1 : 0);
        for (std::uint32_t at = states_.front().flips; at != kNone; at = flips_[at].parent)
            shares[flips_[at].job] = 1 - shares[flips_[at].job];
        const std::vector<EnergyRow> overloaded = separator_.overloaded(shares, true);
        work_ += separator_.work();
        if (!overloaded.empty() && rows_.size() < kMostCoreRows) return add_row(overloaded.front());
        Selection selection = {{}, problem_.total_weight(), overloaded.empty()};
        for (JobId job = 0; job < problem_.size(); ++job) {
            if (shares[job] == 0) continue;
            selection.jobs.push_back(job);
            selection.tardy_weight -= problem_.weight[job];
        }
        assert(selection.tardy_weight >= bound());
        best_selection_ = selection.tardy_weight;
        found().selection = std::move(selection);
    }
    const Weight ceiling = std::min(to_beat, best_selection_);
    const bool whole_budget = lagrangian_ + budget_ >= Int128{ceiling - 1} << shift_;
    if (!whole_budget)
        budget_ =
            static_cast<std::int64_t>(std::min(kBudgetGrowth * static_cast<double>(budget_) + 1, 0x1p62));
    // A narrow pass soon finds some selection, and only then is it worth proving.
    if (whole_budget || least_dropped_ < budget_ / 4) width_ *= kWidthGrowth;
    const std::size_t state_bytes = 2 * (sizeof(Time) * rows_.size() + 64);
    if (bound() >= ceiling || width_ > std::min(kMostWidth, most_bytes_ / state_bytes)) {
        states_ = {};
        loads_ = {};
        flips_ = {};
        table_ = {};
        finish();
    }
}

}  // namespace dfga
