#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "methods/hybrid/bounds/relaxation.hpp"
#include "methods/hybrid/exact/beam.hpp"

namespace dfga {

/// The beam for jobs with release dates, whose order is open. It gives the machine that is free first its
/// next job. A state is when each machine is free, and which jobs are taken although their windows are still
/// open.
///
/// It runs on the problem's mirror image, so that its first jobs are the schedule's last, and the relaxation
/// can say what is left to collect.
class TimeWindowBeam final : public Beam {
public:
    /// The relaxation must outlive the search.
    TimeWindowBeam(const Problem& problem, const Relaxation& relaxation, std::size_t width);

    std::size_t step(Weight to_beat) override;
    [[nodiscard]] bool finished() const override { return layers_.empty(); }
    [[nodiscard]] Weight bound() const override;
    [[nodiscard]] bool stuck() const override { return !improved_; }
    [[nodiscard]] std::optional<Sequences> schedule() const override;

private:
    /// Jobs are numbered by their latest start, so that those whose chance has passed are a prefix.
    using Rank = std::uint32_t;
    struct Window {
        Time release;
        Time latest_start;
        Time length;
        JobId job;
    };
    struct State {
        std::uint32_t parent;
        Rank job;
        Rank first_open;
        /// The latest earlier state with the same hash of taken jobs.
        std::uint32_t rival;
        std::size_t taken_end;
        Weight on_time;
        /// The weight of the jobs that were passed over and the prices of the open ones, in the prices'
        /// units.
        std::int64_t owed;
    };
    struct Child {
        std::int64_t bound;
        std::uint32_t parent;
        Rank job;
    };
    /// Children whose machines have done about as much.
    struct Layer {
        std::vector<Child> children;
        std::int64_t worst_wanted;
    };

    [[nodiscard]] std::span<const Time> clocks(std::size_t state) const {
        return std::span(clocks_).subspan(state * machines_, machines_);
    }
    [[nodiscard]] std::span<const Rank> taken(std::size_t state) const;
    [[nodiscard]] std::int64_t collectable(Time clock) const {
        return relaxation_.collectable(problem_.size(), horizon_ - clock);
    }
    [[nodiscard]] Rank first_open_at(Time clock, Rank from) const;
    [[nodiscard]] std::int64_t owed_after(std::size_t state, Rank job, Rank first_open) const;
    /// Makes the child a state, unless an earlier one is as good.
    bool admit(const Child& child);
    void branch(std::uint32_t state);
    void offer(const Child& child, double time_used);
    void keep_best(Layer& layer, std::size_t count);

    const Problem& problem_;
    const Relaxation& relaxation_;
    std::size_t width_;
    std::size_t machines_;
    Time horizon_;
    Weight total_weight_;
    double layer_ticks_;
    std::vector<Window> windows_;
    /// By rank: the first release from it on, and what passing over all before it costs beyond their prices.
    std::vector<Time> next_release_;
    std::vector<std::int64_t> regret_before_;

    std::vector<State> states_;
    std::vector<Time> clocks_;
    std::vector<Rank> taken_;
    std::unordered_map<std::uint64_t, std::uint32_t> latest_rival_;
    std::map<std::int64_t, Layer> layers_;
    std::int64_t layer_ = 0;
    std::vector<Rank> candidates_;

    Weight to_beat_;
    std::int64_t least_cut_;
    std::uint32_t best_ = 0;
    bool improved_ = false;
    std::size_t work_ = 0;
};

}  // namespace dfga
