#pragma once

#include <string_view>

#include "runtime/stage_graph.hpp"

namespace dfga {

struct SearchState;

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

}  // namespace dfga
