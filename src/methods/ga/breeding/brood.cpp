#include "methods/ga/breeding/brood.hpp"

#include <utility>

namespace dfga {

Brood::Waiting::Waiting(std::size_t machines_in_each, std::size_t room)
    : machines(machines_in_each), segments(room), genes(room), first_machines(room), on_time(room) {}

Brood::Brood(SegmentPool& pool, const OnTimeScan& scan)
    : pool_(pool),
      scan_(scan),
      supply_(pool),
      short_place_(pool.row_length() -
                   (pool.machines_in(pool.row_length() - 1) < pool.machines_in(0) ? 1 : 0)),
      waiting_{Waiting(pool.machines_in(0), SegmentPool::kBrood + 2 * pool.row_length()),
               Waiting(pool.machines_in(pool.row_length() - 1), SegmentPool::kBrood + 2)} {}

void Brood::evaluate(Weight worst) {
    for (Waiting& list : waiting_) {
        scan_({list.genes.data(), list.count}, list.first_machines.data(), list.machines,
              list.on_time.data());
        for (std::size_t at = 0, count = list.count; at < count; ++at)
            *list.segments[at].fitness -= pool_[list.segments[at].id].on_time = list.on_time[at];
    }
    for (Waiting& list : waiting_) {
        for (const auto [id, fitness] : std::span(list.segments.data(), std::exchange(list.count, 0)))
            supply_.give_back_if(*fitness > worst, id);
    }
}

}  // namespace dfga
