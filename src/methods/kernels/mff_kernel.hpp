// Mating fitness of one assignment with many partners, one partner in each lane.
//
// The moments of a union are both parents' totals less those of the jobs they share. They are summed
// exactly, and the rounding steps after that are the same in every lane, so all back ends agree to the bit.
#pragma once

#include "methods/kernels/kernels.hpp"
#include "methods/kernels/lanes.hpp"

namespace dfga {

/// Adds each lane's sample variance to its sum. The moments are `own` plus the lane's.
template <class Arch, class Word>
void add_variances(const MffRow<Word>& row, const Word* own, const Word (&words)[kMomentWords][kMffLanes],
                   std::size_t lanes) {
    using L = Lanes<Arch, double>;
    using Vector = typename L::Vector;
    const Word totals[kMomentWords] = {own[0], own[1], own[2]};
    alignas(64) double moments[kMomentWords][kMffLanes];
    // xsimd 8 cannot widen a batch, and compilers vectorise this loop.
    for (std::size_t lane = 0; lane < lanes; ++lane) {
        if constexpr (std::is_integral_v<Word>) {
            // A lane past the last partner counts shared jobs twice, and may wrap: its result is unused.
            const auto word = [&](std::size_t which) {
                return static_cast<Word>(static_cast<std::uint32_t>(words[which][lane]) +
                                         static_cast<std::uint32_t>(totals[which]));
            };
            moments[0][lane] = word(0) >> row.count_shift;
            moments[1][lane] = word(0) & ((1 << row.count_shift) - 1);
            moments[2][lane] = word(2) * static_cast<double>(1 << row.square_shift) + word(1);
        } else {
            for (std::size_t which = 0; which < kMomentWords; ++which)
                moments[which][lane] = words[which][lane] + totals[which];
        }
    }
    const Vector one(1.0);
    for (std::size_t lane = 0; lane < lanes; lane += L::kWidth) {
        const Vector count = L::load(moments[0] + lane);
        const Vector sum = L::load(moments[1] + lane);
        const Vector squares = L::load(moments[2] + lane);
        // With fewer than two jobs this is exactly 0 / 1.
        const Vector variance =
            (count * squares - sum * sum) / L::add_where(count <= one, count * (count - one), one);
        L::store(row.variance_sums + lane, L::load(row.variance_sums + lane) + variance);
    }
}

/// Subtracts from each partner's moments on a machine those of the jobs that it shares with the row.
///
/// Neighbouring jobs are mostly shared by the same partners, so the work follows the changes in that set.
template <class Arch, class Word>
class SharedJobs {
public:
    using Moments = Word[kMomentWords][kMffLanes];

    SharedJobs(const MffRow<Word>& row, Moments& moments) : row_(row), moments_(moments) {}

    template <bool OneDigit>
    void subtract(std::size_t machine, const JobRange* range, const JobRange* end) {
        using L = Lanes<Arch, std::uint8_t>;
        const auto equal = [&](const std::uint8_t* theirs, std::size_t digit) {
            const typename L::Vector own(static_cast<std::uint8_t>(machine >> 8 * digit));
            std::uint64_t lanes = 0;
            for (std::size_t lane = 0; lane < kMffLanes; lane += L::kWidth)
                lanes |= L::bits(L::load(theirs + lane) == own) << lane;
            return lanes;
        };
        const std::size_t digit_size = row_.jobs * kMffLanes;
        const std::uint64_t wanted = ~std::uint64_t{0} >> (kMffLanes - row_.partners);
        Change* next = changes_;
        Terms sum = {};
        std::uint64_t last = 0;
        for (; range != end; ++range) {
            const Word* terms = row_.terms + std::size_t{range->first} * kMffTermWords;
            const std::uint8_t* theirs = row_.partner_machine + std::size_t{range->first} * kMffLanes;
            for (std::size_t left = range->end - range->first; left > 0; --left, theirs += kMffLanes) {
                std::uint64_t partners = wanted & equal(theirs, 0);
                for (std::size_t digit = 1; !OneDigit && partners != 0 && digit < row_.digits; ++digit)
                    partners &= equal(theirs + digit * digit_size, digit);
                if (partners != last) {
                    if (next == changes_ + kMostChanges) {
                        apply(next, sum);
                        next = changes_;
                    }
                    *next++ = {sum, last = partners};
                }
                Terms own;
                __builtin_memcpy(&own, terms, sizeof own);
                sum += own;
                terms += kMffTermWords;
            }
        }
        if (next != changes_) apply(next, sum);
    }

private:
    using Terms = typename PlainVector<Word, kMffTermWords>::Type;
    static constexpr std::size_t kMostChanges = 128;

    struct Change {
        /// The terms of the machine's jobs before it.
        Terms sum;
        /// A bit for each that shares the jobs from here to the next change.
        std::uint64_t partners;
    };

    void apply(Change* end, const Terms& sum) {
        *end++ = {sum, 0};
        std::size_t flips = 0;
        std::uint64_t last = 0;
        for (const Change* change = changes_; change != end; last = change++->partners)
            flips += static_cast<std::size_t>(__builtin_popcountll(change->partners ^ last));
        // A flip costs about as much as a vector.
        const auto vectors =
            static_cast<std::size_t>(end - changes_ - 1) * row_.partners / Lanes<Arch, Word>::kWidth;
        flips < vectors ? apply_by_partner(end) : apply_to_all(end - 1);
    }

    /// Adds the sum so far where a partner begins to share jobs, and subtracts it where it ceases to.
    void apply_by_partner(const Change* end) {
        std::uint64_t last = 0;
        for (const Change* change = changes_; change != end; last = change++->partners) {
            const Terms sums[2] = {-change->sum, change->sum};
            for (std::uint64_t left = change->partners ^ last; left != 0; left &= left - 1) {
                const auto lane = static_cast<std::size_t>(__builtin_ctzll(left));
                for (std::size_t word = 0; word < kMomentWords; ++word)
                    moments_[word][lane] += sums[change->partners >> lane & 1U][word];
            }
        }
    }

    void apply_to_all(Change* last) {
        using L = Lanes<Arch, Word>;
        using Vector = typename L::Vector;
        for (Change* change = changes_; change != last; ++change) change->sum -= change[1].sum;
        for (std::size_t lane = 0; lane < row_.partners; lane += L::kUnroll * L::kWidth) {
            Vector sums[kMomentWords][L::kUnroll];
            for (std::size_t word = 0; word < kMomentWords; ++word) {
                for (std::size_t v = 0; v < L::kUnroll; ++v)
                    sums[word][v] = L::load(moments_[word] + lane + v * L::kWidth);
            }
            for (const Change* change = changes_; change != last; ++change) {
                const std::uint64_t lanes = change->partners >> lane;
                for (std::size_t v = 0; v < L::kUnroll; ++v) {
                    const auto shares = L::mask_of(lanes >> v * L::kWidth);
                    for (std::size_t word = 0; word < kMomentWords; ++word)
                        sums[word][v] = L::add_where(shares, sums[word][v], Vector(change->sum[word]));
                }
            }
            for (std::size_t word = 0; word < kMomentWords; ++word) {
                for (std::size_t v = 0; v < L::kUnroll; ++v)
                    L::store(moments_[word] + lane + v * L::kWidth, sums[word][v]);
            }
        }
    }

    const MffRow<Word>& row_;
    Moments& moments_;
    Change changes_[kMostChanges + 1];
};

template <class Arch, class Word>
[[gnu::flatten]] void mff_kernel(const MffRow<Word>& given) {
    using L = Lanes<Arch, Word>;
    const MffRow<Word> row = given;
    const std::size_t lanes = (row.partners + kMostLanes - 1) / kMostLanes * kMostLanes;
    for (std::size_t lane = 0; lane < lanes; ++lane) row.variance_sums[lane] = 0;
    alignas(64) Word unshared[kMomentWords][kMffLanes];
    SharedJobs<Arch, Word> shared(row, unshared);
    const JobRange* first = row.ranges;
    for (std::size_t machine = 0; machine < row.machines; ++machine) {
        const Word* const theirs = row.partner_totals + machine * kMomentWords * kMffLanes;
        for (std::size_t word = 0; word < kMomentWords; ++word) {
            for (std::size_t lane = 0; lane < kMffLanes; lane += L::kWidth)
                L::store(unshared[word] + lane, L::load(theirs + word * kMffLanes + lane));
        }
        const JobRange* const end = row.ranges + row.ends[machine];
        row.digits == 1 ? shared.template subtract<true>(machine, first, end)
                        : shared.template subtract<false>(machine, first, end);
        add_variances<Arch>(row, row.totals + machine * kMomentWords, unshared, lanes);
        first = end;
    }
}

}  // namespace dfga
