#pragma once

#include <array>
#include <vector>

#include "methods/ga/breeding/on_time_scan.hpp"
#include "methods/ga/breeding/pairing.hpp"
#include "support/random.hpp"

namespace dfga {

/// The fitness that crossover and mutation would give the children of a block of couples, without their
/// genes. Under MFF mating the same two lineages meet generation after generation and few of their children
/// survive, so only those need be bred. For one thread.
class Sieve {
public:
    /// What all sieves share.
    struct Stock {
        const SegmentPool& pool;
        const SffColumns& columns;
        const OnTimeScan& scan;
        const Kernels& kernels;
    };

    static bool suits(const Problem& problem, const Kernels& kernels);
    /// With its pairing, for generations of so many couples.
    static double bytes(const Layout& layout, std::size_t couples);
    Sieve(const Layout& layout, const Stock& stock, Pairing& pairing, Odds mutation_rate);

    /// Starts a block of up to Kernels::sff_lanes couples, all of the pairing's lineages.
    void clear() { couples_ = mutant_count_ = 0; }
    /// Returns false if it cannot take the couple.
    bool add(const Parent& a, const Parent& b, Random random);
    /// Rates the children. There must be a couple.
    void evaluate();
    /// The fitness of the numbered couple's child of its first or second parent.
    [[nodiscard]] Weight fitness(std::size_t couple, std::size_t parent) const {
        return stock_.scan.total_weight() - on_time_[parent ^ reversed_[couple]][couple];
    }
    [[nodiscard]] Weight best_fitness(std::size_t couple) const {
        return stock_.scan.total_weight() - std::max(on_time_[0][couple], on_time_[1][couple]);
    }

private:
    /// How far the last block had to look on a machine, for one lineage's children.
    struct Reach {
        /// All later jobs were tardy.
        std::size_t places = 0;
        /// So much of the shuffle is made at first in the next block.
        std::size_t open_places = 0;
    };

    /// A couple of which a child mutates, with its random stream after the crossover.
    struct Mutant {
        std::size_t couple = 0;
        Random random = {0, Stream::breeding};
    };

    /// `own` and `other` are the machine's rows of the two lineages' parents.
    void sift_machine(std::size_t machine, std::size_t side, const std::uint8_t* own,
                      const std::uint8_t* other);
    void shuffle_and_look_up(const Pairing::Machine& machine, std::size_t side, const std::uint8_t* codes,
                             std::size_t wanted);
    /// Mends the child's fitness by breeding the one or two machines that its mutation touches.
    void mutate(std::size_t couple, std::size_t side, Random& random);
    void breed_machine(std::size_t couple, std::size_t side, std::size_t machine, Gene* genes);

    template <class T>
    using ByLane = std::array<T, kMostSffLanes>;

    alignas(kCacheLine) ByLane<std::uint64_t> states_{};
    alignas(kCacheLine) ByLane<std::uint8_t> reversed_{};
    /// The next three arrays are by side.
    alignas(kCacheLine) std::array<ByLane<SffWord>, 2> on_time_{};
    std::array<ByLane<const std::uint8_t*>, 2> codes_{};
    std::array<ByLane<const SegmentId*>, 2> parents_{};
    ByLane<Mutant> mutants_;
    Layout layout_;
    Stock stock_;
    const SieveKernels& kernels_;
    std::size_t lanes_;
    Odds mutation_rate_;
    Pairing& pairing_;
    std::size_t couples_ = 0;
    std::size_t mutant_count_ = 0;
    /// By machine and side.
    std::vector<std::array<Reach, 2>> reach_;
    /// Rows of lanes. By side: a stretch of the parents' codes, and one machine's draws.
    std::array<Buffer<std::uint8_t>, 2> rows_;
    std::array<Buffer<std::uint8_t>, 2> picks_;
    Buffer<std::uint8_t> shuffled_;
    Buffer<SffWord> values_;
    /// Three machines, for mutate().
    Buffer<Gene> genes_;
};

}  // namespace dfga
