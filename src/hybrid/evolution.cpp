#include "hybrid/evolution.hpp"

#include <algorithm>
#include <array>

#include "hybrid/variation.hpp"
#include "kernels/dispatch.hpp"
#include "local_search/construction.hpp"

namespace dfga {
namespace {

constexpr std::size_t kEliteShare = 4;
constexpr std::size_t kPackingShare = 3;
/// Short searches lose ground to the coolings while they set no record.
struct Fading {
    double factor;
    double least;
};
constexpr Fading kFading = {0.85, 0.25};
/// Their work stays in the nearest cache, and spreads over many cores.
constexpr Fading kFadingBesideWideCoolings = {0.4, 0.06};
constexpr double kLongestStep = 1.0 / 16;
constexpr std::int64_t kPatience = 3;
constexpr std::size_t kMovesPerJob = 10;
constexpr std::int64_t kGenerationsWithoutCooling = 2;
/// There a cooling takes many seconds, in which short searches still gain quickly.
constexpr std::size_t kHugeProblem = 200'000;
constexpr std::int64_t kGenerationsWithoutHugeCooling = 24;

/// Easy problems end in the first, short generations. Setting a child up takes a pass over all jobs.
std::size_t first_moves(const Problem& problem) {
    return std::max(std::min<std::size_t>(3'000, 30 * problem.size()), problem.size() / 16);
}

std::size_t most_moves(const Problem& problem) {
    return std::clamp<std::size_t>(kMovesPerJob * problem.size(), 50'000, 1'000'000);
}

AnnealingParameters draw_parameters(Random& random) {
    constexpr std::array kFocus = {0.3, 0.6, 0.9};
    constexpr std::array kTemperature = {0.0005, 0.002, 0.008, 0.03};
    return {kFocus.at(random.below(kFocus.size())), kTemperature.at(random.below(kTemperature.size()))};
}

}  // namespace

Evolution::Evolution(StretchSearch& search)
    : search_(search),
      problem_(search.problem),
      parameters_(search.setting.parameters),
      stop_(search.setting.stop),
      neighbourhood_(problem_, search.costs, kernels_of(search.setting.execution.simd)),
      coolings_(search, neighbourhood_),
      provers_(search),
      step_(kLongestStep) {}

void Evolution::mate() {
    moves_ = std::min(moves_ == 0 ? first_moves(problem_) : moves_ * 3 / 2, most_moves(problem_));
    const Random random(parameters_.seed, Stream::mating, {static_cast<std::uint64_t>(++search_.generation)});
    std::vector<Waste> wastes;
    if (parameters_.mating == Mating::gift) {
        for (const Individual& member : search_.population.members()) wastes.push_back(waste_of(member));
    }
    couples_ = search_.population.choose_couples(wastes, random, stop_);
    children_.assign(kFirstCouple + couples_.size(), std::nullopt);
    provers_.prepare(moves_);
}

bool Evolution::cooling_has_begun() const {
    return search_.generation >
           (problem_.size() > kHugeProblem ? kGenerationsWithoutHugeCooling : kGenerationsWithoutCooling);
}

void Evolution::cool(std::size_t line, std::size_t round, std::size_t group) {
    if (round > 0) return coolings_.work(line, round - 1, group);
    if (group > 0 || !cooling_has_begun()) return;
    const Random random(parameters_.seed, Stream::mating,
                        {static_cast<std::uint64_t>(search_.generation), line});
    coolings_.begin(line, 2 * moves_ - short_moves(), random);
}

void Evolution::make_child(std::size_t child) {
    if (child < children_.size() && !stop_.reached()) children_[child] = breed(child);
}

std::optional<Individual> Evolution::breed(std::size_t child) {
    Random random(parameters_.seed, Stream::search, {static_cast<std::uint64_t>(search_.generation), child});
    const Individual& best = search_.best();
    if (child == kElite)
        return improve(best, {best.attempt}, {.step = step_}, kEliteShare * short_moves(), random);
    if (child == kPacking) return pack(random);
    if (child == kRepair) {
        if (!near_miss_) return std::nullopt;
        // The beam has arranged the tight stretches well, so the search should look elsewhere.
        return improve(best, {*near_miss_}, {.focus = 0.05, .temperature = 0}, kEliteShare * short_moves(),
                       random);
    }
    const Couple couple = couples_[child - kFirstCouple];
    const std::vector<Individual>& members = search_.population.members();
    const Individual& parent = members[couple.first];
    Start start = random.chance(parameters_.crossover_rate) ? cross(parent, members[couple.second], random)
                                                            : Start{parent.attempt};
    if (random.chance(parameters_.mutation_rate)) give_up_jobs(start.sequences, random);
    return improve(parent, start, draw_parameters(random), short_moves(), random);
}

Start Evolution::cross(const Individual& parent, const Individual& donor, Random& random) const {
    if (problem_.has_releases()) return graft_span(problem_, parent.attempt, donor.attempt, random);
    const Waste of_donor = waste_of(donor);
    const Waste of_parent = waste_of(parent);
    const auto gift = [&](std::size_t machine) { return of_donor.gift(donor.attempt, machine, of_parent); };
    return graft_machines(problem_, parent.attempt, donor.attempt, gift, random);
}

Individual Evolution::improve(const Individual& parent, const Start& start,
                              const AnnealingParameters& parameters, std::size_t moves,
                              Random& random) const {
    Annealed annealed =
        anneal(neighbourhood_, start, parameters, {parent.fitness, search_.bound, moves}, random, stop_);
    Individual child = annealed.success ? search_.population.rate(std::move(*annealed.success)) : parent;
    if (annealed.given_up < child.fitness) {
        child.attempt = std::move(annealed.attempt);
        child.overrun = annealed.overrun;
    }
    return child;
}

std::optional<Individual> Evolution::pack(Random& random) {
    if (!packing_) return std::nullopt;
    const Goal goal = {std::max(packing_->tardy_weight, search_.bound) + 1, search_.bound,
                       kPackingShare * short_moves()};
    Annealed annealed =
        anneal(neighbourhood_, {packing_->attempt}, draw_parameters(random), goal, random, stop_);
    packing_->patience = annealed.overrun < packing_->overrun ? kPatience : packing_->patience - 1;
    packing_->overrun = std::min(packing_->overrun, annealed.overrun);
    packing_->attempt = annealed.attempt;
    if (annealed.success) return search_.population.rate(std::move(*annealed.success));
    if (packing_->patience > 0) return std::nullopt;
    // Nearly packed is often better than the best so far, once a little weight is let go.
    const Individual& best = search_.best();
    return improve(best, {std::move(annealed.attempt)}, {.step = step_}, moves_, random);
}

void Evolution::survive() {
    const Weight before = search_.best().fitness;
    std::vector<Individual> newcomers;
    for (Sequences& schedule : coolings_.end())
        newcomers.push_back(search_.population.rate(std::move(schedule)));
    const Fading fading =
        cooling_has_begun() && Coolings::are_wide(problem_) ? kFadingBesideWideCoolings : kFading;
    effort_ = std::max(effort_ * fading.factor, fading.least);
    for (auto& child : children_) {
        if (child && child->fitness < before) effort_ = std::min(effort_ * 2, 1.0);
        if (child) newcomers.push_back(std::move(*child));
    }
    // A search that goes on from where it was must not be thrown back by a chance rise in its overrun.
    if (children_[kElite]) search_.population.retire_best();
    for (Sequences& schedule : provers_.take_schedules())
        newcomers.push_back(search_.population.rate(std::move(schedule)));
    near_miss_ = provers_.take_near_miss();
    search_.bound = std::max(search_.bound, provers_.bound());
    search_.population.admit(std::move(newcomers), stop_);
    const Weight best = search_.best().fitness;
    step_ = std::min(best < before ? 2 * step_ + kLongestStep / 16 : 0.8 * step_, kLongestStep);

    if (packing_ && (packing_->patience == 0 || packing_->tardy_weight >= best)) packing_.reset();
    if (packing_) return;
    if (auto selection = provers_.take_selection(); selection && selection->tardy_weight < best) {
        packing_ = {dealt(problem_, selection->jobs), selection->tardy_weight,
                    std::numeric_limits<Time>::max(), kPatience};
        coolings_.suggest(std::move(*selection));
    }
}

}  // namespace dfga
