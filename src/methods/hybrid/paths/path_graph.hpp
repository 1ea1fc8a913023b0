#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/side_constraints.hpp"

namespace dfga {

/// A problem with side constraints as one machine sees it, once the tardy jobs that need not run are left
/// out. Those could have shortened a set-up, so each set-up here is the shortest way through any of them.
///
/// Jobs are of one *kind* if they have the same set-ups, and machines of one *class* if they differ only in
/// how they start. Of two jobs of a kind that follow each other, the one with the earlier limit can go first
/// unless it is not yet released: so some optimal schedule keeps to that.
class PathGraph {
public:
    /// A job that is on time, or one that is tardy and keeps its deadline.
    struct Mode {
        JobId job;
        std::uint32_t kind;
        Time length;
        Time release;
        Time limit;
        Weight cost;
    };
    struct MachineClass {
        /// One of them.
        std::size_t machine;
        /// By kind and then by limit.
        std::vector<Mode> modes = {};
        /// By kind: where its modes begin, and at the end their number.
        std::vector<std::uint32_t> first_mode = {};
        /// By the kind before and the one after.
        std::vector<Time> shortest = {};
        /// By kind: its shortest job, or kNoDeadline if the machine can make none.
        std::vector<Time> least_length = {};
        /// Whether any way through other jobs is shorter than the set-up that it avoids.
        bool has_detours = false;
    };

    /// Empty if the problem has too many jobs, kinds or classes.
    static std::optional<PathGraph> of(const Problem& problem);

    [[nodiscard]] std::size_t kinds() const { return example_.size(); }
    [[nodiscard]] std::uint32_t kind_of(JobId job) const { return kind_of_[job]; }
    /// One of its jobs.
    [[nodiscard]] JobId example(std::size_t kind) const { return example_[kind]; }
    [[nodiscard]] const std::vector<MachineClass>& classes() const { return classes_; }
    [[nodiscard]] std::size_t machines() const { return class_of_.size(); }
    [[nodiscard]] std::size_t class_of(std::size_t machine) const { return class_of_[machine]; }
    /// By kind: the shortest ways from that kind, or with kinds() from how the machine starts.
    [[nodiscard]] std::span<const Time> setups_from(std::size_t machine, std::size_t kind) const;

private:
    void add_modes(const Problem& problem, MachineClass& own) const;
    void add_shortest_ways(const SideConstraints& side, MachineClass& own) const;
    void add_first_ways(const SideConstraints& side, std::size_t machine);

    std::vector<std::uint32_t> kind_of_;
    std::vector<JobId> example_;
    std::vector<MachineClass> classes_;
    std::vector<std::size_t> class_of_;
    /// By machine and kind.
    std::vector<Time> first_ways_;
};

}  // namespace dfga
