#pragma once

#include <utility>
#include <vector>

#include "study/variant.hpp"

namespace dfga {

/// The variants that a report compares, by their places: methods and mating rules with each other at the same
/// setting, and each setting with the first of its kind.
std::vector<std::pair<std::size_t, std::size_t>> pairs_to_compare(const std::vector<Variant>& variants);

}  // namespace dfga
