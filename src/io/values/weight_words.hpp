#pragma once

#include <map>
#include <string>
#include <vector>

#include "dfga/decimal.hpp"
#include "io/table/rows.hpp"

namespace dfga {

/// What --weight-of says that the words in the weight's column weigh.
class WeightWords {
public:
    /// Each text is VALUE=WEIGHT, and a later one wins. Throws InputError with the cause alone.
    explicit WeightWords(const std::vector<std::string>& texts);

    [[nodiscard]] bool empty() const { return weights_.empty(); }
    /// Whatever the letter case. Empty for a number that stands for itself, as it does unless some number has
    /// a weight. Throws InputError, with the cause alone, for any other value without one.
    [[nodiscard]] std::optional<Decimal> weight_of(const Cell& cell) const;

private:
    std::map<std::string, Decimal> weights_;
    bool has_numbers_ = false;
};

}  // namespace dfga
