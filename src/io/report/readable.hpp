#pragma once

#include "io/report/format.hpp"
#include "io/report/solved.hpp"

namespace dfga {

// A plan that check could not read again is refused before the search.

/// Throws InputError if that holds for a plan of these jobs in that format.
void require_readable(Format format, const Instance& instance, const Shop& shop);

/// What a format makes of a plan's parts.
struct PlanEncoding {
    /// The most bytes that a row takes beyond its fields, and a field beyond its value.
    std::size_t row_bytes;
    std::size_t field_bytes;
    /// The bytes for an id or a machine's name. Throws InputError with the cause alone.
    std::size_t (*name_bytes)(const std::string& name);
    /// For what else the file holds.
    std::size_t other_bytes = 0;
};

void require_readable(const char* extension, const PlanEncoding& encoding, const Instance& instance,
                      const Shop& shop);

}  // namespace dfga
