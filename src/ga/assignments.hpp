#pragma once

#include <algorithm>
#include <span>

#include "ga/layout.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// Which jobs are on which machine, whatever their order.
struct Assignment {
    /// By gene. The dummy is on no machine, and so is never common.
    const MachineId* machine_of;
    /// By machine.
    const std::uint32_t* dummies;
};

struct Parent {
    const Gene* genes;
    Assignment assignment;
    /// No other genes ever have this number, and no other assignment the next.
    std::uint64_t birth;
    std::uint64_t founding;
};

/// Assignments in numbered slots. Threads may record different slots at once.
class Assignments {
public:
    Assignments(const Layout& layout, std::size_t slots) : layout_(layout), words_(slots * size(layout)) {}

    /// In words, for one slot.
    static std::size_t size(const Layout& layout) { return layout.jobs + 1 + layout.machines; }

    Assignment operator[](std::size_t slot) const {
        const std::uint32_t* const first = &words_[slot * size(layout_)];
        return {first, first + layout_.jobs + 1};
    }

    void record(std::size_t slot, const Gene* gene) {
        const Layout layout = layout_;
        MachineId* const machine_of = &words_[slot * size(layout)];
        for (MachineId machine = 0; machine < layout.machines; ++machine) {
            std::uint32_t dummies = 0;
            for (const Gene* const end = gene + layout.per_machine; gene != end; ++gene) {
                machine_of[*gene] = machine;
                dummies += layout.is_dummy(*gene) ? 1 : 0;
            }
            machine_of[layout.jobs + 1 + machine] = dummies;
        }
        machine_of[layout.dummy()] = kNoMachine;
    }

private:
    Layout layout_;
    Buffer<std::uint32_t> words_;
};

}  // namespace dfga
