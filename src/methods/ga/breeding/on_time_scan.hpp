#pragma once

#include <array>
#include <span>
#include <vector>

#include "methods/ga/layout.hpp"

namespace dfga {

/// Selection fitness (SFF), machine by machine: it is the total weight less the weight that ends on time.
/// Counted that way, a machine is done as soon as its clock passes the latest due date.
class OnTimeScan {
public:
    OnTimeScan(const Problem& problem, const Kernels& kernels);

    /// The weight on time on so many machines, whose genes follow one another.
    [[nodiscard]] Weight operator()(const Gene* genes, std::size_t first_machine,
                                    std::size_t machines) const {
        return scan_(*this, genes, first_machine, machines);
    }
    /// The weight on time in many segments, in the lanes of a vector where the problem's numbers fit those.
    void operator()(std::span<const Gene* const> genes, const std::uint32_t* first_machines,
                    std::size_t machines, Weight* on_time) const;
    [[nodiscard]] Weight total_weight() const { return total_weight_; }

private:
    template <bool Weighted, bool Waits>
    static Weight scan(const OnTimeScan& self, const Gene* genes, std::size_t first_machine,
                       std::size_t machines);

    Weight (*scan_)(const OnTimeScan&, const Gene*, std::size_t, std::size_t);
    std::size_t per_machine_;
    std::uint64_t all_late_from_;
    Weight total_weight_;
    /// By gene, with the dummy last. The last two are empty where the problem has no use for them.
    std::vector<std::uint64_t> processing_;
    /// One past the due date.
    std::vector<std::uint64_t> late_from_;
    std::vector<Weight> weight_;
    std::vector<std::uint64_t> release_;
    /// By machine.
    std::vector<std::uint64_t> ready_;
    /// Null where there are no lanes, or they do not suit. What follows is for that kernel alone.
    void (*scan_in_lanes_)(const SegmentBatch&) = nullptr;
    SffWord late_from_in_lanes_ = 0;
    std::array<std::vector<double>, 2> column_pairs_;
    std::vector<SffWord> ready_in_lanes_;
};

}  // namespace dfga
