#include "methods/ga/segment_pool.hpp"

#include <limits>

#include "dfga/error.hpp"

namespace dfga {
namespace {

/// How many numbers a supply looks at in one go.
constexpr std::size_t kBatch = 64;

std::size_t machines_per_segment(const Layout& layout, SegmentPool::Size size) {
    return std::clamp<std::size_t>(size.genes_per_segment / layout.per_machine, 1, layout.machines);
}

std::size_t stride_of(const Layout& layout, SegmentPool::Size size) {
    const std::size_t genes = machines_per_segment(layout, size) * layout.per_machine;
    return ceil_div(sizeof(GeneSegment) + genes * sizeof(Gene), kCacheLine) * kCacheLine;
}

/// A collection reads every row. After so many new segments, that is a small part of the work.
std::size_t allowance_for(const Layout& layout, SegmentPool::Size size) {
    return size.parents * SegmentPool::row_length(layout, size) / 4;
}

std::size_t supply_size(std::size_t row_length) {
    return kBatch + SegmentPool::kBrood + 2 * row_length;
}

std::size_t capacity_for(const Layout& layout, SegmentPool::Size size) {
    const std::size_t needed = (size.parents + size.children) * SegmentPool::row_length(layout, size) +
                               allowance_for(layout, size) +
                               size.threads * supply_size(SegmentPool::row_length(layout, size));
    return ceil_div(needed, kBatch) * kBatch;
}

}  // namespace

SegmentPool::Supply::Supply(SegmentPool& pool) : pool_(pool), free_(supply_size(pool.row_length_)) {}

void SegmentPool::Supply::refill() {
    std::size_t count = 0;
    while (count == 0) {
        const std::size_t first = pool_.next_.fetch_add(kBatch, std::memory_order_relaxed);
        const std::uint8_t* const in_use = &pool_.in_use_[first];
        for (std::size_t at = kBatch; at-- > 0;) {
            free_[count] = static_cast<SegmentId>(first + at);
            count += 1 - in_use[at];
        }
    }
    pool_.taken_.fetch_add(count, std::memory_order_relaxed);
    count_ = count;
}

SegmentPool::SegmentPool(const Layout& layout, Size size)
    : layout_(layout),
      machines_(machines_per_segment(layout, size)),
      row_length_(row_length(layout, size)),
      stride_(stride_of(layout, size)),
      allowance_(allowance_for(layout, size)) {
    const std::size_t capacity = capacity_for(layout, size);
    if (capacity > std::numeric_limits<SegmentId>::max())
        throw InputError("the population has too many genes; lower --population or --couples");
    // Vector loads may reach past the last gene.
    memory_ = Buffer<std::byte>(capacity * stride_ + kCacheLine);
    in_use_.resize(capacity);
    for (std::size_t machine = 0; machine < layout.machines; ++machine)
        place_of_.push_back(static_cast<std::uint32_t>(machine / machines_));
}

double SegmentPool::bytes(const Layout& layout, Size size) {
    return static_cast<double>(capacity_for(layout, size)) * static_cast<double>(stride_of(layout, size) + 1);
}

std::size_t SegmentPool::row_length(const Layout& layout, Size size) {
    return ceil_div(layout.machines, machines_per_segment(layout, size));
}

void SegmentPool::find_machines(const SegmentId* row, MachineId* machine_of) const {
    for_machines_of(row, [=](std::size_t machine, std::span<const Gene> genes) {
        for (const Gene gene : genes) machine_of[gene] = static_cast<MachineId>(machine);
    });
}

void SegmentPool::count_idle_draws(GeneSegment& segment, std::size_t place) const {
    const Gene dummy = layout_.dummy();
    const Gene* gene = segment.genes();
    std::size_t draws = 0;
    for (std::size_t left = machines_in(place); left > 0; --left) {
        std::uint32_t dummies = 0;
        for (const Gene* const end = gene + layout_.per_machine; gene != end; ++gene)
            dummies += *gene == dummy ? 1 : 0;
        draws += shuffle_draws(dummies);
    }
    segment.idle_draws = static_cast<std::uint32_t>(draws);
}

void SegmentPool::collect(std::span<SegmentId* const> rows) {
    std::fill(in_use_.begin(), in_use_.end(), 0);
    std::uint8_t* const in_use = in_use_.data();
    const std::size_t length = row_length_;
    for (const SegmentId* const row : rows) {
        for (std::size_t place = 0; place < length; ++place) in_use[row[place]] = 1;
    }
    next_ = taken_ = 0;
}

}  // namespace dfga
