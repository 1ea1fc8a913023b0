#pragma once

#include <array>
#include <vector>

#include "ga/memo.hpp"
#include "ga/parent.hpp"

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

/// Finds the open segments of a couple. For one thread.
///
/// Crossover puts common jobs in a parent's places, so relatives soon have them in the same ones. A vector
/// comparison then leaves few suspects: the places at which the parents differ, or have a dummy.
class OpenPlaces {
public:
    /// For generations of so many couples.
    OpenPlaces(const Layout& layout, const SegmentPool& pool, const Kernels& kernels, std::size_t couples);
    static double bytes(const Layout& layout, std::size_t couples);

    // Each of these three calls `visit` with every OpenSegment, and returns the number of all draws.

    /// Where few children survive, so that the same couples mate again and again.
    template <class Visit>
    std::size_t remembering_couples(const Parent& a, const Parent& b, Visit visit) {
        return read(of_couple(a, b), 0, visit);
    }

    /// Where many do, so that the population is soon made of few segments.
    template <class Visit>
    std::size_t remembering_segments(const Parent& a, const Parent& b, Visit visit) {
        std::size_t draws = 0;
        for (std::size_t place = 0, segments = pool_.row_length(); place < segments; ++place) {
            draws = a.row[place] == b.row[place] ? draws + pool_[a.row[place]].idle_draws
                                                 : read(of_segments(a, b, place), draws, visit);
        }
        return draws;
    }

    /// Where a Pairing has counted the open places, and gives 1 for each gene that is open and else 0.
    template <class Visit>
    std::size_t knowing(std::span<const OpenSegment> counted, const std::uint8_t* is_open, const Parent& a,
                        const Parent& b, Visit visit) {
        for (OpenSegment open : counted.first(counted.size() - 1)) {
            list_known(pool_[a.row[open.place]].genes(), pool_[b.row[open.place]].genes(), is_open, open);
            visit(open);
        }
        return counted.back().draws_before;
    }

    /// After the pool's collect(), which gives their numbers to others.
    void forget_segments() { by_segments_.clear(); }

private:
    /// An answer is a list of words. Each open segment has this header, its machines' counts, and a list of
    /// places for each parent, or one for both, or none if all are open. A header with kEnd is the last.
    enum Header : std::size_t { kPlace, kDraws, kTotal, kLists, kHeader };
    static constexpr auto kEnd = ~std::uint32_t{0};

    template <class Visit>
    std::size_t read(const std::uint32_t* words, std::size_t draws, Visit visit) const {
        while (words[kPlace] != kEnd) {
            const std::size_t total = words[kTotal];
            const std::size_t lists = words[kLists];
            const std::uint32_t* const in_a = words + kHeader + pool_.machines_in(words[kPlace]);
            visit(OpenSegment{words[kPlace], draws + words[kDraws], total, words + kHeader, in_a,
                              lists == 2 ? in_a + total : in_a});
            words = in_a + lists * total;
        }
        return draws + words[kDraws];
    }

    std::size_t find_suspects(const Gene* a, const Gene* b, std::size_t genes) {
        return kernels_.unequal_places({a, b, genes, layout_.dummy(), suspects_.data()});
    }
    /// Gives `open` its lists.
    void list_known(const Gene* a, const Gene* b, const std::uint8_t* is_open, OpenSegment& open);

    const std::uint32_t* of_couple(const Parent& a, const Parent& b);
    const std::uint32_t* of_segments(const Parent& a, const Parent& b, std::size_t place);
    /// The segments in [first, end). Returns the number of words written.
    std::size_t compare(const Parent& a, const Parent& b, std::size_t first, std::size_t end,
                        std::uint32_t* words);
    /// Writes all but kPlace and kDraws. Returns the end of that, or `words` if only dummies are open.
    std::uint32_t* compare_segments(const Gene* a, const Gene* b, std::size_t machines, std::uint32_t* words);
    [[nodiscard]] bool share_no_job(const Gene* a, const Gene* b, std::size_t genes);
    /// Lists the open ones among the suspects, here and in in_b_. Returns how many each parent has.
    std::size_t list_open(const Gene* a, const Gene* b, std::size_t genes, std::uint32_t* in_a);
    /// One for each machine of a segment follows it, and no entry of marks_ has any of them.
    std::uint32_t new_mark();

    Layout layout_;
    const SegmentPool& pool_;
    const Kernels& kernels_;
    std::size_t most_couple_words_;
    std::size_t most_segment_words_;
    Memo<std::uint32_t> by_couple_;
    Memo<std::uint32_t> by_segments_;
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
