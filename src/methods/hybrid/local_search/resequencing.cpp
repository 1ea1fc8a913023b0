#include "methods/hybrid/local_search/resequencing.hpp"

#include <cmath>

namespace dfga {
namespace {

/// Each run cools from its first heat to the last, and is longer than the one before. Searches of an even
/// number run long and hot; the others short and cool, and they also start from other parts' suggestions.
constexpr double kFirstWorkPerJob = 60'000;
constexpr double kFirstHeat = 0.3;
constexpr double kFirstHeatInBatches = 0.04;
constexpr double kLastHeat = 0.002;
/// A suggestion that costs more than so many times the best schedule is no start.
constexpr double kWorstSuggestion = 1.1;
constexpr std::size_t kMostReplicas = 16;

}  // namespace

Resequencing::Resequencing(const RootRelaxation& root, Sequences best, std::uint64_t seed, std::size_t number)
    : root_(root),
      seed_(seed),
      number_(number),
      search_(root.problem, root.costs, Random(seed, Stream::search, {1, number})),
      best_(std::move(best)),
      best_cost_(root.problem.tardy_weight(best_)),
      length_(kFirstWorkPerJob * static_cast<double>(root.problem.size()) * (number % 2 == 0 ? 1 : 0.7)) {}

std::unique_ptr<Resequencing> Resequencing::replica(std::size_t number) const {
    auto another = std::make_unique<Resequencing>(root_, best_, seed_, number_ + 2 * number);
    another->enlist_like(*this);
    another->length_ = length_ / 4;
    return another;
}

std::size_t Resequencing::width() const {
    return kMostReplicas;
}

void Resequencing::learn(const News& news) {
    if (news.schedule && root_.problem.tardy_weight(*news.schedule) < best_cost_) {
        best_ = *news.schedule;
        best_cost_ = root_.problem.tardy_weight(best_);
    }
    if (number_ % 2 == 0) return;
    if (news.infeasible) suggested_ = news.infeasible;
    if (!news.selection || news.selection->tardy_weight >= best_cost_) return;
    Sequences placed = root_.placed(news.selection->jobs);
    if (const Weight cost = root_.problem.tardy_weight(placed); cost < best_cost_) {
        found().schedule = best_ = std::move(placed);
        best_cost_ = cost;
    } else {
        suggested_ = std::move(placed);
    }
}

void Resequencing::begin_run() {
    const bool suggested = suggested_ && runs_++ % 2 == 0;
    search_.load(suggested ? *std::exchange(suggested_, std::nullopt) : best_);
    if (suggested &&
        static_cast<double>(search_.best_cost()) > kWorstSuggestion * static_cast<double>(best_cost_))
        search_.load(best_);
    begin_ = search_.work();
    end_ = begin_ + static_cast<std::size_t>(length_);
    first_heat_ = std::lerp(kFirstHeat, kFirstHeatInBatches, root_.problem.side->batching()) *
                  (number_ % 2 == 0 ? 1 : 0.4);
    length_ *= number_ % 2 == 0 ? 1.6 : 1.2;
}

std::size_t Resequencing::step(Weight to_beat) {
    const std::size_t before = search_.work();
    if (before >= end_) {
        begin_run();
    } else {
        const double left = static_cast<double>(end_ - before) / static_cast<double>(end_ - begin_);
        for (const double heat = first_heat_ * left * left + kLastHeat; search_.work() < before + 50'000;)
            search_.iterate(heat);
    }
    if (search_.best_cost() < best_cost_ || (search_.work() >= end_ && search_.best_cost() == best_cost_)) {
        best_ = search_.best();
        if (std::exchange(best_cost_, search_.best_cost()) > best_cost_ && best_cost_ < to_beat)
            found().schedule = best_;
    }
    return search_.work() - before;
}

}  // namespace dfga
