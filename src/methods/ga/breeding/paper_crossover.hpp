#pragma once

#include <array>

#include "methods/ga/breeding/brood.hpp"
#include "methods/ga/breeding/open_places.hpp"
#include "support/random.hpp"

namespace dfga {

/// The paper's crossover and mutation, for one thread.
///
/// On each machine, a child has its own parent's genes: the common jobs where the other parent has them, and
/// the rest shuffled. So it is a copy of the other parent but for the segments whose jobs differ, and only
/// those are written and evaluated.
class PaperCrossover {
public:
    PaperCrossover(const Layout& layout, SegmentPool& pool, Brood& brood, const Kernels& kernels);

    /// Starts the children of `a` and of `b` in these rows, with their fitness in two neighbouring places.
    /// `random` stands at the couple's first shuffle.
    void begin(const Parent& a, const Parent& b, const std::array<SegmentId*, 2>& rows, Weight* fitness,
               Random random) {
        random_ = random;
        children_ = {brood_.start_as(b, rows[0], fitness[0]), brood_.start_as(a, rows[1], fitness[1])};
    }
    /// Crosses each segment in which their assignments differ. Returns the number of all draws.
    [[gnu::always_inline]] std::size_t cross() {
        Differing* const first = differing_.data();
        Differing* last = first;
        std::uint32_t idle_draws = 0;
        const std::array rows = {children_[1].model, children_[0].model};
        // Every place is written and only some are kept: a branch would be unpredictable.
        for (std::size_t place = 0, places = pool_.row_length(); place < places; ++place) {
            const GeneSegment& of_a = pool_[rows[0][place]];
            const std::uint32_t differs = of_a.assignment != pool_[rows[1][place]].assignment ? 1 : 0;
            *last = {static_cast<std::uint32_t>(place), idle_draws};
            last += differs;
            idle_draws += of_a.idle_draws & (differs - 1);
        }
        std::size_t draws = 0;
        for (const auto [place, idle_before] : std::span(first, last)) {
            const GeneSegment& a = pool_[rows[0][place]];
            const GeneSegment& b = pool_[rows[1][place]];
            const SegmentCouple couple = begin_segment(a, b, place, idle_before + draws);
            const std::size_t own =
                cross_close_ == nullptr || (unsettled_ && places_.all_open(a, b))
                    ? kNotClose
                    : cross_close_(shapes_[place + 1 == pool_.row_length() ? 1 : 0], couple);
            unsettled_ = own == kNotClose;
            if (!unsettled_) {
                draws += own;
            } else {
                shuffle(couple, places_.find(a, b, place, draws));
            }
        }
        return idle_draws + draws;
    }
    /// Crosses a couple where a Pairing has counted the open places.
    std::size_t cross(std::span<const OpenSegment> counted, const std::uint8_t* is_open) {
        for (OpenSegment open : counted.first(counted.size() - 1)) {
            const GeneSegment& a = pool_[children_[1].model[open.place]];
            const GeneSegment& b = pool_[children_[0].model[open.place]];
            places_.list_known(a.genes(), b.genes(), is_open, open);
            shuffle(begin_segment(a, b, open.place, open.draws_before), open);
        }
        return counted.back().draws_before;
    }
    /// Swaps two genes of a child. Returns whether a job changed machine.
    bool mutate(std::size_t side, Random& random);

private:
    struct Differing {
        std::uint32_t place;
        /// In the segments before it in which the parents' assignments are the same.
        std::uint32_t idle_draws;
    };

    /// Gives both children a segment of their own at this place.
    [[gnu::always_inline]] SegmentCouple begin_segment(const GeneSegment& a, const GeneSegment& b,
                                                       std::size_t place, std::size_t draws_before) {
        const auto inherit = [&](const Brood::Child& child, const GeneSegment& own) {
            GeneSegment& made = brood_.replace(child, place);
            made.assignment = own.assignment;
            made.idle_draws = own.idle_draws;
            return made.genes();
        };
        return {{a.genes(), b.genes()},
                {inherit(children_[0], a), inherit(children_[1], b)},
                random_.state() + Random::stride(draws_before)};
    }
    void shuffle(const SegmentCouple& couple, const OpenSegment& open) const {
        const std::size_t machines = pool_.machines_in(open.place);
        const bool all = open.total == machines * layout_.per_machine;
        kernels_.cross({.couple = couple,
                        .open = {all ? nullptr : open.in_a, open.in_b},
                        .counts = open.counts,
                        .machines = machines,
                        .genes_to_copy = all ? 0 : machines * layout_.per_machine});
    }

    Layout layout_;
    SegmentPool& pool_;
    const Kernels& kernels_;
    Brood& brood_;
    OpenPlaces places_;
    Buffer<Differing> differing_;
    /// Null where segments are not short. Their shapes: of all places but the last, and of that.
    CloseCrossoverKernel cross_close_ = nullptr;
    std::array<ShortSegment, 2> shapes_{};
    /// Whether the parents were far apart in the last segment, so that the next may have all places open.
    bool unsettled_ = true;
    Random random_ = {0, Stream::breeding};
    std::array<Brood::Child, 2> children_{};
    std::uint64_t next_assignment_ = 0;
};

}  // namespace dfga
