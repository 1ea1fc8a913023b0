// Mating fitness of one assignment with many partners, one partner in each lane.
//
// The moments of a union are both parents' totals less those of the jobs they share. They are summed
// exactly, and the rounding steps after that are the same in every lane, so all back ends agree to the bit.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

/// Adds each lane's sample variance to its sum.
template <class Arch, std::size_t Count>
void add_variances(const double (&moments)[kMomentWords][Count], double* sums) {
    using L = Lanes<Arch, double>;
    using Vector = typename L::Vector;
    const Vector one(1.0);
    for (std::size_t lane = 0; lane < Count; lane += L::kWidth) {
        const Vector count = L::load(moments[0] + lane);
        const Vector sum = L::load(moments[1] + lane);
        const Vector squares = L::load(moments[2] + lane);
        // With fewer than two jobs this is exactly 0 / 1.
        const Vector variance =
            (count * squares - sum * sum) / L::add_where(count <= one, count * (count - one), one);
        L::store(sums + lane, L::load(sums + lane) + variance);
    }
}

template <class Arch, std::size_t Count>
void add_variances(const MffRow<double>&, const double (&words)[kMomentWords][Count], double* sums) {
    add_variances<Arch>(words, sums);
}

template <class Arch, std::size_t Count>
void add_variances(const MffRow<std::int32_t>& row, const std::int32_t (&words)[kMomentWords][Count],
                   double* sums) {
    const std::int32_t sum_mask = (1 << row.count_shift) - 1;
    const auto high_unit = static_cast<double>(1 << row.square_shift);
    alignas(64) double moments[kMomentWords][Count];
    // xsimd 8 cannot widen a batch, and compilers vectorise this loop.
    for (std::size_t lane = 0; lane < Count; ++lane) {
        moments[0][lane] = words[0][lane] >> row.count_shift;
        moments[1][lane] = words[0][lane] & sum_mask;
        moments[2][lane] = words[2][lane] * high_unit + words[1][lane];
    }
    add_variances<Arch>(moments, sums);
}

template <class Arch, class Word, std::size_t Vectors>
void mate_lanes(const MffRow<Word>& row, std::size_t first_lane) {
    using L = Lanes<Arch, Word>;
    using Vector = typename L::Vector;
    constexpr std::size_t kCount = Vectors * L::kWidth;
    double* const sums = row.variance_sums + first_lane;
    for (std::size_t lane = 0; lane < kCount; ++lane) sums[lane] = 0;

    const std::uint32_t* job = row.jobs;
    for (std::size_t machine = 0; machine < row.machines; ++machine) {
        Vector shared[kMomentWords][Vectors];
        for (auto& word : shared) {
            for (Vector& each : word) each = Vector(Word{0});
        }
        const Vector here(static_cast<Word>(machine));
        for (const std::uint32_t* const end = row.jobs + row.ends[machine]; job != end; ++job) {
            const Word* const terms = row.terms + std::size_t{*job} * kMomentWords;
            const Word* const theirs = row.partner_machine + std::size_t{*job} * kMffLanes + first_lane;
            for (std::size_t v = 0; v < Vectors; ++v) {
                const auto same = L::load(theirs + v * L::kWidth) == here;
                for (std::size_t word = 0; word < kMomentWords; ++word) {
                    shared[word][v] = L::add_where(same, shared[word][v], Vector(terms[word]));
                }
            }
        }
        alignas(64) Word united[kMomentWords][kCount];
        for (std::size_t word = 0; word < kMomentWords; ++word) {
            const std::size_t at = (machine * kMomentWords + word) * kMffLanes;
            for (std::size_t v = 0; v < Vectors; ++v) {
                const Vector theirs = L::load(row.partner_totals + at + first_lane + v * L::kWidth);
                L::store(united[word] + v * L::kWidth, theirs - shared[word][v] + Vector(row.totals[at]));
            }
        }
        add_variances<Arch>(row, united, sums);
    }
}

template <class Arch, class Word>
[[gnu::flatten]] void mff_kernel(const MffRow<Word>& row) {
    using L = Lanes<Arch, Word>;
    constexpr std::size_t kStep = L::kUnroll * L::kWidth;
    for (std::size_t lane = 0; lane < row.partners; lane += kStep) {
        if (row.partners - lane > kStep / 2) {
            mate_lanes<Arch, Word, L::kUnroll>(row, lane);
        } else {
            mate_lanes<Arch, Word, L::kUnroll / 2>(row, lane);
        }
    }
}

}  // namespace dfga
