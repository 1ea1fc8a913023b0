#include "kernels/mff_table.hpp"

#include <algorithm>
#include <type_traits>
#include <utility>

#include "kernels/dispatch.hpp"
#include "model/exact.hpp"

namespace dfga {
namespace {

/// Where the fields of the three 32-bit words begin; see MffRow.
struct Packing {
    explicit Packing(const CentredTimes& times)
        : count_shift(bits(times.union_size * times.largest)), square_shift(bits(times.largest)) {}
    int count_shift;
    int square_shift;
};

/// If the first word fits, so do the two halves of the square, each about as large as the sum.
bool fits_narrow(const CentredTimes& times) {
    return Packing(times).count_shift + bits(times.union_size) <= 31;
}

template <class Word>
class TypedMffTable final : public MffTable {
public:
    using Kernel = void (*)(const MffRow<Word>&);

    TypedMffTable(const CentredTimes& times, std::size_t machines, std::size_t slots, Kernel kernel)
        : jobs_(times.value.size()),
          machines_(machines),
          packing_(times),
          kernel_(kernel),
          terms_(jobs_ * kMomentWords),
          lists_(slots * list_size()),
          blocks_(ceil_div(slots, kMffLanes) * block_size()) {
        for (std::size_t job = 0; job < jobs_; ++job) {
            const std::int64_t time = times.value[job];
            std::array<std::int64_t, kMomentWords> words = {1, time, time * time};
            if constexpr (std::is_integral_v<Word>) {
                const std::int64_t high_unit = std::int64_t{1} << packing_.square_shift;
                words = {(std::int64_t{1} << packing_.count_shift) + time, time * time % high_unit,
                         time * time / high_unit};
            }
            for (std::size_t word = 0; word < kMomentWords; ++word) {
                terms_[job * kMomentWords + word] = static_cast<Word>(words[word]);
            }
        }
    }

    void prepare(std::size_t slot) override {
        // An unused lane is an empty assignment, so that the kernel never reads what was never written.
        for (; prepared_blocks_ <= slot / kMffLanes; ++prepared_blocks_) {
            Word* const block = &blocks_[prepared_blocks_ * block_size()];
            std::fill_n(block, jobs_ * kMffLanes, Word{-1});
            std::fill(block + jobs_ * kMffLanes, block + block_size(), Word{0});
        }
    }

    void store(std::size_t slot, std::span<const std::uint32_t> machine_of) override {
        std::uint32_t* const ends = &lists_[slot * list_size()];
        std::uint32_t* const list = ends + machines_;
        Word* const column = &blocks_[column_of(slot)];
        std::fill_n(ends, machines_, 0);
        for (std::size_t job = 0; job < jobs_; ++job) {
            const bool assigned = machine_of[job] < machines_;
            column[job * kMffLanes] = assigned ? static_cast<Word>(machine_of[job]) : Word{-1};
            if (assigned) ++ends[machine_of[job]];
        }
        std::uint32_t begin = 0;
        for (std::size_t machine = 0; machine < machines_; ++machine)
            begin += std::exchange(ends[machine], begin);
        for (std::uint32_t job = 0; job < jobs_; ++job) {
            if (machine_of[job] < machines_) list[ends[machine_of[job]]++] = job;
        }
        for (std::size_t machine = 0, at = 0; machine < machines_; ++machine) {
            std::array<Word, kMomentWords> sums{};
            for (; at < ends[machine]; ++at) {
                for (std::size_t word = 0; word < kMomentWords; ++word) {
                    sums[word] += terms_[list[at] * kMomentWords + word];
                }
            }
            for (std::size_t word = 0; word < kMomentWords; ++word) {
                column[(jobs_ + machine * kMomentWords + word) * kMffLanes] = sums[word];
            }
        }
    }

    void evaluate(std::size_t slot, std::size_t block, std::size_t partners,
                  MffValues& values) const override {
        const std::uint32_t* const ends = &lists_[slot * list_size()];
        const Word* const theirs = &blocks_[block * block_size()];
        kernel_({.terms = terms_.data(),
                 .count_shift = packing_.count_shift,
                 .square_shift = packing_.square_shift,
                 .machines = machines_,
                 .jobs = ends + machines_,
                 .ends = ends,
                 .totals = &blocks_[column_of(slot) + jobs_ * kMffLanes],
                 .partner_machine = theirs,
                 .partner_totals = theirs + jobs_ * kMffLanes,
                 .partners = partners,
                 .variance_sums = values.data()});
    }

    [[nodiscard]] int lane_bits() const override { return 8 * sizeof(Word); }

private:
    [[nodiscard]] std::size_t list_size() const { return machines_ + jobs_; }
    [[nodiscard]] std::size_t block_size() const { return (jobs_ + machines_ * kMomentWords) * kMffLanes; }
    [[nodiscard]] std::size_t column_of(std::size_t slot) const {
        return slot / kMffLanes * block_size() + slot % kMffLanes;
    }

    std::size_t jobs_;
    std::size_t machines_;
    Packing packing_;
    Kernel kernel_;
    Buffer<Word> terms_;
    Buffer<std::uint32_t> lists_;  ///< For each slot: where each machine's jobs end, then the jobs.
    Buffer<Word> blocks_;          ///< For each block: every job's machine, then every machine's totals.
    std::size_t prepared_blocks_ = 0;
};

}  // namespace

std::unique_ptr<MffTable> MffTable::create(const CentredTimes& times, std::size_t machines, std::size_t slots,
                                           Simd simd) {
    const Kernels& kernels = kernels_of(simd);
    if (fits_narrow(times)) {
        return std::make_unique<TypedMffTable<std::int32_t>>(times, machines, slots, kernels.mff_narrow);
    }
    return std::make_unique<TypedMffTable<double>>(times, machines, slots, kernels.mff_wide);
}

double MffTable::bytes(double jobs, double machines, double slots) {
    return (slots + kMffLanes) * (jobs + machines * kMomentWords) * sizeof(double) +
           slots * (jobs + machines) * sizeof(std::uint32_t);
}

}  // namespace dfga
