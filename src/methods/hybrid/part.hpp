#pragma once

#include <string_view>

#include "runtime/stage_graph.hpp"

namespace dfga {

struct SearchState;

/// One of the searches that run side by side in each generation. Every task has a counted amount of work and
/// a random stream of its own, so threads never change the result.
class Part {
public:
    /// Its tasks may run at once, and may fork.
    struct Shape {
        std::string_view name;
        std::size_t tasks = 1;
    };

    virtual ~Part() = default;

    [[nodiscard]] virtual Shape shape() const = 0;
    /// Before a generation, one part after another.
    virtual void prepare(SearchState& /*state*/) {}
    virtual void work(const SearchState& state, Task task) = 0;
    /// After it, one part after another.
    virtual void publish(SearchState& state) = 0;

    /// For how many tasks it counts in the search's width. Mostly those into which its work forks.
    [[nodiscard]] virtual std::size_t width() const { return 1; }
    /// Whether it has nothing more to try.
    [[nodiscard]] virtual bool finished() const { return false; }
    /// So many parts of its kind split the work of one.
    void set_replicas(std::size_t count) { replicas_ = count; }

protected:
    [[nodiscard]] std::size_t replicas() const { return replicas_; }

private:
    std::size_t replicas_ = 1;
};

}  // namespace dfga
