#pragma once

#include <algorithm>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "methods/ga/mating/mates.hpp"

namespace dfga {

/// Takes couples from the highest mating fitness down, and passes over those with a parent that has all its
/// mates. It never sorts all couples: a heap has each member's next partner, which is looked for again only
/// when its turn has come.
class RankedCouples {
public:
    RankedCouples(std::size_t population, std::size_t most_mates) : mates_(population, most_mates) {
        free_.reserve(population);
        heap_.reserve(population);
    }

    /// `values_of(i)(j)` is the fitness of the couple i < j, and not NaN. Returns how many couples there are,
    /// which a limit on mates may make fewer than there is room for.
    template <class Values>
    std::size_t choose(std::size_t population, Values values_of, std::span<Couple> couples) {
        mates_.clear();
        free_.resize(population);
        std::iota(free_.begin(), free_.end(), 0);
        heap_.clear();
        for (Rank rank = 0; rank < population; ++rank)
            offer_best(rank, values_of(rank), [](double) { return true; });
        std::size_t chosen = 0;
        while (chosen < couples.size() && !heap_.empty()) {
            std::pop_heap(heap_.begin(), heap_.end());
            const Candidate best = heap_.back();
            heap_.pop_back();
            const auto [first, second] = best.couple;
            if (!mates_.full(first) && !mates_.full(second)) {
                mates_.add(couples[chosen++] = best.couple);
                for (const Rank rank : {first, second}) {
                    if (mates_.full(rank)) free_.erase(std::ranges::lower_bound(free_, rank));
                }
            }
            if (!mates_.full(first)) offer_next(best, values_of(first));
        }
        return chosen;
    }

private:
    static constexpr double kLeast = -std::numeric_limits<double>::infinity();

    struct Candidate {
        double value;
        Couple couple;

        /// Whether it comes later.
        bool operator<(const Candidate& other) const {
            return value != other.value ? value < other.value : couple > other.couple;
        }
    };

    using Partner = std::vector<Rank>::const_iterator;

    [[nodiscard]] Partner free_after(Rank rank) const { return std::ranges::upper_bound(free_, rank); }

    /// The first of its couples with that value, from that partner on. Returns whether there is any.
    template <class Row>
    bool offer(Rank rank, const Row value_with, double value, Partner from) {
        const auto partner =
            std::find_if(from, free_.cend(), [=](Rank each) { return value_with(each) == value; });
        if (partner == free_.cend()) return false;
        heap_.push_back({value, {rank, *partner}});
        std::push_heap(heap_.begin(), heap_.end());
        return true;
    }

    /// The best of its couples whose values `count`.
    template <class Row, class Filter>
    void offer_best(Rank rank, const Row value_with, Filter count) {
        const auto first = free_after(rank);
        double best = kLeast;
        for (auto partner = first; partner != free_.cend(); ++partner) {
            if (const double value = value_with(*partner); value > best && count(value)) best = value;
        }
        offer(rank, value_with, best, first);
    }

    /// The couple that follows this one among those of its first parent. Ties are common, and need no look at
    /// the other partners.
    template <class Row>
    void offer_next(const Candidate last, const Row value_with) {
        const auto [rank, partner] = last.couple;
        if (!offer(rank, value_with, last.value, free_after(partner)) && last.value > kLeast)
            offer_best(rank, value_with, [&](double value) { return value < last.value; });
    }

    Mates mates_;
    /// The members that may still mate, in ascending order.
    std::vector<Rank> free_;
    std::vector<Candidate> heap_;
};

}  // namespace dfga
