#include "methods/kernels/mff_table.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>
#include <utility>
#include <vector>

#include "methods/kernels/dispatch.hpp"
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

/// Enough for a number that is no machine's, with all bits set.
std::size_t digits_for(std::size_t machines) {
    return ceil_div(static_cast<std::size_t>(bits(machines)), 8);
}

/// The paper's dealing gives a machine up to four ranges, and each swap since adds up to four in all.
std::size_t usual_ranges(std::size_t jobs, std::size_t machines) {
    constexpr std::size_t kSwaps = 64;
    return std::min(jobs, 4 * (machines + kSwaps));
}

template <class Word>
class TypedMffTable final : public MffTable {
public:
    using Kernel = void (*)(const MffRow<Word>&);

    TypedMffTable(const CentredTimes& times, std::size_t machines, std::size_t slots, Kernel kernel)
        : jobs_(times.value.size()),
          machines_(machines),
          digits_(digits_for(machines)),
          packing_(times),
          kernel_(kernel),
          terms_(jobs_ * kMffTermWords),
          ranges_(slots),
          ends_(slots * machines),
          totals_(slots * totals_size()),
          block_machines_(ceil_div(slots, kMffLanes) * machines_size()),
          block_totals_(ceil_div(slots, kMffLanes) * totals_size() * kMffLanes) {
        for (std::vector<JobRange>& ranges : ranges_) ranges.reserve(usual_ranges(jobs_, machines));
        for (std::size_t job = 0; job < jobs_; ++job) {
            const std::int64_t time = times.value[job];
            std::array<std::int64_t, kMffTermWords> words = {1, time, time * time};
            if constexpr (std::is_integral_v<Word>) {
                const std::int64_t high_unit = std::int64_t{1} << packing_.square_shift;
                words = {(std::int64_t{1} << packing_.count_shift) + time, time * time % high_unit,
                         time * time / high_unit};
            }
            for (std::size_t word = 0; word < kMffTermWords; ++word)
                terms_[job * kMffTermWords + word] = static_cast<Word>(words[word]);
        }
    }

    void prepare(std::size_t slot) override {
        // An unused lane is an empty assignment, so that the kernel never reads what was never written.
        for (; prepared_blocks_ <= slot / kMffLanes; ++prepared_blocks_) {
            std::fill_n(&block_machines_[prepared_blocks_ * machines_size()], machines_size(), 0xFF);
            std::fill_n(&block_totals_[prepared_blocks_ * totals_size() * kMffLanes],
                        totals_size() * kMffLanes, Word{0});
        }
    }

    void store(std::size_t slot, std::span<const std::uint32_t> machine_of) override {
        const std::size_t block = slot / kMffLanes;
        for (std::size_t digit = 0; digit < digits_; ++digit) {
            std::uint8_t* const cells =
                &block_machines_[block * machines_size() + digit * jobs_ * kMffLanes + slot % kMffLanes];
            for (std::size_t job = 0; job < machine_of.size(); ++job)
                cells[job * kMffLanes] = static_cast<std::uint8_t>(machine_of[job] >> 8 * digit);
        }
        std::uint32_t* const ends = &ends_[slot * machines_];
        Word* const totals = &totals_[slot * totals_size()];
        std::fill_n(ends, machines_, 0);
        std::fill_n(totals, totals_size(), Word{0});
        std::size_t count = 0;
        for_ranges(machine_of, [&](std::uint32_t machine, std::uint32_t first, std::uint32_t end) {
            ++ends[machine];
            ++count;
            std::array<Word, kMffTermWords> sums{};
            for (std::size_t job = first; job < end; ++job) {
#pragma GCC unroll 4
                for (std::size_t word = 0; word < kMffTermWords; ++word)
                    sums[word] += terms_[job * kMffTermWords + word];
            }
#pragma GCC unroll 3
            for (std::size_t word = 0; word < kMomentWords; ++word)
                totals[machine * kMomentWords + word] += sums[word];
        });
        std::exclusive_scan(ends, ends + machines_, ends, std::uint32_t{0});
        ranges_[slot].resize(count);
        for_ranges(machine_of, [&](std::uint32_t machine, std::uint32_t first, std::uint32_t end) {
            ranges_[slot][ends[machine]++] = {first, end};
        });
        for (std::size_t at = 0; at < totals_size(); ++at)
            block_totals_[(block * totals_size() + at) * kMffLanes + slot % kMffLanes] = totals[at];
    }

    void evaluate(std::size_t slot, std::size_t block, std::size_t partners,
                  MffValues& values) const override {
        kernel_({.terms = terms_.data(),
                 .count_shift = packing_.count_shift,
                 .square_shift = packing_.square_shift,
                 .machines = machines_,
                 .ranges = ranges_[slot].data(),
                 .ends = &ends_[slot * machines_],
                 .totals = &totals_[slot * totals_size()],
                 .partner_machine = &block_machines_[block * machines_size()],
                 .digits = digits_,
                 .jobs = jobs_,
                 .partner_totals = &block_totals_[block * totals_size() * kMffLanes],
                 .partners = partners,
                 .variance_sums = values.data()});
    }

    [[nodiscard]] int lane_bits() const override {
        return 8 * sizeof(Word);
    }

private:
    /// Calls `visit` with each range of neighbouring jobs that are on one machine.
    template <class Visit>
    static void for_ranges(std::span<const std::uint32_t> machine_of, Visit visit) {
        for (std::uint32_t first = 0, end = 0; first < machine_of.size(); first = end) {
            const std::uint32_t machine = machine_of[first];
            while (end < machine_of.size() && machine_of[end] == machine) ++end;
            if (machine != kNoMachine) visit(machine, first, end);
        }
    }

    [[nodiscard]] std::size_t totals_size() const {
        return machines_ * kMomentWords;
    }
    [[nodiscard]] std::size_t machines_size() const {
        return jobs_ * digits_ * kMffLanes;
    }

    std::size_t jobs_;
    std::size_t machines_;
    std::size_t digits_;
    Packing packing_;
    Kernel kernel_;
    Buffer<Word> terms_;
    /// The rest is as MffRow has it: these three for each slot, and the next two for each block.
    std::vector<std::vector<JobRange>> ranges_;
    Buffer<std::uint32_t> ends_;
    Buffer<Word> totals_;
    Buffer<std::uint8_t> block_machines_;
    Buffer<Word> block_totals_;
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
    const double totals = machines * kMomentWords * sizeof(double);
    const auto digits = static_cast<double>(digits_for(static_cast<std::size_t>(machines)));
    return (slots + kMffLanes) * (jobs * digits + totals) +
           slots * (totals + jobs * sizeof(JobRange) + machines * sizeof(std::uint32_t)) +
           jobs * kMffTermWords * sizeof(double);
}

}  // namespace dfga
