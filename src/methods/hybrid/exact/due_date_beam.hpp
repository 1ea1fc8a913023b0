#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "methods/hybrid/bounds/relaxation.hpp"
#include "methods/hybrid/exact/beam.hpp"
#include "model/exact.hpp"

namespace dfga {

/// The beam for jobs that run in due-date order, which it decides from the last to the first. A state is the
/// tardy weight so far and the time by which each machine must be done with the jobs still to decide.
class DueDateBeam final : public Beam {
public:
    /// The relaxation must outlive the search. At the jobs marked as `easy`, if any, the beam is narrower.
    DueDateBeam(const Problem& problem, const Relaxation& relaxation, std::size_t width,
                std::vector<bool> easy = {});

    std::size_t step(Weight to_beat) override;
    [[nodiscard]] bool finished() const override { return undecided_ == 0 || stuck_; }
    [[nodiscard]] Weight bound() const override;
    /// Whether further steps could raise the bound.
    [[nodiscard]] bool can_rise() const { return least_kept_ < least_cut_; }
    [[nodiscard]] bool stuck() const override { return stuck_; }
    /// If stuck, the last best state with the remaining jobs squeezed in: often a few swaps from a schedule.
    [[nodiscard]] std::optional<Sequences> schedule() const override;

private:
    /// A state's parent, and the place among its sorted limits of the machine that took the job, or kTardy.
    struct Link {
        std::uint32_t parent;
        std::uint32_t place;
    };
    /// What a state's machines add up to.
    struct Sums {
        Int128 collectable;
        std::uint64_t room;
        std::uint64_t hash;
    };
    struct Child {
        std::int64_t bound;
        Weight cost;
        std::uint64_t room;
        std::uint64_t hash;
        Link link;
    };
    /// The states kept that have one tardy weight.
    struct Stratum {
        Weight cost;
        std::size_t quota;
        std::vector<std::uint32_t> states;
    };
    static constexpr auto kTardy = static_cast<std::uint32_t>(-1);

    /// A limit as far as the jobs before this one can use it.
    [[nodiscard]] Time usable(std::size_t job, Time limit) const {
        return limit < shortest_[job] ? 0 : std::min(limit, reach_[job]);
    }
    [[nodiscard]] Sums sums_of(Time limit) const;
    void branch(std::uint32_t parent);
    void select();
    Stratum* stratum_of(Weight cost);
    /// Adds the child to the next layer unless a state there is as good. Returns false if that needs room.
    bool admit(const Child& child, Stratum* stratum, bool room_left);

    const Problem& problem_;
    const Relaxation& relaxation_;
    std::size_t full_width_;
    std::vector<bool> easy_;
    std::size_t width_ = 0;
    std::size_t machines_;
    /// By job: the most that the jobs before it can load a machine, and the shortest of them.
    std::vector<Time> reach_;
    std::vector<Time> shortest_;
    /// The number of jobs still to decide.
    std::size_t undecided_;
    std::int64_t prices_left_;
    bool stuck_ = false;
    Weight to_beat_ = 0;
    std::int64_t least_cut_;
    std::int64_t least_kept_ = 0;

    std::vector<Time> limits_;  ///< [state][machine], ascending within a state.
    std::vector<Time> next_limits_;
    std::vector<Weight> costs_;
    std::vector<std::vector<Link>> links_;
    std::vector<Child> children_;
    std::vector<Sums> parts_;
    std::vector<Stratum> strata_;
    std::size_t strata_used_ = 0;
};

}  // namespace dfga
