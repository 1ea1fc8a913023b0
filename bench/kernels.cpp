// One thread, and nothing cached: every couple and chromosome that is counted was computed.
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <memory>

#include "ga/crossover.hpp"
#include "kernels/dispatch.hpp"
#include "kernels/mff_table.hpp"
#include "runtime/resources.hpp"
#include "support/names.hpp"
#include "support/random.hpp"
#include "workload.hpp"

namespace dfga::bench {
namespace {

struct Specimens {
    explicit Specimens(const Workload& workload)
        : problem(workload.problem()), layout(problem), chromosomes(workload.random_chromosomes()) {
        for (const auto& genes : chromosomes) {
            auto& machines = machine_of.emplace_back(layout.genes, static_cast<std::uint32_t>(-1));
            for (std::size_t at = 0; at < layout.genes; ++at) {
                if (!layout.is_dummy(genes[at]))
                    machines[genes[at]] = static_cast<std::uint32_t>(at / layout.per_machine);
            }
        }
    }

    Problem problem;
    Layout layout;
    std::vector<std::vector<Gene>> chromosomes;
    std::vector<std::vector<std::uint32_t>> machine_of;
};

/// Counts the C(S,2) couples, not the further lanes that whole vectors compute.
Work all_couples(const Workload& workload, Simd simd) {
    const Specimens specimens(workload);
    const std::size_t size = specimens.chromosomes.size();
    const std::shared_ptr<MffTable> table = MffTable::create(
        CentredTimes(specimens.problem, specimens.layout.per_machine), specimens.layout.machines, size, simd);
    table->prepare(size - 1);
    for (std::size_t slot = 0; slot < size; ++slot) table->store(slot, specimens.machine_of[slot]);
    return [table, size] {
        MffValues values;
        for (std::size_t first = 0; first < size; first += kMffLanes) {
            for (std::size_t row = first + 1; row < size; ++row)
                table->evaluate(row, first / kMffLanes, std::min(kMffLanes, row - first), values);
        }
        return static_cast<double>(size) * static_cast<double>(size - 1) / 2;
    };
}

/// The kernel alone, on a whole population that is already laid out.
template <class Word>
Work scan_population(const Specimens& specimens, void (*kernel)(const SffBlock<Word>&)) {
    const Layout layout = specimens.layout;
    const std::size_t size = specimens.chromosomes.size();
    const std::size_t block_words = layout.genes * kSffLanes;
    const std::size_t blocks = ceil_div(size, kSffLanes);
    const auto words = std::make_shared<Buffer<Word>>(2 * blocks * block_words);
    for (std::size_t lane = 0; lane < blocks * kSffLanes; ++lane) {
        Word* const first = &(*words)[lane / kSffLanes * 2 * block_words + lane % kSffLanes];
        for (std::size_t at = 0; at < layout.genes; ++at) {
            const Gene gene = specimens.chromosomes[lane % size][at];
            const bool dummy = layout.is_dummy(gene);
            first[at * kSffLanes] = dummy ? 0 : static_cast<Word>(specimens.problem.processing[gene]);
            first[block_words + at * kSffLanes] =
                dummy ? std::numeric_limits<Word>::max() : static_cast<Word>(specimens.problem.due[gene]);
        }
    }
    return [=] {
        for (std::size_t block = 0; block < blocks; ++block) {
            alignas(kCacheLine) std::array<Word, 2 * kSffLanes> state{};
            const Word* const first = &(*words)[block * 2 * block_words];
            kernel({first, first + block_words, nullptr, layout.genes, layout.per_machine, 0, state.data(),
                    state.data() + kSffLanes});
        }
        return static_cast<double>(size);
    };
}

std::unique_ptr<SffEvaluator> evaluator_for(const Specimens& specimens, Simd simd) {
    return SffEvaluator::create(specimens.problem, specimens.layout.genes, specimens.layout.per_machine,
                                simd);
}

Work sff_kernel(const Workload& workload, Simd simd) {
    const Specimens specimens(workload);
    if (evaluator_for(specimens, simd)->lane_bits() == 32)
        return scan_population(specimens, kernels_of(simd).sff_narrow);
    return scan_population(specimens, kernels_of(simd).sff_wide);
}

/// What a generation pays: the times of each child's genes are first laid out in lanes.
Work sff_from_genes(const Workload& workload, Simd simd) {
    const auto specimens = std::make_shared<Specimens>(workload);
    const std::shared_ptr<SffEvaluator> evaluator = evaluator_for(*specimens, simd);
    std::vector<const Gene*> lanes;
    for (const auto& genes : specimens->chromosomes) lanes.push_back(genes.data());
    return [specimens, evaluator, lanes, fitness = std::vector<Weight>(lanes.size())]() mutable {
        evaluator->evaluate(lanes, specimens->layout.machines, specimens->layout.per_machine, fitness.data());
        return static_cast<double>(lanes.size());
    };
}

Work breeding(const Workload& workload) {
    const auto specimens = std::make_shared<Specimens>(workload);
    const auto crossover = std::make_shared<Crossover>(specimens->layout);
    return [specimens, crossover, children = specimens->chromosomes,
            random = Random(1, Stream::breeding)]() mutable {
        const auto parent = [&](std::size_t at) {
            return Parent{specimens->chromosomes[at].data(), specimens->machine_of[at].data()};
        };
        std::size_t bred = 0;
        for (; bred + 1 < children.size(); bred += 2) {
            (*crossover)(parent(bred), parent(bred + 1), children[bred].data(), children[bred + 1].data(),
                         random);
        }
        benchmark::ClobberMemory();
        return static_cast<double>(bred);
    };
}

}  // namespace

void add_kernels(const Workload& workload, Suite& suite) {
    const Layout layout(workload.problem());
    require_memory(
        40.0 * static_cast<double>(layout.genes) * static_cast<double>(workload.population + kMffLanes),
        workload.name(), "lower --population");
    const auto on_each_backend = [&](const std::string& kernel, const std::string& label,
                                     const std::string& unit, Work (*prepare)(const Workload&, Simd)) {
        const auto name = [&](Simd simd) {
            return fmt::format("{}/{}/{}", kernel, workload.name(), name_of(simd));
        };
        for (const Simd simd : suite.backends) {
            add(name(simd), unit, [=] { return prepare(workload, simd); });
            if (simd != Simd::scalar)
                suite.ratios.push_back(
                    {fmt::format("{}: {} / scalar", label, name_of(simd)), name(simd), name(Simd::scalar)});
        }
    };
    on_each_backend("mff", "MFF, uncached", "couples", all_couples);
    on_each_backend("sff", "SFF kernel", "chromosomes", sff_kernel);
    on_each_backend("sff_from_genes", "SFF with layout", "chromosomes", sff_from_genes);
    add("breeding/" + workload.name(), "children", [=] { return breeding(workload); });
}

}  // namespace dfga::bench
