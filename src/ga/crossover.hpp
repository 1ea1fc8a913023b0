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
    explicit Crossover(const Layout& layout) : layout_(layout), rest_of_a_(layout), rest_of_b_(layout) {}

    /// On each machine, a child has its own parent's genes: the common jobs where the other parent has them,
    /// and the rest shuffled by `dice.two_below`.
    template <class Dice>
    void operator()(Parent a, Parent b, Gene* child_of_a, Gene* child_of_b, Dice& dice) {
        rest_of_a_.find(layout_, a.genes, b.machine_of);
        rest_of_b_.find(layout_, b.genes, a.machine_of);
        std::copy_n(b.genes, layout_.genes, child_of_a);
        std::copy_n(a.genes, layout_.genes, child_of_b);
        const std::uint32_t* in_a = rest_of_a_.positions.data();
        const std::uint32_t* in_b = rest_of_b_.positions.data();
        for (std::size_t machine = 0; machine < layout_.machines; ++machine) {
            const std::size_t count = rest_of_a_.counts[machine];
            // Fisher and Yates's shuffle, done as the genes are dealt into the free positions.
            for (std::size_t at = 0; at < count; ++at) {
                const auto [for_a, for_b] = at > 0 ? dice.two_below(at + 1) : std::pair(0U, 0U);
                child_of_a[in_b[at]] = child_of_a[in_b[for_a]];
                child_of_a[in_b[for_a]] = a.genes[in_a[at]];
                child_of_b[in_a[at]] = child_of_b[in_a[for_b]];
                child_of_b[in_a[for_b]] = b.genes[in_b[at]];
            }
            in_a += count;
            in_b += count;
        }
    }

    /// Call this whenever the genes or machines behind a parent's pointers may have changed.
    void forget_parents() { rest_of_a_.genes = rest_of_b_.genes = nullptr; }

private:
    /// Where a parent has genes that are not common, machine after machine.
    struct Rest {
        explicit Rest(const Layout& layout) : positions(layout.genes), counts(layout.machines) {}

        void find(const Layout& layout, const Gene* own, const std::uint32_t* theirs) {
            // Couples come in order, so one parent often meets the same lineage many times running.
            if (own == genes && theirs == partner_machine_of) return;
            genes = own;
            partner_machine_of = theirs;
            std::uint32_t* next = positions.data();
            const auto length = static_cast<std::uint32_t>(layout.per_machine);
            for (std::uint32_t machine = 0, at = 0; machine < layout.machines; ++machine) {
                const std::uint32_t* const first = next;
                // Every position is written and only some are kept: a branch would be unpredictable.
#pragma GCC unroll 4
                for (const std::uint32_t end = at + length; at < end; ++at) {
                    *next = at;
                    next += theirs[own[at]] != machine ? 1 : 0;
                }
                counts[machine] = static_cast<std::uint32_t>(next - first);
            }
        }

        Buffer<std::uint32_t> positions;
        Buffer<std::uint32_t> counts;
        const Gene* genes = nullptr;
        const std::uint32_t* partner_machine_of = nullptr;
    };

    Layout layout_;
    Rest rest_of_a_;
    Rest rest_of_b_;
};

}  // namespace dfga
