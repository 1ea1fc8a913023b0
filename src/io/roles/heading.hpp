#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/notation/role.hpp"

namespace dfga {

/// What a column's title says.
struct Heading {
    std::optional<Role> role;
    Certainty certainty = Certainty::guess;
    /// Among columns that could be the id, the lowest is taken.
    std::size_t preference = 0;
    /// "hours" for "(h)" or "_hrs"; empty if none is given.
    std::string_view unit;
    bool per_piece = false;
};

/// Understands the vocabulary's names, whatever their case, accents, punctuation and unit.
Heading read_heading(std::string_view title);

/// The role among a job's rules that the title names, with or without a unit.
std::optional<Role> rule_named(std::string_view title);

/// Whether the title's brackets hold the role's own symbol, as in "Due date (dj)".
bool has_symbol(std::string_view title, Role role);

/// The words in the title's brackets that are no unit, no name of the role and nothing harmless. For a time,
/// also a number that it is said to be per.
std::vector<std::string> unexplained_words(std::string_view title, Role role);

/// The unit of time, if the title names pieces in a time rather than a time: "hours" for "Hourly rate" or
/// "pcs/h", and for a plain "Rate". Otherwise empty.
std::string_view rate_unit(std::string_view title);

/// Whether the title is a name as it stands, with no other words but a unit.
bool is_plain_name(std::string_view title, Certainty loosest);

}  // namespace dfga
