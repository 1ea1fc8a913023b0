#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "io/table/rows.hpp"

namespace dfga {

/// Rows of one kind, which share one warning however many they are.
struct Tally {
    /// In order.
    std::vector<std::size_t> lines;

    void add(std::size_t line) { lines.insert(std::upper_bound(lines.begin(), lines.end(), line), line); }
    explicit operator bool() const { return !lines.empty(); }

    /// "line 3", or "line 3 and 2 more".
    [[nodiscard]] std::string in_words(const Rows& rows) const {
        return rows.line_name(lines.front()) +
               (lines.size() > 1 ? fmt::format(" and {} more", lines.size() - 1) : "");
    }
    [[nodiscard]] std::string place(const Rows& rows) const { return rows.place() + ", " + in_words(rows); }

    /// For --skip-rows or --keep-rows: "3,7-9".
    [[nodiscard]] std::string numbers(const Rows& rows) const {
        std::string text;
        for (std::size_t first = 0, last = 0; first < lines.size(); first = ++last) {
            while (last + 1 < lines.size() && lines[last + 1] == lines[last] + 1) ++last;
            text += fmt::format("{}{}", text.empty() ? "" : ",", rows.number_of(lines[first]));
            if (last > first) text += fmt::format("-{}", rows.number_of(lines[last]));
        }
        return text;
    }
};

}  // namespace dfga
