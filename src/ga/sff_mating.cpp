#include "ga/sff_mating.hpp"

#include <algorithm>
#include <functional>

namespace dfga {

void SffMating::choose(std::span<const Weight> fitness, std::span<Couple> couples) {
    const auto offer = [&](Rank first, Rank second) {
        if (second >= fitness.size()) return;
        frontier_.push_back({fitness[first] + fitness[second], {first, second}});
        std::push_heap(frontier_.begin(), frontier_.end(), std::greater<>());
    };
    frontier_.clear();
    offer(0, 1);
    for (std::size_t chosen = 0; chosen < couples.size();) {
        std::pop_heap(frontier_.begin(), frontier_.end(), std::greater<>());
        const Couple best = frontier_.back().couple;
        frontier_.pop_back();
        if (best.second == best.first + 1) offer(best.first + 1, best.first + 2);
        Rank partner = best.second;
        while (chosen < couples.size() && partner < fitness.size() &&
               fitness[partner] == fitness[best.second]) {
            couples[chosen++] = {best.first, partner++};
        }
        offer(best.first, partner);
    }
}

}  // namespace dfga
