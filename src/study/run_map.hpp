#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/grid.hpp"

namespace dfga {

/// Where the runs of one plan are among those of another, which numbers them differently.
class RunMap {
public:
    /// Both grids must outlive it, and have the same seed and generator.
    RunMap(const Grid& from, const Grid& to);

    [[nodiscard]] const Grid& from() const { return from_; }
    /// Empty for a run that the other plan lacks.
    [[nodiscard]] std::optional<std::uint64_t> operator()(std::uint64_t number) const;
    /// One of those, if there is any.
    [[nodiscard]] std::optional<Run> any_lost() const;

private:
    const Grid& from_;
    const Grid& to_;
    /// By group. Empty if the plans are the same.
    std::vector<std::optional<std::size_t>> groups_;
};

}  // namespace dfga
