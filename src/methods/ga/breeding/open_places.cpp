#include "methods/ga/breeding/open_places.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace dfga {
namespace {

constexpr std::size_t kSlotsPerPlace = 1024;
constexpr std::size_t kMostSlots = 1U << 16U;

template <class Visit>
void for_each_bit(const std::uint64_t* bits, std::size_t count, Visit visit) {
    for (std::size_t first = 0; first < count; first += kGenesCompared) {
        for (std::uint64_t left = *bits++; left != 0; left &= left - 1)
            visit(first + static_cast<unsigned>(std::countr_zero(left)));
    }
}

}  // namespace

OpenPlaces::OpenPlaces(const Layout& layout, const SegmentPool& pool, const Kernels& kernels)
    : layout_(layout),
      pool_(pool),
      kernels_(kernels),
      slot_mask_(std::bit_ceil(std::min(kSlotsPerPlace * pool.row_length(), kMostSlots)) - 1),
      disjoint_(slot_mask_ + 1),
      lengths_(pool.machines_in(0), static_cast<std::uint32_t>(layout.per_machine)),
      counts_(pool.machines_in(0)),
      suspects_(ceil_div(pool.genes_per_segment(), kGenesCompared)),
      in_a_(pool.genes_per_segment() + 1),
      in_b_(pool.genes_per_segment() + 1),
      machine_at_(pool.genes_per_segment()),
      marks_(layout.jobs + 1) {
    for (std::size_t place = 0; place < machine_at_.size(); ++place)
        machine_at_[place] = static_cast<std::uint32_t>(place / layout.per_machine);
}

double OpenPlaces::bytes(const Layout& layout) {
    return static_cast<double>(sizeof(std::uint32_t) *
                               (2 * layout.genes + 5 * layout.per_machine + 4 * kMostSlots));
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

OpenSegment OpenPlaces::find(const GeneSegment& a, const GeneSegment& b, std::size_t place,
                             std::size_t& draws) {
    const std::size_t machines = pool_.machines_in(place);
    const std::size_t genes = machines * layout_.per_machine;
    if (all_open(a, b) ||
        (find_suspects(a.genes(), b.genes(), genes) == genes && share_no_job(a.genes(), b.genes(), genes))) {
        disjoint_[slot_of(a, b)] = {a.assignment, b.assignment};
        draws += genes - machines;
        return {place, 0, genes, lengths_.data(), nullptr, nullptr};
    }
    std::fill_n(counts_.data(), machines, 0);
    const std::size_t total = list_open(a.genes(), b.genes(), genes);
    for (const std::uint32_t count : std::span(counts_.data(), machines)) draws += shuffle_draws(count);
    return {place, 0, total, counts_.data(), in_a_.data(), in_b_.data()};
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

std::size_t OpenPlaces::list_open(const Gene* a, const Gene* b, std::size_t genes) {
    const std::uint32_t first_mark = new_mark();
    auto* const marks = marks_.data();
    const std::uint32_t* const machine_at = machine_at_.data();
    for_each_bit(suspects_.data(), genes,
                 [&](std::size_t at) { marks[a[at]][0] = marks[b[at]][1] = first_mark + machine_at[at]; });
    marks[layout_.dummy()] = {};
    std::uint32_t* const in_a = in_a_.data();
    std::uint32_t* const in_b = in_b_.data();
    std::uint32_t* const counts = counts_.data();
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
        counts[machine] += open_in_a;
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
