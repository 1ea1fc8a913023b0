#pragma once

#include "methods/ga/breeding/on_time_scan.hpp"
#include "methods/ga/segment_pool.hpp"

namespace dfga {

/// Stores the numbered one of the first chromosomes of a new pool, which share nothing, and returns its
/// fitness. `write(first, end, genes)` gives the genes of a range of machines. The pool's collect() must
/// follow the last of them.
template <class Write>
Weight store_founder(SegmentPool& pool, const OnTimeScan& scan, std::size_t number, SegmentId* row,
                     Write write) {
    Weight fitness = scan.total_weight();
    for (std::size_t place = 0; place < pool.row_length(); ++place) {
        row[place] = static_cast<SegmentId>(number * pool.row_length() + place);
        GeneSegment& segment = pool[row[place]];
        const std::size_t first = pool.first_machine(place);
        write(first, first + pool.machines_in(place), segment.genes());
        segment.assignment = row[place];
        pool.count_idle_draws(segment, place);
        segment.on_time = scan(segment.genes(), first, pool.machines_in(place));
        fitness -= segment.on_time;
    }
    return fitness;
}

}  // namespace dfga
