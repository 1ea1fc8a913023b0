// The paper's crossover of one couple. The lanes hold neighbouring genes or draws.
#pragma once

#include <type_traits>

#include "methods/kernels/kernels.hpp"
#include "methods/kernels/lanes.hpp"
#include "methods/kernels/random_lanes.hpp"

namespace dfga {

template <class Arch>
[[gnu::flatten]] std::size_t unequal_places_kernel(const GenePair& given) {
    using L = Lanes<Arch, Gene>;
    const GenePair pair = given;
    const typename L::Vector dummy(pair.dummy);
    std::size_t found = 0;
    for (std::size_t first = 0; first < pair.genes; first += kGenesCompared) {
        const std::size_t count = pair.genes - first < kGenesCompared ? pair.genes - first : kGenesCompared;
        std::uint64_t equal = 0;
        for (std::size_t lane = 0; lane < count; lane += L::kWidth) {
            const auto gene = L::load_anywhere(pair.a + first + lane);
            const auto other = L::load_anywhere(pair.b + first + lane);
            equal |= (L::bits(gene == other) & ~L::bits(gene == dummy)) << lane;
        }
        const std::uint64_t unequal = ~equal & ~std::uint64_t{0} >> (kGenesCompared - count);
        pair.bits[first / kGenesCompared] = unequal;
        found += static_cast<std::size_t>(__builtin_popcountll(unequal));
    }
    return found;
}

/// Fisher and Yates's shuffle on one machine, done as the genes are dealt into the open places. `Place` is
/// the type in which those are listed, or void where all are open.
template <class Arch, class Place>
struct MachineShuffle {
    /// In the two children.
    struct Places {
        std::size_t of_a;
        std::size_t of_b;
    };

    [[nodiscard]] std::size_t place(std::size_t parent, std::size_t at) const {
        if constexpr (std::is_void_v<Place>) {
            return at;
        } else {
            return open[parent][at];
        }
    }
    /// As Random::two_below.
    [[nodiscard]] Places draw(std::size_t at) const {
        const std::uint64_t bits = split_mix(couple.state + Random::stride(at));
        return {place(1, (bits >> 32U) * (at + 1) >> 32U), place(0, (bits & 0xFFFF'FFFFU) * (at + 1) >> 32U)};
    }
    [[nodiscard]] Places places_of(std::uint64_t picks) const {
        return {place(1, picks >> 32U), place(0, picks & 0xFFFF'FFFFU)};
    }
    void trade(std::size_t at, Places to) const {
        const std::size_t in_a = place(0, at);
        const std::size_t in_b = place(1, at);
        const Gene of_a = couple.parents[0][in_a];
        const Gene of_b = couple.parents[1][in_b];
        if (at > 0) {
            couple.children[0][in_b] = couple.children[0][to.of_a];
            couple.children[1][in_a] = couple.children[1][to.of_b];
        }
        couple.children[0][to.of_a] = of_a;
        couple.children[1][to.of_b] = of_b;
    }

    SegmentCouple couple;
    /// By parent.
    const Place* open[2];
};

/// MachineShuffle on each machine of a segment. Its pointers and state move on from machine to machine.
template <class Arch, bool AllOpen>
class CoupleShuffle : MachineShuffle<Arch, std::conditional_t<AllOpen, void, std::uint32_t>> {
public:
    [[gnu::noinline, gnu::flatten]] static void cross(const CoupleCrossover& job) {
        CoupleShuffle(job).run(job);
    }

private:
    using Machine = MachineShuffle<Arch, std::conditional_t<AllOpen, void, std::uint32_t>>;
    using Machine::couple, Machine::draw, Machine::open, Machine::places_of, Machine::trade;
    using typename Machine::Places;
    using R = RandomLanes<Arch>;
    static constexpr std::size_t kFewestInLanes = 10;

    explicit CoupleShuffle(const CoupleCrossover& job) : Machine{job.couple, {job.open[0], job.open[1]}} {}

    void run(const CoupleCrossover job) {
        for (std::size_t at = 0; at < job.genes_to_copy; at += kCopyStep) {
            using Genes = typename PlainVector<Gene, kCopyStep>::Type;
            for (std::size_t side = 0; side < 2; ++side) {
                Genes genes;
                __builtin_memcpy(&genes, couple.parents[1 - side] + at, sizeof genes);
                __builtin_memcpy(couple.children[side] + at, &genes, sizeof genes);
            }
        }
        for (std::size_t machine = 0; machine < job.machines; ++machine) {
            const std::size_t count = job.counts[machine];
            if (count == 0) continue;
            trade(0, places_of(0));
            if (R::kWidth > 1 && count >= kFewestInLanes) {
                shuffle_with_lanes(count);
            } else {
                for (std::size_t at = 1; at < count; ++at) trade(at, draw(at));
            }
            couple.state += Random::stride(count - 1);
            for (std::size_t side = 0; side < 2; ++side) {
                if constexpr (AllOpen) {
                    couple.parents[side] += count;
                    couple.children[side] += count;
                } else {
                    open[side] += count;
                }
            }
        }
    }

    void shuffle_with_lanes(std::size_t genes) const {
        constexpr std::size_t kDrawsAtOnce = 64;
        constexpr std::size_t kUnroll = 4;
        typename R::Words states = R::first_states(couple.state);
        typename R::Words choices = R::lane_numbers() + 2;
        std::uint64_t picks[kDrawsAtOnce];
        for (std::size_t first = 1; first < genes; first += kDrawsAtOnce) {
            const std::size_t count = genes - first < kDrawsAtOnce ? genes - first : kDrawsAtOnce;
            for (std::size_t at = 0; at < count; at += R::kWidth) {
                const auto bits = split_mix(states);
                const auto both = R::two_below(bits >> 32U, bits, choices);
                __builtin_memcpy(picks + at, &both, sizeof both);
                states += Random::stride(R::kWidth);
                choices += R::kWidth;
            }
            // The CPU loads a fresh pick only once it knows where all earlier stores go. So several go first.
            std::size_t at = 0;
            for (; at + kUnroll <= count; at += kUnroll) {
                Places to[kUnroll];
                for (std::size_t step = 0; step < kUnroll; ++step) to[step] = places_of(picks[at + step]);
                for (std::size_t step = 0; step < kUnroll; ++step) trade(first + at + step, to[step]);
            }
            for (; at < count; ++at) trade(first + at, places_of(picks[at]));
        }
    }
};

template <class Arch>
void cross_kernel(const CoupleCrossover& job) {
    job.open[0] == nullptr ? CoupleShuffle<Arch, true>::cross(job) : CoupleShuffle<Arch, false>::cross(job);
}

}  // namespace dfga
