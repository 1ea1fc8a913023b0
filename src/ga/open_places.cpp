#include "ga/open_places.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace dfga {
namespace {

constexpr std::size_t kMostRememberedCouples = 1U << 12U;
constexpr std::size_t kMostRememberedWords = 1U << 22U;

/// Few enough to stay in the cache.
constexpr Memo<std::uint32_t>::Size kRememberedSegments = {512, 8192};

/// In the answer for so many genes.
std::size_t most_words(const Layout& layout, std::size_t genes) {
    return 2 * genes + 5 * (genes / layout.per_machine + 1);
}

Memo<std::uint32_t>::Size memo_size(const Layout& layout, std::size_t couples) {
    const std::size_t keys = std::min(2 * couples, kMostRememberedCouples);
    const std::size_t each = most_words(layout, layout.genes);
    return {keys, each + std::min(keys * each / 2, kMostRememberedWords)};
}

template <class Visit>
void for_each_bit(const std::uint64_t* bits, std::size_t count, Visit visit) {
    for (std::size_t first = 0; first < count; first += kGenesCompared) {
        for (std::uint64_t left = *bits++; left != 0; left &= left - 1)
            visit(first + static_cast<unsigned>(std::countr_zero(left)));
    }
}

}  // namespace

OpenPlaces::OpenPlaces(const Layout& layout, const SegmentPool& pool, const Kernels& kernels,
                       std::size_t couples)
    : layout_(layout),
      pool_(pool),
      kernels_(kernels),
      most_couple_words_(most_words(layout, layout.genes)),
      most_segment_words_(most_words(layout, pool.genes_per_segment())),
      by_couple_(memo_size(layout, couples)),
      by_segments_({kRememberedSegments.keys, kRememberedSegments.words + most_segment_words_}),
      suspects_(ceil_div(pool.genes_per_segment(), kGenesCompared)),
      in_a_(pool.genes_per_segment() + 1),
      in_b_(pool.genes_per_segment() + 1),
      marks_(layout.jobs + 1) {}

double OpenPlaces::bytes(const Layout& layout, std::size_t couples) {
    return static_cast<double>(sizeof(std::uint32_t) *
                               (memo_size(layout, couples).words + layout.jobs + 4 * layout.per_machine));
}

void OpenPlaces::list_known(const Gene* a, const Gene* b, const std::uint8_t* is_open, OpenSegment& open) {
    const std::size_t genes = pool_.machines_in(open.place) * layout_.per_machine;
    std::uint32_t* in_a = in_a_.data();
    std::uint32_t* const in_b = in_b_.data();
    open.in_a = open.in_b = in_a;
    if (find_suspects(a, b, genes) == open.total) {
        for_each_bit(suspects_.data(), genes,
                     [&](std::size_t at) { *in_a++ = static_cast<std::uint32_t>(at); });
        return;
    }
    open.in_b = in_b;
    std::size_t of_a = 0;
    std::size_t of_b = 0;
    // Every place is written and only some are kept: a branch would be unpredictable.
    for_each_bit(suspects_.data(), genes, [&](std::size_t at) {
        in_a[std::exchange(of_a, of_a + is_open[a[at]])] = static_cast<std::uint32_t>(at);
        in_b[std::exchange(of_b, of_b + is_open[b[at]])] = static_cast<std::uint32_t>(at);
    });
}

const std::uint32_t* OpenPlaces::of_couple(const Parent& a, const Parent& b) {
    by_couple_.make_room({1, most_couple_words_});
    return by_couple_.get({a.birth, b.birth},
                          [&](std::uint32_t* words) { return compare(a, b, 0, pool_.row_length(), words); });
}

const std::uint32_t* OpenPlaces::of_segments(const Parent& a, const Parent& b, std::size_t place) {
    by_segments_.make_room({1, most_segment_words_});
    return by_segments_.get({a.row[place], b.row[place]},
                            [&](std::uint32_t* words) { return compare(a, b, place, place + 1, words); });
}

std::size_t OpenPlaces::compare(const Parent& a, const Parent& b, std::size_t first, std::size_t end,
                                std::uint32_t* words) {
    std::uint32_t* next = words;
    std::uint32_t draws = 0;
    for (std::size_t place = first; place < end; ++place) {
        if (a.row[place] == b.row[place]) {
            draws += pool_[a.row[place]].idle_draws;
            continue;
        }
        const std::size_t machines = pool_.machines_in(place);
        std::uint32_t* const after =
            compare_segments(pool_[a.row[place]].genes(), pool_[b.row[place]].genes(), machines, next);
        next[kPlace] = static_cast<std::uint32_t>(place);
        next[kDraws] = draws;
        for (const std::uint32_t count : std::span(next + kHeader, machines)) draws += shuffle_draws(count);
        next = after;
    }
    next[kPlace] = kEnd;
    next[kDraws] = draws;
    return static_cast<std::size_t>(next - words) + kHeader;
}

std::uint32_t* OpenPlaces::compare_segments(const Gene* a, const Gene* b, std::size_t machines,
                                            std::uint32_t* words) {
    const std::size_t length = layout_.per_machine;
    std::uint32_t* const in_a = words + kHeader + machines;
    std::uint32_t* const in_b = in_b_.data();
    std::size_t total = 0;
    bool apart = false;
    for (std::size_t machine = 0, first = 0; machine < machines; ++machine, first += length) {
        const std::size_t suspects = find_suspects(a + first, b + first, length);
        std::size_t count = suspects;
        if (suspects == length && share_no_job(a + first, b + first)) {
            std::iota(in_a + total, in_a + total + length, first);
        } else {
            count = static_cast<std::size_t>(list_open(a, b, first, in_a + total) - (in_a + total));
        }
        if (count < suspects && !std::exchange(apart, true)) std::copy_n(in_a, total, in_b);
        if (apart) list_open(b, a, first, in_b + total);
        words[kHeader + machine] = static_cast<std::uint32_t>(count);
        total += count;
    }
    if (apart) std::copy_n(in_b, total, in_a + total);
    words[kTotal] = static_cast<std::uint32_t>(total);
    words[kLists] = total == machines * length ? 0 : apart ? 2 : 1;
    for (std::size_t at = 0; at < total; ++at) {
        if (!layout_.is_dummy(a[in_a[at]]) || !layout_.is_dummy(b[in_a[apart ? total + at : at]]))
            return in_a + words[kLists] * total;
    }
    return words;
}

bool OpenPlaces::share_no_job(const Gene* a, const Gene* b) {
    const std::uint32_t mark = new_mark();
    std::uint32_t* const marks = marks_.data();
    const std::size_t length = layout_.per_machine;
#pragma GCC unroll 4
    for (std::size_t place = 0; place < length; ++place) marks[a[place]] = mark;
    marks[layout_.dummy()] = 0;
#pragma GCC unroll 4
    for (std::size_t place = 0; place < length; ++place) {
        if (marks[b[place]] == mark) return false;
    }
    return true;
}

std::uint32_t* OpenPlaces::list_open(const Gene* own, const Gene* other, std::size_t first,
                                     std::uint32_t* places) {
    const std::uint32_t mark = new_mark();
    std::uint32_t* const marks = marks_.data();
    const std::size_t length = layout_.per_machine;
    for_each_bit(suspects_.data(), length, [&](std::size_t at) { marks[other[first + at]] = mark; });
    marks[layout_.dummy()] = 0;
    for (std::size_t word = 0; word * kGenesCompared < length; ++word, first += kGenesCompared) {
        // The bits gather in a register: a store after each look would hold up the next.
        std::uint64_t open = 0;
        for_each_bit(&suspects_[word], 1,
                     [&](std::size_t at) { open |= std::uint64_t{marks[own[first + at]] != mark} << at; });
        for_each_bit(&open, 1, [&](std::size_t at) { *places++ = static_cast<std::uint32_t>(first + at); });
    }
    return places;
}

std::uint32_t OpenPlaces::new_mark() {
    if (++last_mark_ == 0) {
        std::fill(marks_.begin(), marks_.end(), 0);
        last_mark_ = 1;
    }
    return last_mark_;
}

}  // namespace dfga
