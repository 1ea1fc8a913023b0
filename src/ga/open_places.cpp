#include "ga/open_places.hpp"

#include <algorithm>
#include <bit>
#include <limits>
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
      machine_at_(pool.genes_per_segment()),
      marks_(layout.jobs + 1) {
    for (std::size_t place = 0; place < machine_at_.size(); ++place)
        machine_at_[place] = static_cast<std::uint32_t>(place / layout.per_machine);
}

double OpenPlaces::bytes(const Layout& layout, std::size_t couples) {
    return static_cast<double>(sizeof(std::uint32_t) *
                               (memo_size(layout, couples).words + 2 * layout.jobs + 5 * layout.per_machine));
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
    const std::size_t genes = machines * layout_.per_machine;
    std::uint32_t* const counts = words + kHeader;
    std::uint32_t* const in_a = counts + machines;
    const std::size_t suspects = find_suspects(a, b, genes);
    if (suspects == genes && share_no_job(a, b, genes)) {
        std::fill_n(counts, machines, layout_.per_machine);
        words[kTotal] = static_cast<std::uint32_t>(genes);
        words[kLists] = 0;
        return in_a;
    }
    const std::size_t total = list_open(a, b, genes, in_a);
    for (std::size_t machine = 0, at = 0, end = 0; machine < machines; ++machine) {
        const std::size_t first = at;
        end += layout_.per_machine;
        if (machine + 1 == machines) at = total;
        while (at < total && in_a[at] < end) ++at;
        counts[machine] = static_cast<std::uint32_t>(at - first);
    }
    const bool apart = total < suspects;
    if (apart) std::copy_n(in_b_.data(), total, in_a + total);
    words[kTotal] = static_cast<std::uint32_t>(total);
    words[kLists] = apart ? 2 : 1;
    for (std::size_t at = 0; at < total; ++at) {
        if (!layout_.is_dummy(a[in_a[at]]) || !layout_.is_dummy(b[in_b_[at]]))
            return in_a + words[kLists] * total;
    }
    return words;
}

bool OpenPlaces::share_no_job(const Gene* a, const Gene* b, std::size_t genes) {
    std::uint32_t mark = new_mark();
    auto* const marks = marks_.data();
    const std::size_t length = layout_.per_machine;
    for (const Gene* const end = a + genes; a != end; a += length, b += length, ++mark) {
#pragma GCC unroll 4
        for (std::size_t place = 0; place < length; ++place) marks[a[place]][0] = mark;
        marks[layout_.dummy()] = {};
#pragma GCC unroll 4
        for (std::size_t place = 0; place < length; ++place) {
            if (marks[b[place]][0] == mark) return false;
        }
    }
    return true;
}

std::size_t OpenPlaces::list_open(const Gene* a, const Gene* b, std::size_t genes, std::uint32_t* in_a) {
    const std::uint32_t first_mark = new_mark();
    auto* const marks = marks_.data();
    const std::uint32_t* const machine_at = machine_at_.data();
    for_each_bit(suspects_.data(), genes,
                 [&](std::size_t at) { marks[a[at]][0] = marks[b[at]][1] = first_mark + machine_at[at]; });
    marks[layout_.dummy()] = {};
    std::uint32_t* const in_b = in_b_.data();
    std::size_t of_a = 0;
    std::size_t of_b = 0;
    // Every place is written and only some are kept: a branch would be unpredictable.
    for_each_bit(suspects_.data(), genes, [&](std::size_t at) {
        const std::uint32_t machine = machine_at[at];
        const std::uint32_t open_in_a = marks[a[at]][1] != first_mark + machine ? 1 : 0;
        const std::uint32_t open_in_b = marks[b[at]][0] != first_mark + machine ? 1 : 0;
        in_a[of_a] = in_b[of_b] = static_cast<std::uint32_t>(at);
        of_a += open_in_a;
        of_b += open_in_b;
    });
    return of_a;
}

std::uint32_t OpenPlaces::new_mark() {
    const std::uint32_t machines = machine_at_.back() + 1;
    if (next_mark_ > std::numeric_limits<std::uint32_t>::max() - machines) {
        std::fill(marks_.begin(), marks_.end(), std::array<std::uint32_t, 2>{});
        next_mark_ = 1;
    }
    return std::exchange(next_mark_, next_mark_ + machines);
}

}  // namespace dfga
