#pragma once

#include <array>
#include <vector>

#include "ga/assignments.hpp"
#include "ga/memo.hpp"
#include "kernels/sff_evaluator.hpp"
#include "kernels/sieve_blocks.hpp"
#include "support/random.hpp"

namespace dfga {

/// The fitness that crossover and mutation would give the children of a block of couples, without their
/// genes. Under MFF mating the same two lineages meet generation after generation and few of their children
/// survive, so only those need be bred. For one thread.
class Sieve {
public:
    static constexpr std::size_t kCouples = kSffLanes;

    static bool suits(const Layout& layout, const SffEvaluator& sff, const Kernels& kernels);
    static double bytes(const Layout& layout);
    /// For generations of so many couples.
    Sieve(const Layout& layout, std::size_t couples, double mutation_rate, const SffEvaluator& sff,
          const Kernels& kernels);

    /// Starts a block of couples from the lineages of these two.
    void begin(const Parent& a, const Parent& b);
    void add(const Parent& a, const Parent& b, Random random);
    void evaluate();
    /// Of the numbered couple's child of its first or second parent.
    [[nodiscard]] Weight fitness(std::size_t couple, std::size_t parent) const {
        return scans_[lineage_of(couple, parent)].tardy[couple];
    }

private:
    using Columns = SffColumns<std::int32_t>;

    /// A mutation's effect on one place of one child. Those of a machine and lineage form a list.
    struct Patch {
        /// In a run of that machine.
        std::size_t at;
        /// Of the value that comes here, in its lineage's tables.
        std::size_t source;
        const Patch* next;
    };

    /// A couple of which a child mutates, with its random stream after the crossover.
    struct Mutant {
        std::size_t couple = 0;
        Random random = {0, Stream::breeding};
    };

    /// What the children of one of the two lineages have in common.
    struct Side {
        std::uint64_t founding;
        /// By gene.
        std::vector<std::uint8_t> code_of;
        /// [machine][column][code]
        Buffer<std::int32_t> tables;
    };

    [[nodiscard]] std::size_t lineage_of(std::size_t couple, std::size_t parent) const {
        return parent ^ (reversed_[sieve_stream(couple)] & 1U);
    }
    void assign_codes(const std::array<Assignment, 2>& assignments);
    /// Its places as codes, open where its gene is not common, and then the codes of those genes.
    const std::uint8_t* row_of(const Parent& parent, std::size_t lineage);
    void mutate(Mutant mutant);
    void scan_machine(std::size_t machine, std::size_t lineage);
    [[nodiscard]] std::size_t table_at(std::size_t machine, std::size_t column) const {
        return (machine * 2 * columns_.pairs() + column) * table_size_;
    }

    alignas(kCacheLine) std::array<std::uint64_t, kCouples> states_{};
    alignas(kCacheLine) std::array<std::uint64_t, kCouples> reversed_{};
    std::array<Columns::Scan, 2> scans_;
    Layout layout_;
    double mutation_rate_;
    const Columns& columns_;
    const SieveKernels& kernels_;
    std::size_t table_size_;
    std::array<Side, 2> sides_;
    /// By machine: the common jobs, which have the lowest codes.
    std::vector<std::uint8_t> common_;
    /// By machine: the other jobs are numbered downwards.
    std::vector<std::uint8_t> last_rest_code_;
    std::size_t rest_genes_ = 0;
    std::uint64_t draws_ = 0;
    Memo<std::uint8_t> rows_;
    /// By lane: the rows of the child's own parent, and of the other.
    std::array<const std::uint8_t*, kSieveLanes> own_rows_{};
    std::array<const std::uint8_t*, kSieveLanes> other_rows_{};
    std::size_t couples_ = 0;
    std::array<Mutant, kCouples> mutants_;
    std::size_t mutant_count_ = 0;
    std::vector<Patch> patches_;
    /// [machine][lineage]
    std::vector<const Patch*> first_patch_;
    Buffer<std::uint8_t> codes_;
    Buffer<std::uint8_t> rest_;
};

}  // namespace dfga
