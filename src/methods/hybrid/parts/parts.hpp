#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "methods/hybrid/part.hpp"
#include "methods/hybrid/search_state.hpp"

namespace dfga {

using Parts = std::vector<std::unique_ptr<Part>>;

// Each adds those of its parts that support the problem and are switched on. The state has its root
// relaxation.

void add_stepwise_parts(const SearchState& state, Parts& parts);
/// For side constraints.
void add_sequencing_parts(const SearchState& state, Parts& parts);
void add_column_generation(const SearchState& state, Parts& parts);
void add_packing(const SearchState& state, Parts& parts);
void add_annealing(const SearchState& state, Parts& parts);
void add_children(const SearchState& state, Parts& parts);

}  // namespace dfga
