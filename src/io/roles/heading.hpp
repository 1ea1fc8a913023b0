#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace dfga {

/// What a column holds. The model cannot honour the last three, so their values must be zero or empty.
enum class Role { job, processing_time, due_date, weight, release_date, setup_time, predecessors };

inline constexpr std::array kRoleNames = {"job",          "processing time", "due date",    "weight",
                                          "release date", "setup time",      "predecessors"};

constexpr const char* role_name(Role role) {
    return kRoleNames.at(static_cast<std::size_t>(role));
}

struct Heading {
    Role role;
    /// Among columns that could be the id, the lowest is taken: "job" before "name".
    std::size_t preference;
    /// "hours" for "(h)" or "_hrs"; empty if none is given.
    std::string_view unit;
};

/// Understands the usual spellings, whatever their case, punctuation and unit.
std::optional<Heading> recognise_heading(std::string_view text);

}  // namespace dfga
