#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "ga/layout.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

struct Parent {
    const Gene* genes;
    /// By gene. A dummy is on no machine, and so is never common.
    const std::uint32_t* machine_of;
};

/// The paper's crossover, with working space for one thread.
class Crossover {
public:
    explicit Crossover(const Layout& layout) : layout_(layout), space_(4 * layout.per_machine) {}

    /// On each machine, a child has its own parent's genes: the common jobs where the other parent has them,
    /// and the rest shuffled by `dice.two_below`.
    template <class Dice>
    void operator()(Parent a, Parent b, Gene* child_of_a, Gene* child_of_b, Dice& dice) {
        const std::size_t length = layout_.per_machine;
        const Rest rest_of_a{space_.data(), space_.data() + length};
        const Rest rest_of_b{space_.data() + 2 * length, space_.data() + 3 * length};
        std::copy_n(b.genes, layout_.genes, child_of_a);
        std::copy_n(a.genes, layout_.genes, child_of_b);
        for (std::uint32_t machine = 0; machine < layout_.machines; ++machine) {
            std::size_t count = 0;
            std::size_t count_b = 0;
            for (std::size_t at = machine * length; at < (machine + 1) * length; ++at) {
                count += rest_of_a.note(count, a.genes[at], at, b.machine_of, machine);
                count_b += rest_of_b.note(count_b, b.genes[at], at, a.machine_of, machine);
            }
            for (std::size_t at = 1; at < count; ++at) {
                const auto [for_a, for_b] = dice.two_below(at + 1);
                std::swap(rest_of_a.genes[at], rest_of_a.genes[for_a]);
                std::swap(rest_of_b.genes[at], rest_of_b.genes[for_b]);
            }
            for (std::size_t at = 0; at < count; ++at) {
                child_of_a[rest_of_b.positions[at]] = rest_of_a.genes[at];
                child_of_b[rest_of_a.positions[at]] = rest_of_b.genes[at];
            }
        }
    }

private:
    /// One parent's genes on a machine that are not common, and where they stand.
    struct Rest {
        Gene* genes;
        std::uint32_t* positions;

        /// Writes always, and says whether the entry counts: a branch here would be unpredictable.
        std::size_t note(std::size_t entry, Gene gene, std::size_t position,
                         const std::uint32_t* their_machine, std::uint32_t machine) const {
            genes[entry] = gene;
            positions[entry] = static_cast<std::uint32_t>(position);
            return their_machine[gene] != machine ? 1 : 0;
        }
    };

    Layout layout_;
    Buffer<std::uint32_t> space_;
};

}  // namespace dfga
