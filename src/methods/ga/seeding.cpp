#include "methods/ga/seeding.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/random.hpp"

namespace dfga {

std::vector<Gene> dealing_order(const Problem& problem) {
    const Layout layout(problem);
    std::vector<Gene> order(layout.jobs);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](Gene a, Gene b) { return problem.processing[a] > problem.processing[b]; });
    order.resize(layout.genes, layout.dummy());
    return order;
}

std::vector<std::uint32_t> draw_starts(const Layout& layout, std::size_t population, std::uint64_t seed) {
    Random random(seed, Stream::seeding);
    std::vector<std::uint32_t> round(layout.genes);
    std::iota(round.begin(), round.end(), 0);
    std::vector<std::uint32_t> starts(population);
    for (std::size_t at = 0; at < population; ++at) {
        if (at % round.size() == 0) random.shuffle(std::span(round));
        starts[at] = round[at % round.size()];
    }
    return starts;
}

void deal(const Layout& layout, const std::vector<Gene>& order, std::size_t start, Gene* genes,
          std::size_t first, std::size_t end) {
    const Layout shape = layout;
    for (std::size_t machine = first; machine < std::min(end, shape.machines); ++machine) {
        for (std::size_t round = 0; round < shape.per_machine; ++round) {
            const std::size_t turn = round % 2 == 0 ? machine : shape.machines - 1 - machine;
            const std::size_t at = start + round * shape.machines + turn;
            *genes++ = order[at < shape.genes ? at : at - shape.genes];
        }
    }
}

Renumbered::Renumbered(const Problem& given) : order(dealing_order(given)) {
    // Dealing comes back to a machine, going the same way, after this many jobs.
    const std::size_t period = 2 * given.machines;
    original.reserve(given.size() + 1);
    for (std::size_t first = 0; first < std::min(period, given.size()); ++first) {
        for (std::size_t at = first; at < given.size(); at += period)
            original.push_back(std::exchange(order[at], static_cast<Gene>(original.size())));
    }
    problem = given.part(original, given.machines);
    problem.machines = given.machines;
    problem.ready = given.ready;
    original.push_back(Layout(given).dummy());
}

}  // namespace dfga
