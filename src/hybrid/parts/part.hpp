#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "hybrid/search_state.hpp"

namespace dfga {

/// One of the searches that run side by side in each generation. Every task has a counted amount of work and
/// a random stream of its own, so threads never change the result.
class Part {
public:
    /// The tasks of a round may run at once, and wait for those of the round before.
    struct Shape {
        std::string_view name;
        std::size_t tasks = 1;
        std::size_t rounds = 1;
    };

    virtual ~Part() = default;

    [[nodiscard]] virtual Shape shape() const = 0;
    /// Before a generation, one part after another.
    virtual void prepare(SearchState& /*state*/) {}
    virtual void work(const SearchState& state, Task task) = 0;
    /// After it, one part after another.
    virtual void publish(SearchState& state) = 0;
};

using Parts = std::vector<std::unique_ptr<Part>>;

// Each adds those of its parts that support the problem and are switched on. The state has its root
// relaxation.

void add_provers(const SearchState& state, Parts& parts);
void add_column_generation(const SearchState& state, Parts& parts);
void add_packing(const SearchState& state, Parts& parts);
void add_annealing(const SearchState& state, Parts& parts);
void add_children(const SearchState& state, Parts& parts);

}  // namespace dfga
