#pragma once

#include <bitset>
#include <cstdint>

#include "methods/hybrid/tuning/schedules.hpp"
#include "methods/presolve/presolve.hpp"
#include "support/names.hpp"

namespace dfga {

/// What the search can do without, so that what each is worth can be measured.
enum class Component : std::uint8_t {
    simpler_problems,
    pooling,
    compulsory_flow,
    energy_intervals,
    core_search,
    energy_tree,
    bottlenecks,
    time_indexed,
    exact_search,
    column_generation,
    diving,
    packing,
    annealing,
    margins,
    children,
    subset_exchange,
    assignment_tree,
    augmented_lagrangian,
    reassignment,
    breakout,
    resequencing,
    paths,
    deadline_rows,
    deadline_annealing,
};
template <>
inline constexpr std::array kNames<Component> = {"simpler-problems", "pooling",
                                                 "compulsory-flow",  "energy-intervals",
                                                 "core-search",      "energy-tree",
                                                 "bottlenecks",      "time-indexed",
                                                 "exact-search",     "column-generation",
                                                 "diving",           "packing",
                                                 "annealing",        "margins",
                                                 "children",         "subset-exchange",
                                                 "assignment-tree",  "augmented-lagrangian",
                                                 "reassignment",     "breakout",
                                                 "resequencing",     "paths",
                                                 "deadline-rows",    "deadline-annealing"};

/// All are on unless turned off.
class Switches {
public:
    /// Tests lower it, to reach what lies beyond.
    std::size_t most_modes = ModeLimits().most_modes;
    /// Tests raise it, to reach the replicas of a long search in a short one.
    std::size_t first_width = 1;

    void turn_off(Component component) { off_.set(static_cast<std::size_t>(component)); }
    [[nodiscard]] bool has(Component component) const {
        return !off_.test(static_cast<std::size_t>(component));
    }

private:
    std::bitset<kNames<Component>.size()> off_;
};

}  // namespace dfga
