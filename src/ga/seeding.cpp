#include "ga/seeding.hpp"

#include <algorithm>
#include <numeric>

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

void deal(const Layout& layout, const std::vector<Gene>& order, std::size_t start, Gene* chromosome) {
    std::size_t next = start;
    for (std::size_t round = 0; round < layout.per_machine; ++round) {
        for (std::size_t turn = 0; turn < layout.machines; ++turn) {
            const std::size_t machine = round % 2 == 0 ? turn : layout.machines - 1 - turn;
            chromosome[machine * layout.per_machine + round] = order[next];
            if (++next == order.size()) next = 0;
        }
    }
}

}  // namespace dfga
