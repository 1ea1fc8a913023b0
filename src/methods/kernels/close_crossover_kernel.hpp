// The paper's crossover of a short segment in which the parents are close. Each set of places is one word, so
// nothing is listed in memory, and machines that shuffle only dummies are skipped.
#pragma once

#include "methods/kernels/crossover_kernel.hpp"

namespace dfga {

template <class Arch>
class CloseCrossover {
public:
    [[gnu::flatten]] static std::size_t run(const ShortSegment& shape, const SegmentCouple& given) {
        const SegmentCouple couple = given;
        const Vector dummy(shape.dummy);
        Places equal = 0;
        Places dummies[2] = {};
        for (std::size_t at = whole_vectors(shape.genes); at > 0;) {
            at -= L::kWidth;
            const Vector of_a = L::load_anywhere(couple.parents[0] + at);
            const Vector of_b = L::load_anywhere(couple.parents[1] + at);
            equal = equal << L::kWidth | L::bits(of_a == of_b);
            dummies[0] = dummies[0] << L::kWidth | L::bits(of_a == dummy);
            dummies[1] = dummies[1] << L::kWidth | L::bits(of_b == dummy);
        }
        const Places suspects = ~equal & ~dummies[0] & shape.all;
        if (count(suspects) > kMostSuspects) return kNotClose;
        for (std::size_t at = 0; at < shape.genes; at += kCopyStep) {
            for (std::size_t side = 0; side < 2; ++side)
                __builtin_memcpy(couple.children[side] + at, couple.parents[1 - side] + at,
                                 kCopyStep * sizeof(Gene));
        }

        Places open[2] = {(~equal | dummies[0]) & shape.all, (~equal | dummies[1]) & shape.all};
        for (Places left = suspects; left != 0; left &= left - 1) {
            const std::size_t at = first(left);
            const Places in_b = find(shape, couple.parents[1], couple.parents[0][at], shape.machine_of[at]);
            open[0] &= ~(Places{in_b != 0} << at);
            open[1] &= ~in_b;
        }
        // A machine draws once for each open place but one. The sum carries into its last place if it has
        // any.
        const Places others = shape.all & ~shape.last_places;
        const Places drawing = (((open[0] & others) + others) | open[0]) & shape.last_places;
        for (Places left = (open[0] & ~dummies[0]) | (open[1] & ~dummies[1]); left != 0;) {
            const Places machine = shape.machine_of[first(left)];
            const Places before = (machine - 1) & ~machine;
            shuffle(couple, open[0] & machine, open[1] & machine,
                    couple.state + Random::stride(count(open[0] & before) - count(drawing & before)));
            left &= ~machine;
        }
        return count(open[0]) - count(drawing);
    }

private:
    using L = Lanes<Arch, Gene>;
    using Vector = typename L::Vector;
    using Places = std::uint64_t;
    /// With more of the first parent's jobs in other places than the second's, CoupleShuffle is faster.
    static constexpr std::size_t kMostSuspects = 12;

    static std::size_t whole_vectors(std::size_t genes) {
        return (genes + L::kWidth - 1) / L::kWidth * L::kWidth;
    }
    static std::size_t count(Places places) { return static_cast<std::size_t>(__builtin_popcountll(places)); }
    static std::size_t first(Places places) { return static_cast<std::size_t>(__builtin_ctzll(places)); }

    static Places find(const ShortSegment& shape, const Gene* genes, Gene job, Places machine) {
        const std::size_t begin = first(machine);
        Places found = 0;
        for (std::size_t end = begin + whole_vectors(shape.places); end > begin; end -= L::kWidth)
            found = found << L::kWidth | L::bits(L::load_anywhere(genes + end - L::kWidth) == Vector(job));
        return found << begin & machine;
    }

    static void shuffle(const SegmentCouple& couple, Places of_a, Places of_b, std::uint64_t state) {
        std::uint8_t in_a[kGenesCompared];
        std::uint8_t in_b[kGenesCompared];
        MachineShuffle<Arch, std::uint8_t> machine = {couple, {in_a, in_b}};
        machine.couple.state = state;
        const auto list = [&](std::size_t at) {
            in_a[at] = static_cast<std::uint8_t>(first(of_a));
            in_b[at] = static_cast<std::uint8_t>(first(of_b));
        };
        list(0);
        machine.trade(0, machine.places_of(0));
        for (std::size_t at = 1; (of_a &= of_a - 1) != 0; ++at) {
            of_b &= of_b - 1;
            list(at);
            machine.trade(at, machine.draw(at));
        }
    }
};

template <class Arch>
inline constexpr CloseCrossoverKernel kCloseCrossoverFor = CloseCrossover<Arch>::run;
template <>
inline constexpr CloseCrossoverKernel kCloseCrossoverFor<ScalarArch> = nullptr;

}  // namespace dfga
