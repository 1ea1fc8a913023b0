#include "hybrid/coolings.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "bounds/margins.hpp"
#include "local_search/construction.hpp"

namespace dfga {
namespace {

/// With so many groups one cooling takes too long to try several.
constexpr std::size_t kGroupsWithoutScouts = 4;
constexpr double kFirstMovesPerJob = 60;
constexpr double kMostMovesPerJob = 100'000;
constexpr double kMainGrowth = 2.2;
/// From here on the start matters more than the length.
constexpr double kAmpleMovesPerJob = 600;
constexpr double kSlowGrowth = 1.3;
constexpr double kScoutGrowth = 1.05;
/// The share of the gap that a target leaves: at first, and then of what the last cooling left.
constexpr double kFirstGapLeft = 0.22;
constexpr double kGapLeft = 0.7;
/// In mean processing times. Where jobs of one due date must be packed, heat only undoes good work.
constexpr double kHot = 0.01;
constexpr double kMild = 0.005;
constexpr double kWarm = 0.003;
constexpr double kScoutMovesPerJob = 200;
/// A group's moves, for each of a child's.
constexpr std::size_t kShare = 3;
constexpr double kChanceOfFreshStart = 0.4;
/// A lucky scout must not stay the best for ever.
constexpr double kAgeing = 0.002;

/// Of one line. A longer generation would hold back what the others have found.
constexpr std::size_t kMostMovesInAGeneration = 8'000'000;
constexpr std::size_t kMostTasks = 64;
/// After the first scout, these generations each add one with half a share. A prover or the main line alone
/// would otherwise outlast all else, and leave a second core idle.
constexpr std::array<std::int64_t, 2> kHalfScoutsFrom = {10, 20};
constexpr std::int64_t kNarrowGenerations = 48;
constexpr std::int64_t kGenerationsPerNewScout = 3;

}  // namespace

Coolings::Coolings(const StretchSearch& search, const Neighbourhood& neighbourhood)
    : search_(search), problem_(search.problem), neighbourhood_(neighbourhood), lines_(most_lines(problem_)) {
    for (Line& line : lines_) line.moves_per_job = kScoutMovesPerJob;
    lines_.front().moves_per_job = kFirstMovesPerJob;
}

bool Coolings::are_wide(const Problem& problem) {
    return Cooling::groups(problem) >= kGroupsWithoutScouts;
}

std::size_t Coolings::most_lines(const Problem& problem) {
    return std::max<std::size_t>(kMostTasks / Cooling::groups(problem), 1);
}

std::size_t Coolings::open_lines() const {
    const auto half_scouts = static_cast<std::size_t>(
        std::upper_bound(kHalfScoutsFrom.begin(), kHalfScoutsFrom.end(), search_.generation) -
        kHalfScoutsFrom.begin());
    const std::size_t first = are_wide(problem_) ? 1 : 2 + half_scouts;
    const std::int64_t added =
        std::max<std::int64_t>(search_.generation - kNarrowGenerations, 0) / kGenerationsPerNewScout;
    return std::min(first + static_cast<std::size_t>(added), lines_.size());
}

void Coolings::begin(std::size_t number, std::size_t moves, Random random) {
    if (number >= open_lines() || search_.setting.stop.reached()) return;
    Line& line = lines_[number];
    const bool half = !are_wide(problem_) && number >= 2 && number < 2 + kHalfScoutsFrom.size();
    const std::size_t group_moves =
        std::min(kShare * moves, kMostMovesInAGeneration / Cooling::groups(problem_)) / (half ? 2 : 1);
    if (!line.cooling || line.cooling->finished()) {
        const std::size_t fewest_moves =
            number < 2 ? 0 : Cooling::kFewestGenerations * group_moves * Cooling::groups(problem_);
        line.cooling.emplace(problem_, neighbourhood_, search_.costs, plan(line, fewest_moves, random));
    }
    line.cooling->begin(group_moves, random, search_.setting.stop);
}

Cooling::Plan Coolings::plan(Line& line, std::size_t fewest_moves, Random& random) const {
    const bool scout = &line != &lines_.front();
    const Weight best = search_.best().fitness;
    const auto bound = static_cast<double>(search_.bound);
    const double reached = line.cooling ? std::min(line.cooling->result().promise, static_cast<double>(best))
                                        : static_cast<double>(best);
    const double gap = (line.cooling ? kGapLeft : kFirstGapLeft) * (reached - bound);
    const Weight target =
        std::clamp(search_.bound + static_cast<Weight>(std::ceil(gap)), search_.bound, best - 1);
    const auto moves = std::max(
        static_cast<std::size_t>(line.moves_per_job * static_cast<double>(problem_.size())), fewest_moves);
    const bool self_scouting = open_lines() == 1 && line.moves_per_job > kAmpleMovesPerJob;
    const double growth = scout ? kScoutGrowth : self_scouting ? kSlowGrowth : kMainGrowth;
    line.moves_per_job = std::min(line.moves_per_job * growth, kMostMovesPerJob);
    const bool hot = open_lines() == 1 ? line.count > 0 : line.count % 3 != 1;
    double temperature = hot ? kHot : kWarm;
    // A short cooling of many groups has no time to recover from more.
    const bool short_and_wide = are_wide(problem_) && line.moves_per_job < kAmpleMovesPerJob;
    if (scout || (hot && short_and_wide)) temperature = kMild;
    ++line.count;
    Start start;
    if (!champion_ || (scout && random.chance(kChanceOfFreshStart))) {
        start = fresh_start(target, scout, random);
    } else {
        start = scout ? changed(champion_->attempt, random) : Start{champion_->attempt};
    }
    return {std::move(start), target, temperature, moves};
}

Start Coolings::fresh_start(Weight target, bool scout, Random& random) const {
    const StopRule& stop = search_.setting.stop;
    const bool has_margins = !problem_.has_releases() && problem_.size() <= EnergyLp::kMostJobs;
    const std::uint32_t way = scout ? random.below(4) : 0;
    if (way == 0 && has_margins) {
        return {dealt(problem_, select_with_margins(problem_, search_.energy_prices, search_.relaxed_weight,
                                                    search_.energy_basis, target, random, stop))};
    }
    if (way == 1 && selection_ && selection_->tardy_weight < search_.best().fitness)
        return {dealt(problem_, selection_->jobs)};
    if (way == 2) return {construct(problem_, search_.costs, random.below(kPricedConstructions), stop)};
    return {search_.best().schedule};
}

// One marginal job for another.
Start Coolings::changed(Sequences sequences, Random& random) const {
    const std::vector<bool> placed = problem_.placed_in(sequences);
    Start start = {std::move(sequences)};
    std::vector<JobId> marginal = neighbourhood_.marginal;
    std::stable_sort(marginal.begin(), marginal.end(), [&](JobId a, JobId b) {
        return std::abs(neighbourhood_.loss[a]) < std::abs(neighbourhood_.loss[b]);
    });
    marginal.resize(1 + random.below(marginal.size()));
    random.shuffle(std::span(marginal));
    const auto out = std::find_if(marginal.begin(), marginal.end(), [&](JobId job) { return placed[job]; });
    const auto in = std::find_if(marginal.begin(), marginal.end(), [&](JobId job) { return !placed[job]; });
    if (out == marginal.end() || in == marginal.end()) return start;
    for (auto& sequence : start.sequences) std::erase(sequence, *out);
    start.displaced = {*in};
    return start;
}

void Coolings::work(std::size_t number, std::size_t round, std::size_t group) {
    if (number < lines_.size() && lines_[number].cooling && !search_.setting.stop.reached())
        lines_[number].cooling->work(round, group, search_.setting.stop);
}

std::vector<Sequences> Coolings::end() {
    std::vector<Sequences> schedules;
    for (Line& line : lines_) {
        if (!line.cooling) continue;
        if (auto schedule = line.cooling->end(search_.best().fitness, search_.bound))
            schedules.push_back(std::move(*schedule));
        const bool scout = &line != &lines_.front();
        if (scout && line.cooling->finished() &&
            (!champion_ || line.cooling->result().promise < champion_->promise))
            champion_ = line.cooling->result();
    }
    if (champion_) champion_->promise += kAgeing * (champion_->promise - static_cast<double>(search_.bound));
    return schedules;
}

}  // namespace dfga
