#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace dfga {

/// What a column holds.
enum class Role : std::uint8_t {
    // These make the jobs.
    job,
    processing_time,
    due_date,
    weight,
    release_date,
    quantity,
    eligible_machines,
    // These make their rules. But for the last, no heading has them: they go to columns that are left over.
    family,
    hard_deadline,
    must_be_on_time,
    fixed_start,
    remaining_time,
    setup_time,
    // The model has no place for these, so the user hears of them.
    predecessors,
    machine,
    work_centre,
    priority,
    mass,
    status,
    start,
    time_unit,
};

inline constexpr std::array kRoleNames = {
    "job",         "processing time",   "due date",        "weight",        "release date",
    "quantity",    "eligible machines", "family",          "hard deadline", "must be on time",
    "fixed start", "remaining time",    "setup time",      "predecessors",  "machine",
    "work centre", "priority",          "physical weight", "status",        "start",
    "unit"};

/// As flags spell the roles that make the jobs.
inline constexpr std::array kRoleFlags = {
    "job",         "processing_time",   "due_date",  "weight",        "release_date",
    "quantity",    "eligible_machines", "family",    "hard_deadline", "must_be_on_time",
    "fixed_start", "remaining_time",    "setup_time"};

/// The roles whose cells are numbers or times.
inline constexpr std::array kValueRoles = {Role::processing_time, Role::due_date,       Role::weight,
                                           Role::release_date,    Role::quantity,       Role::hard_deadline,
                                           Role::fixed_start,     Role::remaining_time, Role::setup_time};

constexpr bool makes_rules(Role role) {
    return role >= Role::family && role <= Role::setup_time;
}

/// Whether its times are lengths, and not points in time.
constexpr bool is_length(Role role) {
    return role == Role::processing_time || role == Role::remaining_time || role == Role::setup_time;
}

/// Whether a date without a time means the end of that day.
constexpr bool is_end(Role role) {
    return role == Role::due_date || role == Role::hard_deadline;
}

constexpr const char* role_name(Role role) {
    return kRoleNames.at(static_cast<std::size_t>(role));
}

constexpr const char* role_flag(Role role) {
    return kRoleFlags.at(static_cast<std::size_t>(role));
}

/// How surely a heading names its role. The surest column gets the role.
enum class Certainty : std::uint8_t {
    /// The names that every release reads. The list is closed, so that no stored file changes its meaning.
    standard,
    /// Another name, or a name with words such as "estimated" round it.
    name,
    /// A telling word among unknown ones.
    keyword,
    /// Used for want of better, and with a warning.
    guess,
};

}  // namespace dfga
