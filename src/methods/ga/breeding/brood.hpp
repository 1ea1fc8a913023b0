#pragma once

#include <array>

#include "methods/ga/breeding/on_time_scan.hpp"
#include "methods/ga/breeding/parent.hpp"

namespace dfga {

/// One thread's children, from their birth until their new segments have been scanned. That is done for many
/// at once, so that it fills the lanes.
class Brood {
public:
    /// It starts as a copy of its model, and gets a segment of its own when it first changes one.
    struct Child {
        const SegmentId* model;
        SegmentId* row;
        /// Until the scan, as if nothing were on time in its own segments.
        Weight* fitness;
    };

    Brood(SegmentPool& pool, const OnTimeScan& scan);

    Child start_as(const Parent& model, SegmentId* row, Weight& fitness) const {
        pool_.copy_row(model.row, row);
        fitness = model.fitness;
        return {model.row, row, &fitness};
    }

    /// A segment of the child's own for a place that had none, with nothing written.
    GeneSegment& replace(const Child& child, std::size_t place) {
        const SegmentId id = child.row[place] = supply_.take();
        Waiting& list = waiting_[place == short_place_ ? 1 : 0];
        const std::size_t at = list.count++;
        list.segments[at] = {id, child.fitness};
        list.genes[at] = pool_[id].genes();
        list.first_machines[at] = static_cast<std::uint32_t>(pool_.first_machine(place));
        *child.fitness += pool_[child.model[place]].on_time;
        return pool_[id];
    }

    /// The child's segment at this place, to be changed.
    GeneSegment& edit(const Child& child, std::size_t place) {
        if (child.row[place] == child.model[place])
            pool_.copy(pool_[child.model[place]], replace(child, place));
        return pool_[child.row[place]];
    }

    /// Whether evaluate() must come before the next couple.
    [[nodiscard]] bool full() const { return waiting_[0].count + waiting_[1].count >= SegmentPool::kBrood; }
    /// Completes each child's fitness, and frees the own segments of those that are worse than `worst`.
    void evaluate(Weight worst);
    /// After the pool's collect().
    void restock() { supply_.reset(); }

private:
    struct Own {
        SegmentId id;
        Weight* fitness;
    };
    /// Segments of equally many machines.
    struct Waiting {
        Waiting(std::size_t machines_in_each, std::size_t room);

        std::size_t machines;
        std::size_t count = 0;
        Buffer<Own> segments;
        Buffer<const Gene*> genes;
        Buffer<std::uint32_t> first_machines;
        Buffer<Weight> on_time;
    };

    SegmentPool& pool_;
    const OnTimeScan& scan_;
    SegmentPool::Supply supply_;
    /// The last place if it has fewer machines than the others, and else none.
    std::size_t short_place_;
    /// The waiting segments of the other places, and of that one.
    std::array<Waiting, 2> waiting_;
};

}  // namespace dfga
