#pragma once

#include <string>
#include <vector>

#include "io/roles/layout.hpp"

namespace dfga {

/// The rows that --skip-where leaves out.
class SkippedValues {
public:
    /// The two sides of HEADER=VALUE. Throws InputError with the cause alone.
    static std::pair<std::string, std::string> parse(const std::string& text);

    /// Marks the columns as consulted. Throws InputError for a header that the table lacks.
    SkippedValues(const std::vector<std::string>& texts, TableLayout& layout);

    /// Whatever the letter case.
    [[nodiscard]] bool has(const Row& row) const;

private:
    std::vector<std::pair<std::size_t, std::string>> values_;
};

}  // namespace dfga
