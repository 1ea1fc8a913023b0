#pragma once

#include <array>
#include <utility>
#include <vector>

#include "methods/ga/breeding/parent.hpp"

namespace dfga {

/// A segment in which a couple's jobs differ, and the places that crossover shuffles there: those where a
/// parent has a dummy, or a job that the other has on another machine.
struct OpenSegment {
    /// In the row.
    std::size_t place;
    /// What crossover draws in the segments before.
    std::size_t draws_before;
    /// How many are open in either parent: in all, and on each machine.
    std::size_t total;
    const std::uint32_t* counts;
    /// By parent, counted from the start of the segment. Not to be read if all are open.
    const std::uint32_t* in_a;
    const std::uint32_t* in_b;
};

/// Finds the open places of a couple's segments. For one thread.
///
/// Crossover puts common jobs in a parent's places, so relatives soon have them in the same ones. A vector
/// comparison then leaves few suspects: the places at which the parents differ, or have a dummy.
class OpenPlaces {
public:
    OpenPlaces(const Layout& layout, const SegmentPool& pool, const Kernels& kernels);
    static double bytes(const Layout& layout);

    /// Whether it has lately found all places open in segments with these assignments.
    [[nodiscard]] bool all_open(const GeneSegment& a, const GeneSegment& b) const {
        return disjoint_[slot_of(a, b)] == std::pair(a.assignment, b.assignment);
    }
    /// Valid until the next call, and without draws_before. Adds its own to `draws`.
    OpenSegment find(const GeneSegment& a, const GeneSegment& b, std::size_t place, std::size_t& draws);

    /// Gives `open` its lists, where a Pairing has counted it, and gives 1 for each gene that is open and
    /// else 0.
    void list_known(const Gene* a, const Gene* b, const std::uint8_t* is_open, OpenSegment& open);

private:
    /// A founder's assignments are numbered in a row, so two founders' get neighbouring slots.
    [[nodiscard]] std::size_t slot_of(const GeneSegment& a, const GeneSegment& b) const {
        return (((a.assignment - b.assignment) * 0x9E37'79B9'7F4A'7C15U >> 32U) + a.assignment) & slot_mask_;
    }
    std::size_t find_suspects(const Gene* a, const Gene* b, std::size_t genes) {
        return kernels_.unequal_places({a, b, genes, layout_.dummy(), suspects_.data()});
    }
    [[nodiscard]] bool share_no_job(const Gene* a, const Gene* b, std::size_t genes);
    /// Lists the open ones among the suspects, in in_a_ and in_b_. Returns how many each parent has.
    std::size_t list_open(const Gene* a, const Gene* b, std::size_t genes);
    /// One for each machine of a segment follows it, and no entry of marks_ has any of them.
    std::uint32_t new_mark();

    Layout layout_;
    const SegmentPool& pool_;
    const Kernels& kernels_;
    std::size_t slot_mask_;
    /// Assignments that share no job on any machine. Until a run settles, the same ones meet again and again.
    std::vector<std::pair<std::uint64_t, std::uint64_t>> disjoint_;
    /// By machine of a segment: all its places, and the open ones.
    std::vector<std::uint32_t> lengths_;
    Buffer<std::uint32_t> counts_;
    /// A bit for each place.
    Buffer<std::uint64_t> suspects_;
    Buffer<std::uint32_t> in_a_;
    Buffer<std::uint32_t> in_b_;
    /// By place in a segment: which of its machines has it.
    std::vector<std::uint32_t> machine_at_;
    /// By gene and parent: the mark of the machine on which it was last seen.
    std::vector<std::array<std::uint32_t, 2>> marks_;
    std::uint32_t next_mark_ = 1;
};

}  // namespace dfga
