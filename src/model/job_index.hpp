#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "dfga/instance.hpp"

namespace dfga {

/// Finds jobs by id. A flat table: a node-based map would take most of the time to read a million jobs.
class JobIndex {
public:
    explicit JobIndex(std::span<const Job> jobs);

    [[nodiscard]] std::optional<std::size_t> find(std::string_view id) const;
    /// The first two jobs that share an id.
    [[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> repeat() const { return repeat_; }

private:
    struct Slot {
        std::uint32_t hash = 0;
        std::uint32_t job_plus_one = 0;
    };
    [[nodiscard]] std::size_t probe(std::string_view id, std::uint32_t hash) const;

    std::span<const Job> jobs_;
    std::vector<Slot> slots_;
    std::optional<std::pair<std::size_t, std::size_t>> repeat_;
};

}  // namespace dfga
