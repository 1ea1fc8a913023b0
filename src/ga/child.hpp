#pragma once

#include "ga/on_time_scan.hpp"
#include "ga/parent.hpp"

namespace dfga {

/// A chromosome while it is bred. It starts as a copy of a parent, and gets a segment of its own when it
/// first changes one.
class Child {
public:
    Child(SegmentPool& pool, SegmentPool::Supply& supply)
        : pool_(pool), supply_(supply), own_(pool.row_length()) {}

    /// Its segments' numbers go into `row`.
    void start_as(const Parent& model, SegmentId* row) {
        model_ = model.row;
        fitness_ = model.fitness;
        row_ = row;
        owned_ = 0;
        pool_.copy_row(model.row, row);
    }

    /// A segment of its own for a place that had none, with nothing written.
    GeneSegment& replace(std::size_t place) {
        const SegmentId id = row_[place] = supply_.take();
        own_[owned_++] = {id, static_cast<std::uint32_t>(place)};
        fitness_ += pool_[model_[place]].on_time;
        return pool_[id];
    }

    /// The segment at this place, to be changed.
    GeneSegment& edit(std::size_t place) {
        if (row_[place] == model_[place]) pool_.copy(pool_[model_[place]], replace(place));
        return pool_[row_[place]];
    }

    /// Its fitness. Called once, after the last change.
    Weight evaluate(const OnTimeScan& scan) {
        for (const auto [id, place] : std::span(own_.data(), owned_)) {
            GeneSegment& segment = pool_[id];
            fitness_ -= segment.on_time =
                scan(segment.genes(), pool_.first_machine(place), pool_.machines_in(place));
        }
        return fitness_;
    }

    /// Frees its own segments.
    void discard() {
        while (owned_ > 0) supply_.give_back(own_[--owned_].id);
    }

private:
    struct Own {
        SegmentId id;
        std::uint32_t place;
    };

    SegmentPool& pool_;
    SegmentPool::Supply& supply_;
    const SegmentId* model_ = nullptr;
    /// As if nothing were on time in its own segments, until they are evaluated.
    Weight fitness_ = 0;
    SegmentId* row_ = nullptr;
    Buffer<Own> own_;
    std::size_t owned_ = 0;
};

}  // namespace dfga
