#include "methods/ga/mating/sff_mating.hpp"

#include <algorithm>
#include <functional>

namespace dfga {

std::size_t SffMating::choose(std::span<const Weight> fitness, std::span<Couple> couples) {
    const auto offer = [&](Rank first, Rank second) {
        if (second >= fitness.size()) return;
        frontier_.push_back({fitness[first] + fitness[second], {first, second}});
        std::push_heap(frontier_.begin(), frontier_.end(), std::greater<>());
    };
    frontier_.clear();
    offer(0, 1);
    mates_.clear();
    std::size_t chosen = 0;
    while (chosen < couples.size() && !frontier_.empty()) {
        std::pop_heap(frontier_.begin(), frontier_.end(), std::greater<>());
        const Couple best = frontier_.back().couple;
        frontier_.pop_back();
        if (best.second == best.first + 1) offer(best.first + 1, best.first + 2);
        Rank partner = best.second;
        for (; chosen < couples.size() && partner < fitness.size() &&
               fitness[partner] == fitness[best.second] && !mates_.full(best.first);
             ++partner) {
            if (!mates_.full(partner)) mates_.add(couples[chosen++] = {best.first, partner});
        }
        if (!mates_.full(best.first)) offer(best.first, partner);
    }
    return chosen;
}

}  // namespace dfga
