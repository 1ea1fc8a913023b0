#include "methods/hybrid/paths/path_table.hpp"

#include "helpers/instances.hpp"
#include "methods/kernels/dispatch.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

/// By mode and start: the most that a path which begins so collects, by trying each next job at each time.
std::vector<std::vector<int>> plain_paths(const PathGraph& graph, const std::vector<PathTable::Gain>& gains,
                                          Time horizon) {
    const auto& modes = graph.classes().front().modes;
    std::vector best(modes.size(), std::vector(static_cast<std::size_t>(horizon), PathTable::kImpossible));
    for (Time start = horizon; start-- > 0;) {
        for (std::size_t at = 0; at < modes.size(); ++at) {
            const Time end = start + modes[at].length;
            if (start < modes[at].release || end > modes[at].limit) continue;
            int rest = 0;
            for (std::size_t next = 0; next < modes.size(); ++next) {
                const Time free = end + graph.setups_from(0, modes[at].kind)[modes[next].kind];
                const bool in_order = next > at || (next < at && modes[next].release > start);
                const Time begin = std::max(free, modes[next].release);
                if ((in_order || modes[next].kind != modes[at].kind) && begin < horizon)
                    rest = std::max(rest, best[next][begin]);
            }
            best[at][start] = gains[at] + rest;
        }
    }
    return best;
}

}  // namespace

TEST_CASE(
    "the table of paths has the values of the plain recursion, over many blocks and on every back end") {
    const std::uint64_t seed = GENERATE(range(0, 6));
    GeneratorOptions options;
    options.family = Family::setups;
    options.waiting = seed % 2 == 0 ? 0 : 0.6;
    const Problem problem = problem_of(generate_instance(30, 2, seed, options));
    const PathGraph graph = PathGraph::of(problem).value();
    const auto& modes = graph.classes().front().modes;
    const Time horizon = std::ranges::max_element(modes, {}, &PathGraph::Mode::limit)->limit;
    REQUIRE(horizon > Time{4} * kCellsPerBlock);
    Random random(seed, Stream::search);
    std::vector<PathTable::Gain> gains;
    while (gains.size() < modes.size()) gains.push_back(static_cast<int>(random.below(1000)) - 100);
    const auto expected = plain_paths(graph, gains, horizon);
    for (const Simd simd : supported_backends()) {
        PathTable table(graph, 0, 1, kernels_of(simd));
        // An earlier solve must leave nothing behind.
        table.solve(std::vector(modes.size(), 5000));
        table.solve(gains);
        std::size_t wrong = 0;
        for (std::size_t mode = 0; mode < modes.size(); ++mode) {
            for (Time start = 0; start < horizon; ++start)
                wrong += table.best_with(mode, start) != expected[mode][std::max(start, modes[mode].release)]
                             ? 1
                             : 0;
        }
        CHECK(wrong == 0);
    }
}
