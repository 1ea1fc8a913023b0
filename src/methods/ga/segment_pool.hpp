#pragma once

#include <atomic>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "methods/ga/layout.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

using SegmentId = std::uint32_t;

/// The genes of one machine, or of a few. They follow this header in memory.
struct alignas(kCopyStep * sizeof(Gene)) GeneSegment {
    /// The weight of the jobs that end on time.
    Weight on_time;
    /// Two segments with the same number here have the same jobs on the same machines. Crossover keeps it.
    std::uint64_t assignment;
    /// What crossover draws where both parents have that assignment, and so shuffles only dummies.
    std::uint32_t idle_draws;

    [[nodiscard]] Gene* genes() { return reinterpret_cast<Gene*>(this + 1); }
    [[nodiscard]] const Gene* genes() const { return reinterpret_cast<const Gene*>(this + 1); }
};

/// The genes of all chromosomes. A chromosome is a row of segment numbers, and shares with its parents each
/// segment that breeding left as it was. So a child costs what is new in it, however many jobs there are.
///
/// A segment never changes once a chromosome of the population has it. Those that none has any more are
/// found by collect(), so that threads need not count references.
class SegmentPool {
public:
    struct Size {
        std::size_t parents;
        /// In one generation.
        std::size_t children;
        std::size_t threads;
        /// Machines are joined up to so many genes.
        std::size_t genes_per_segment;
    };

    /// A thread scans its children once they have so many segments of their own.
    static constexpr std::size_t kBrood = 64;

    /// Hands out free segments to one thread.
    class Supply {
    public:
        explicit Supply(SegmentPool& pool);

        SegmentId take() {
            if (count_ == 0) refill();
            return free_[--count_];
        }
        /// For a segment of the last brood, which is taken again soon, while it is still in the cache. No
        /// branch: it would be unpredictable.
        void give_back_if(bool unused, SegmentId id) {
            free_[count_] = id;
            count_ += unused ? 1 : 0;
        }
        /// After collect(), which has freed what it held.
        void reset() { count_ = 0; }

    private:
        void refill();

        SegmentPool& pool_;
        Buffer<SegmentId> free_;
        std::size_t count_ = 0;
    };

    SegmentPool(const Layout& layout, Size size);
    static double bytes(const Layout& layout, Size size);
    /// How many segments a chromosome has.
    static std::size_t row_length(const Layout& layout, Size size);

    GeneSegment& operator[](SegmentId id) { return *reinterpret_cast<GeneSegment*>(&memory_[id * stride_]); }
    const GeneSegment& operator[](SegmentId id) const {
        return *reinterpret_cast<const GeneSegment*>(&memory_[id * stride_]);
    }
    void copy(const GeneSegment& from, GeneSegment& to) const { std::memcpy(&to, &from, stride_); }

    /// Every row has room for a multiple of this, since a call of memcpy would take longer than a short copy.
    static constexpr std::size_t kLeastRow = 8;
    void copy_row(const SegmentId* from, SegmentId* to) const {
        std::memcpy(to, from, kLeastRow * sizeof(SegmentId));
        for (std::size_t at = kLeastRow, end = row_length_; at < end; at += kLeastRow) {
            std::memcpy(to + at, from + at, kLeastRow * sizeof(SegmentId));
            asm("");  // Or the compiler makes a call of it again.
        }
    }

    [[nodiscard]] std::size_t row_length() const { return row_length_; }
    /// The genes of each segment but the last, which may have fewer.
    [[nodiscard]] std::size_t genes_per_segment() const { return machines_ * layout_.per_machine; }
    /// first_machine() and machines_in() take a segment's place in its row.
    [[nodiscard]] std::size_t first_machine(std::size_t place) const { return place * machines_; }
    [[nodiscard]] std::size_t machines_in(std::size_t place) const {
        return std::min(machines_, layout_.machines - first_machine(place));
    }
    /// The place of a machine's segment, and where its genes begin in that.
    [[nodiscard]] std::pair<std::size_t, std::size_t> locate(std::size_t machine) const {
        const std::size_t place = place_of_[machine];
        return {place, (machine - first_machine(place)) * layout_.per_machine};
    }
    [[nodiscard]] const Gene* genes_of(const SegmentId* row, std::size_t machine) const {
        const auto [place, first] = locate(machine);
        return (*this)[row[place]].genes() + first;
    }
    /// Calls `visit` with each machine's number and genes, in order.
    template <class Visit>
    void for_machines_of(const SegmentId* row, Visit visit) const {
        for (std::size_t place = 0, machine = 0; place < row_length_; ++place) {
            const Gene* genes = (*this)[row[place]].genes();
            for (std::size_t left = machines_in(place); left > 0; --left, genes += layout_.per_machine)
                visit(machine++, std::span(genes, layout_.per_machine));
        }
    }
    /// Writes the machine of each gene; that of the dummy means nothing.
    void find_machines(const SegmentId* row, MachineId* machine_of) const;
    /// The first of 2^32 numbers for assignments that no other segment has had. Those below are the
    /// founders'.
    std::uint64_t claim_assignments() { return ++claims_ << 32U; }
    /// After the segment's dummies may have changed.
    void count_idle_draws(GeneSegment& segment, std::size_t place) const;

    /// Whether collect() must run before the next generation.
    [[nodiscard]] bool runs_low() const { return taken_.load(std::memory_order_relaxed) > allowance_; }
    /// Frees every segment that is in none of the rows. Each Supply must then be reset.
    void collect(std::span<SegmentId* const> rows);

private:
    Layout layout_;
    /// In a segment.
    std::size_t machines_;
    std::size_t row_length_;
    /// In bytes: whole cache lines.
    std::size_t stride_;
    /// How many may be taken before the next collection.
    std::size_t allowance_;
    /// By machine, to save a division.
    std::vector<std::uint32_t> place_of_;
    Buffer<std::byte> memory_;
    /// By segment, as of the last collection.
    std::vector<std::uint8_t> in_use_;
    /// Since then: the lowest number that no supply has looked at, and how many they have taken.
    alignas(kCacheLine) std::atomic<std::size_t> next_ = 0;
    std::atomic<std::size_t> taken_ = 0;
    std::atomic<std::uint64_t> claims_ = 0;
};

}  // namespace dfga
