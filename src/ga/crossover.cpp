#include "ga/crossover.hpp"

#include <algorithm>
#include <utility>

namespace dfga {
namespace {

constexpr std::size_t kLineagePairs = 256;
constexpr std::size_t kRememberedMachines = 2048;
constexpr std::uint64_t kNever = ~std::uint64_t{0};

}  // namespace

Crossover::Crossover(const Layout& layout)
    : layout_(layout),
      differences_({kLineagePairs, layout.machines + kRememberedMachines}),
      rest_of_a_{Buffer<std::uint32_t>(layout.genes + 1), {kNever, kNever}},
      rest_of_b_{Buffer<std::uint32_t>(layout.genes + 1), {kNever, kNever}},
      leaving_(layout.machines) {}

double Crossover::bytes(const Layout& layout) {
    return static_cast<double>(sizeof(Gene) * (2 * layout.genes + layout.machines) +
                               sizeof(Difference) * (layout.machines + kRememberedMachines));
}

bool Crossover::operator()(const Parent& a, const Parent& b, Gene* child_of_a, Gene* child_of_b,
                           Random& random) {
    std::copy_n(b.genes, layout_.genes, child_of_a);
    std::copy_n(a.genes, layout_.genes, child_of_b);
    differences_.make_room({1, layout_.machines + 1});
    const Difference* difference =
        differences_.get({std::min(a.founding, b.founding), std::max(a.founding, b.founding)},
                         [&](Difference* room) { return compare(a.assignment, b.assignment, room); });
    random.skip(difference->idle_draws);
    if (difference->genes == 0) return false;

    const std::uint32_t* in_a = find(rest_of_a_, a, b, difference);
    const std::uint32_t* in_b = find(rest_of_b_, b, a, difference);
    const Gene* const genes_of_a = a.genes;
    const Gene* const genes_of_b = b.genes;
    Random dice = random;
    while (const std::size_t count = difference->genes) {
        child_of_a[in_b[0]] = genes_of_a[in_a[0]];
        child_of_b[in_a[0]] = genes_of_b[in_b[0]];
        // Fisher and Yates's shuffle, done as the genes are dealt into the free positions.
        for (std::size_t at = 1; at < count; ++at) {
            const auto [for_a, for_b] = dice.two_below(at + 1);
            const std::uint32_t from_a = in_a[at];
            const std::uint32_t from_b = in_b[at];
            const std::uint32_t to_a = in_b[for_a];
            const std::uint32_t to_b = in_a[for_b];
            child_of_a[from_b] = child_of_a[to_a];
            child_of_a[to_a] = genes_of_a[from_a];
            child_of_b[from_a] = child_of_b[to_b];
            child_of_b[to_b] = genes_of_b[from_b];
        }
        in_a += count;
        in_b += count;
        dice.skip((++difference)->idle_draws);
    }
    random = dice;
    return true;
}

std::size_t Crossover::compare(Assignment a, Assignment b, Difference* differences) {
    const Layout layout = layout_;
    std::fill(leaving_.begin(), leaving_.end(), 0);
    for (std::size_t job = 0; job < layout.jobs && a.machine_of != b.machine_of; ++job) {
        if (a.machine_of[job] != b.machine_of[job]) ++leaving_[a.machine_of[job]];
    }
    std::size_t count = 0;
    std::uint32_t idle_draws = 0;
    for (MachineId machine = 0; machine < layout.machines; ++machine) {
        const std::uint32_t genes = leaving_[machine] + a.dummies[machine];
        if (leaving_[machine] > 0 || a.dummies[machine] != b.dummies[machine]) {
            differences[count++] = {std::exchange(idle_draws, 0), machine, genes};
        } else {
            idle_draws += std::max(genes, 1U) - 1;
        }
    }
    differences[count] = {idle_draws, kNoMachine, 0};
    return count + 1;
}

const std::uint32_t* Crossover::find(Rest& rest, const Parent& own, const Parent& partner,
                                     const Difference* differences) const {
    // Couples come in order, so one parent often meets the same lineage many times running.
    if (const MemoKey key = {own.birth, partner.founding}; std::exchange(rest.key, key) == key)
        return rest.positions.data();
    const Gene* const genes = own.genes;
    const MachineId* const theirs = partner.assignment.machine_of;
    const std::size_t length = layout_.per_machine;
    std::uint32_t* next = rest.positions.data();
    for (; differences->genes > 0; ++differences) {
        const MachineId machine = differences->machine;
        // Every position is written and only some are kept: a branch would be unpredictable.
#pragma GCC unroll 4
        for (std::size_t at = machine * length, end = at + length; at < end; ++at) {
            *next = static_cast<std::uint32_t>(at);
            next += theirs[genes[at]] != machine ? 1 : 0;
        }
    }
    return rest.positions.data();
}

}  // namespace dfga
