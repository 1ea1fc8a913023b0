#include "hybrid/evolution.hpp"

#include <algorithm>
#include <array>

#include "bounds/energy_tree.hpp"
#include "hybrid/variation.hpp"

namespace dfga {
namespace {

/// Besides the couples' children: the best member goes on with its attempt, and a beam's near miss is
/// repaired.
enum Child : std::size_t { kElite, kRepair, kFirstCouple };
constexpr std::size_t kEliteShare = 4;
constexpr double kMostAmbition = 1.0 / 16;

/// Easy problems end in the first, short generations.
constexpr std::size_t kFirstMoves = 3'000;

std::size_t most_moves(const Problem& problem) {
    return std::clamp<std::size_t>(1000 * problem.machines, 50'000, 1'000'000);
}

Temperament draw_temperament(Random& random) {
    constexpr std::array kFocus = {0.3, 0.6, 0.9};
    constexpr std::array kTemperature = {0.0005, 0.002, 0.008, 0.03};
    return {kFocus.at(random.below(kFocus.size())), kTemperature.at(random.below(kTemperature.size()))};
}

}  // namespace

Evolution::Evolution(const Setting& setting, GenePool& pool, const Tariff& tariff, EnergyLp& lp, Weight bound)
    : setting_(setting),
      pool_(pool),
      landscape_(setting.problem, tariff.costs()),
      bound_(bound),
      ambition_(kMostAmbition) {
    hire_provers(tariff, lp);
    const std::size_t tasks = helpers_.size() + kFirstCouple + setting.parameters.couples;
    graph_ = std::make_unique<StageGraph>(
        std::vector<Stage>{{"mating", 1, [this](Task) { mate(); }},
                           {"search", tasks, [this](Task task) { work(task.number); }},
                           {"survival", 1, [this](Task) { survive(); }}},
        setting.threads);
}

// Each is left out at sizes where it could not finish anything.
void Evolution::hire_provers(const Tariff& tariff, EnergyLp& lp) {
    const Problem& problem = setting_.problem;
    if (problem.machines <= 64 && problem.size() * problem.machines <= 200'000) {
        auto exact = std::make_unique<ExactSearch>(problem, tariff, setting_.stop);
        exact_ = exact.get();
        helpers_.push_back({std::move(exact), problem.machines <= 12 ? 700U : 200U});
    }
    if (problem.size() <= EnergyLp::kMostJobs && problem.machines <= 32)
        helpers_.push_back({std::make_unique<EnergyTree>(problem, lp), 150});
}

void Evolution::step() {
    moves_ = std::min(generation_ == 0 ? kFirstMoves : moves_ * 3 / 2, most_moves(setting_.problem));
    ++generation_;
    graph_->run();
}

void Evolution::mate() {
    const Random random(setting_.parameters.seed, Stream::mating, {static_cast<std::uint64_t>(generation_)});
    couples_ = pool_.choose_couples(random, setting_.stop);
    children_.assign(kFirstCouple + couples_.size(), std::nullopt);
    if (exact_ != nullptr) exact_->learn_from(best().schedule);
}

void Evolution::work(std::size_t task) {
    if (setting_.stop.reached()) return;
    if (task < helpers_.size()) {
        helpers_[task].prover->advance(best().fitness, helpers_[task].work_per_move * moves_, setting_.stop);
    } else if (const std::size_t child = task - helpers_.size(); child < children_.size()) {
        children_[child] = breed(child);
    }
}

std::optional<Individual> Evolution::breed(std::size_t child) {
    const GaParameters& parameters = setting_.parameters;
    Random random(parameters.seed, Stream::search, {static_cast<std::uint64_t>(generation_), child});
    if (child == kElite) {
        Shop shop(landscape_, best().attempt);
        return improve(best(), shop, {.ambition = ambition_}, kEliteShare * moves_, random);
    }
    if (child == kRepair) {
        if (!near_miss_) return std::nullopt;
        // The beam has arranged the tight stretches well, so the search should look elsewhere.
        Shop shop(landscape_, *near_miss_);
        return improve(best(), shop, {.focus = 0.05, .temperature = 0}, kEliteShare * moves_, random);
    }
    const Couple couple = couples_[child - kFirstCouple];
    const Individual& parent = pool_.members()[couple.first];
    Shop shop(landscape_, parent.attempt);
    if (random.chance(parameters.crossover_rate))
        transplant(shop, pool_.members()[couple.second].attempt, random);
    if (random.chance(parameters.mutation_rate)) give_up_jobs(shop, random);
    return improve(parent, shop, draw_temperament(random), moves_, random);
}

Individual Evolution::improve(const Individual& parent, Shop& shop, const Temperament& temperament,
                              std::size_t moves, Random& random) const {
    auto success =
        Annealer(landscape_, shop, temperament, random).run({parent.fitness, bound_}, moves, setting_.stop);
    Individual child = success ? pool_.rate(std::move(*success)) : parent;
    if (shop.given_up() < child.fitness) {
        child.attempt = shop.sequences();
        child.overrun = shop.overrun();
    }
    return child;
}

void Evolution::survive() {
    const Weight before = best().fitness;
    std::vector<Individual> newcomers;
    for (auto& child : children_) {
        if (child) newcomers.push_back(std::move(*child));
    }
    // A search that goes on from where it was must not be thrown back by a chance rise in its overrun.
    if (children_[kElite]) pool_.retire_best();
    if (exact_ != nullptr) {
        if (auto schedule = exact_->take_schedule()) newcomers.push_back(pool_.rate(std::move(*schedule)));
        near_miss_ = exact_->take_near_miss();
    }
    for (const Helper& helper : helpers_) bound_ = std::max(bound_, helper.prover->bound());
    pool_.admit(std::move(newcomers), setting_.stop);
    ambition_ = std::min(best().fitness < before ? 2 * ambition_ + kMostAmbition / 16 : 0.8 * ambition_,
                         kMostAmbition);
}

}  // namespace dfga
