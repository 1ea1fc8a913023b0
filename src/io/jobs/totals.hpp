#pragma once

#include <cstdint>

#include "io/roles/layout.hpp"
#include "model/exact.hpp"

namespace dfga {

enum class TotalsLabel {
    none,
    /// As in "Total week 12", or a customer's name.
    among_words,
    alone,
};

/// What the id, or else the row's first cell, says.
TotalsLabel totals_label(const Row& row, const TableLayout& layout);

/// Adds up processing times, and knows a sum of them even if it or they were rounded for display.
class RunningSum {
public:
    void add(Decimal value);
    [[nodiscard]] bool matches(Decimal total, TotalsLabel label) const;

private:
    Int128 sum_ = 0;
    std::int64_t count_ = 0;
    int places_ = 0;
};

}  // namespace dfga
