#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <string>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// Rows of one kind, which share one warning however many they are.
struct Tally {
    std::size_t count = 0;
    std::size_t first_line = 0;

    void add(std::size_t line) {
        if (count++ == 0 || line < first_line) first_line = line;
    }

    /// "line 3", or "line 3 and 2 more".
    [[nodiscard]] std::string lines(const Rows& rows) const {
        return rows.line_name(first_line) + (count > 1 ? fmt::format(" and {} more", count - 1) : "");
    }

    void warn(const Rows& rows, std::string_view text, std::vector<std::string>& warnings) const {
        if (count > 0) warnings.push_back(fmt::format("{}, {}: {}", rows.place(), lines(rows), text));
    }
};

}  // namespace dfga
