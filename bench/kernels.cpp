// One thread, and nothing cached: every couple and chromosome that is counted was computed.
#include <algorithm>
#include <limits>
#include <memory>

#include "ga/crossover.hpp"
#include "ga/population.hpp"
#include "ga/sieve.hpp"
#include "kernels/dispatch.hpp"
#include "kernels/mff_table.hpp"
#include "kernels/sff_evaluator.hpp"
#include "runtime/resources.hpp"
#include "support/names.hpp"
#include "support/random.hpp"
#include "workload.hpp"

namespace dfga::bench {
namespace {

struct Specimens {
    explicit Specimens(const Workload& workload)
        : problem(workload.problem()),
          layout(problem),
          chromosomes(workload.random_chromosomes()),
          assignments(layout, chromosomes.size()) {
        for (std::size_t at = 0; at < chromosomes.size(); ++at)
            assignments.record(at, chromosomes[at].data());
    }

    Problem problem;
    Layout layout;
    std::vector<std::vector<Gene>> chromosomes;
    Assignments assignments;
};

/// Counts the C(S,2) couples, not the further lanes that whole vectors compute.
Work all_couples(const Workload& workload, Simd simd) {
    const Specimens specimens(workload);
    const std::size_t size = specimens.chromosomes.size();
    const std::shared_ptr<MffTable> table = MffTable::create(
        CentredTimes(specimens.problem, specimens.layout.per_machine), specimens.layout.machines, size, simd);
    table->prepare(size - 1);
    for (std::size_t slot = 0; slot < size; ++slot)
        table->store(slot, {specimens.assignments[slot].machine_of, specimens.layout.jobs});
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
    const Problem& problem = specimens.problem;
    const Layout layout = specimens.layout;
    const std::size_t size = specimens.chromosomes.size();
    const std::size_t column = layout.genes * kSffLanes;
    const std::size_t block_words = (problem.has_releases() ? 3 : 2) * column;
    const std::size_t blocks = ceil_div(size, kSffLanes);
    const auto words = std::make_shared<Buffer<Word>>(blocks * block_words);
    for (std::size_t lane = 0; lane < blocks * kSffLanes; ++lane) {
        Word* const first = &(*words)[lane / kSffLanes * block_words + lane % kSffLanes];
        for (std::size_t at = 0; at < layout.genes; ++at) {
            const Gene gene = specimens.chromosomes[lane % size][at];
            const bool dummy = layout.is_dummy(gene);
            first[at * kSffLanes] = dummy ? 0 : static_cast<Word>(problem.processing[gene]);
            first[column + at * kSffLanes] =
                dummy ? std::numeric_limits<Word>::max() : static_cast<Word>(problem.due[gene]);
            if (problem.has_releases())
                first[2 * column + at * kSffLanes] = dummy ? 0 : static_cast<Word>(problem.release[gene]);
        }
    }
    return [=, waits = problem.has_releases(), ready = std::vector<Word>(layout.machines)] {
        for (std::size_t block = 0; block < blocks; ++block) {
            alignas(kCacheLine) std::array<Word, 2 * kSffLanes> state{};
            const Word* const first = &(*words)[block * block_words];
            kernel({first, first + column, nullptr, layout.genes, layout.per_machine, 0, state.data(),
                    state.data() + kSffLanes, waits ? first + 2 * column : nullptr, ready.data()});
        }
        return static_cast<double>(size);
    };
}

std::unique_ptr<SffEvaluator> evaluator_for(const Specimens& specimens, Simd simd) {
    return SffEvaluator::create(specimens.problem, specimens.layout.per_machine, simd);
}

Work sff_kernel(const Workload& workload, Simd simd) {
    const Specimens specimens(workload);
    if (evaluator_for(specimens, simd)->narrow_columns() != nullptr)
        return scan_population(specimens, kernels_of(simd).sff_narrow);
    return scan_population(specimens, kernels_of(simd).sff_wide);
}

/// What a generation pays: the times of each child's genes are first laid out in lanes.
Work sff_from_genes(const Workload& workload, Simd simd) {
    const auto specimens = std::make_shared<Specimens>(workload);
    const std::shared_ptr<SffEvaluator> evaluator = evaluator_for(*specimens, simd);
    const auto population = std::make_shared<Population>(specimens->layout, specimens->chromosomes.size(), 0);
    const std::vector<Gene*>& rows = population->parents().genes;
    for (std::size_t at = 0; at < rows.size(); ++at)
        std::copy_n(specimens->chromosomes[at].data(), specimens->layout.genes, rows[at]);
    return [specimens, evaluator, population, lanes = std::vector<const Gene*>(rows.begin(), rows.end())] {
        evaluator->evaluate(lanes, specimens->layout.machines, specimens->layout.per_machine,
                            population->parents().fitness.data());
        return static_cast<double>(lanes.size());
    };
}

/// Of parents that have little in common, and that are new each time.
Work breeding(const Workload& workload) {
    const auto specimens = std::make_shared<Specimens>(workload);
    const auto crossover = std::make_shared<Crossover>(specimens->layout);
    return [specimens, crossover, children = specimens->chromosomes, births = std::uint64_t{0},
            random = Random(1, Stream::breeding)]() mutable {
        const auto parent = [&](std::size_t at) {
            ++births;
            return Parent{specimens->chromosomes[at].data(), specimens->assignments[at], births, births};
        };
        std::size_t bred = 0;
        for (; bred + 1 < children.size(); bred += 2)
            (*crossover)(parent(bred), parent(bred + 1), children[bred].data(), children[bred + 1].data(),
                         random);
        benchmark::ClobberMemory();
        return static_cast<double>(bred);
    };
}

/// Crossover, mutation and SFF of couples from two lineages that have little in common.
Work sifting(const Workload& workload, Simd simd) {
    const auto specimens = std::make_shared<Specimens>(workload);
    const std::shared_ptr<SffEvaluator> sff = evaluator_for(*specimens, simd);
    const auto sieve = std::make_shared<Sieve>(specimens->layout, Sieve::kCouples,
                                               GeneticOptions().mutation_rate, *sff, kernels_of(simd));
    return [specimens, sff, sieve, random = Random(1, Stream::breeding)]() mutable {
        const auto parent = [&](std::size_t at) {
            return Parent{specimens->chromosomes[at].data(), specimens->assignments[at], at, at};
        };
        sieve->begin(parent(0), parent(1));
        for (std::size_t couple = 0; couple < Sieve::kCouples; ++couple)
            sieve->add(parent(0), parent(1), random = random.branch(couple));
        sieve->evaluate();
        return 2.0 * Sieve::kCouples;
    };
}

}  // namespace

void add_kernels(const Workload& workload, Suite& suite) {
    const Problem problem = workload.problem();
    const Layout layout(problem);
    require_memory(40.0 * static_cast<double>(layout.genes) *
                       static_cast<double>(workload.parameters().population + kMffLanes),
                   workload.name(), "lower --population");
    const auto add_kernel = [&](const std::string& kernel, const std::string& label, const std::string& unit,
                                const Workload& input, Work (*prepare)(const Workload&, Simd)) {
        on_each_backend(kernel + '/' + input.name(), label, unit, suite,
                        [=](Simd simd) { return prepare(input, simd); });
    };
    const Workload waiting = {
        workload.jobs, workload.machines, workload.population, {}, {.family = Family::release},
        workload.seed};
    add_kernel("mff", "MFF, uncached", "couples", workload, all_couples);
    add_kernel("sff", "SFF kernel", "chromosomes", workload, sff_kernel);
    add_kernel("sff_release", "SFF kernel, release dates", "chromosomes", waiting, sff_kernel);
    add_kernel("sff_from_genes", "SFF with layout", "chromosomes", workload, sff_from_genes);
    add_kernel("sff_release_from_genes", "SFF with layout, release dates", "chromosomes", waiting,
               sff_from_genes);
    add("breeding/" + workload.name(), "children", [=] { return breeding(workload); });
    for (const Simd simd : suite.backends) {
        if (Sieve::suits(layout, *SffEvaluator::create(problem, layout.per_machine, simd), kernels_of(simd)))
            add("sieve/" + workload.name() + '/' + name_of(simd), "children",
                [=] { return sifting(workload, simd); });
    }
}

}  // namespace dfga::bench
