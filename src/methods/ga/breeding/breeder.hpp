#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "methods/ga/breeding/merge_crossover.hpp"
#include "methods/ga/breeding/paper_crossover.hpp"
#include "methods/ga/breeding/sieve.hpp"
#include "methods/ga/parameters.hpp"
#include "methods/ga/population.hpp"
#include "methods/ga/user_operators.hpp"
#include "runtime/stop_rule.hpp"
#include "support/random.hpp"

namespace dfga {

/// A couple that has drawn to cross, and its random stream after that draw.
struct Crossing {
    std::size_t couple = 0;
    Random random = {0, Stream::breeding};
};

/// One thread's share of a generation's children.
class alignas(kCacheLine) Breeder {
public:
    /// What all breeders share.
    struct Stock {
        Population& population;
        SegmentPool& segments;
        const std::vector<Couple>& couples;
        const OnTimeScan& scan;
        const Kernels& kernels;
        const Lineages& lineages;
        /// Null where the sieve does not suit.
        const SffColumns* columns;
        /// For the crossover `merge`, and for a user's. Each is null without it.
        const TimedGenes* timed;
        UserOperators* user;
    };

    Breeder(const Layout& layout, const GaParameters& parameters, const Stock& stock);

    /// The children of the numbered crossing take places 2 * number and 2 * number + 1. If stopped, some do
    /// not. `few_survive` only chooses the faster way.
    void breed(std::span<const Crossing> crossings, Share share, bool few_survive, const StopRule& stop);
    /// After the segment pool's collect().
    void restock() { brood_.restock(); }

private:
    [[nodiscard]] Parent parent(Rank rank) const;
    /// How many of the first couples come from the same two lineages, if those are two.
    [[nodiscard]] std::size_t count_alike(std::span<const Crossing> crossings) const;
    /// Breeds couples from two lineages. Returns false, with nothing done, if the pairing cannot take them.
    bool breed_block(std::size_t first, std::span<const Crossing> block, bool few_survive);
    /// A bit for each couple that may have a child that survives.
    std::uint64_t sift(std::span<const Crossing> block);
    /// `paired` says that the pairing is of its lineages.
    void breed_couple(std::size_t number, const Crossing& crossing, bool paired);

    /// By a crossover that may change every machine, and so gives all genes of both children.
    void breed_whole(std::size_t number, const Crossing& crossing);

    Layout layout_;
    Odds mutation_rate_;
    Stock stock_;
    Brood brood_;
    PaperCrossover crossover_;
    std::optional<MergeCrossover> merge_;
    /// The pairing and the sieve are null where the sieve does not suit.
    std::unique_ptr<Pairing> pairing_;
    std::unique_ptr<Sieve> sieve_;
};

}  // namespace dfga
