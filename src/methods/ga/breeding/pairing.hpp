#pragma once

#include <array>
#include <vector>

#include "methods/ga/breeding/memo.hpp"
#include "methods/ga/breeding/open_places.hpp"
#include "methods/kernels/sff_columns.hpp"
#include "methods/kernels/sieve_blocks.hpp"

namespace dfga {

/// What all couples from two lineages have in common, and their parents in the form that the sieve takes.
///
/// On each machine, a parent is a pattern, which is its common jobs in their places, and an order of its
/// other genes. A child has one parent's pattern and a shuffle of the other's genes. As children inherit
/// patterns, a lineage has very few of them.
class Pairing {
public:
    static constexpr std::size_t kMostPatterns = 12;

    struct Pattern {
        /// By place, with kOpenPlace for all but the common jobs.
        const Gene* genes;
        /// The open places.
        const std::uint32_t* open;
    };

    /// One lineage on one machine.
    struct Side {
        /// For each column of SFF in turn, `table_count` of them.
        const CodeTable* tables;
        std::size_t table_count;
        std::size_t pattern_count;
        std::array<Pattern, kMostPatterns> patterns;
    };

    struct Machine {
        /// The places that are open, in any pattern.
        std::size_t open;
        /// What crossover draws on the machines before.
        std::size_t draws_before;
        /// Where its part of a parent's codes begins.
        std::size_t offset;
        std::array<Side, 2> sides;
    };

    /// For generations of so many couples.
    Pairing(const Layout& layout, const SegmentPool& pool, const SffColumns& columns, const Kernels& kernels,
            std::size_t couples);
    static double bytes(const Layout& layout, std::size_t couples);

    /// Whether these two are of its lineages.
    [[nodiscard]] bool has(const Parent& a, const Parent& b) const;
    /// Starts a block from the lineages of these two. Returns false if some machine shuffles too many genes.
    bool begin(const Parent& a, const Parent& b);
    [[nodiscard]] std::size_t side_of(const Parent& parent) const {
        return parent.founding == foundings_[0] ? 0 : 1;
    }
    /// For each machine, the number of the parent's pattern and then the codes of its other genes. Valid
    /// until the next block. Null if its lineage has too many patterns.
    const std::uint8_t* codes_of(const Parent& parent) {
        return parents_.get({parent.birth, 0},
                            [this, row = parent.row, side = side_of(parent)](std::uint8_t* room) {
                                return write_codes(row, side, room);
                            });
    }

    /// The segments in which the lineages' jobs differ, without their lists, and one more for the draws in
    /// all.
    [[nodiscard]] std::span<const OpenSegment> counted() const { return counted_; }
    /// By gene: 0 for a common job, else 1.
    [[nodiscard]] const std::uint8_t* is_open() const { return is_open_.data(); }
    /// With one more, where the draws and the codes end.
    [[nodiscard]] const std::vector<Machine>& machines() const { return machines_; }

private:
    static constexpr std::uint8_t kNoPattern = 255;

    bool assign_codes(const std::array<const SegmentId*, 2>& rows);
    void count_segments();
    /// Returns how many bytes it wrote, or 0 if it ran out of patterns.
    std::size_t write_codes(const SegmentId* row, std::size_t side, std::uint8_t* codes);
    /// Adds the pattern if it is new and there is room.
    std::uint8_t find_pattern(Machine& machine, std::size_t side, const Gene* genes);

    Layout layout_;
    const SegmentPool& pool_;
    const SffColumns& columns_;
    const SieveKernels& kernels_;
    std::size_t lanes_;
    std::array<std::uint64_t, 2> foundings_;
    /// Since codes were last assigned.
    std::size_t blocks_ = 0;
    bool usable_ = false;
    bool out_of_patterns_ = false;
    std::vector<Machine> machines_;
    /// Their `open` again, as counted_ points to it.
    std::vector<std::uint32_t> counts_;
    std::vector<OpenSegment> counted_;
    /// By gene.
    std::vector<MachineId> machine_of_;
    std::vector<std::uint8_t> is_open_;
    /// By side, and then by gene if that is open.
    std::array<std::vector<std::uint8_t>, 2> code_of_;
    Buffer<CodeTable> tables_;
    Buffer<std::uint32_t> pattern_words_;
    std::size_t pattern_words_used_ = 0;
    Memo<std::uint8_t> parents_;
};

}  // namespace dfga
