// One thread, and nothing cached: every couple and chromosome that is counted was computed.
#include <algorithm>
#include <limits>
#include <memory>

#include "methods/ga/breeding/paper_crossover.hpp"
#include "methods/ga/breeding/sieve.hpp"
#include "methods/ga/founder.hpp"
#include "methods/ga/population.hpp"
#include "methods/ga/sizing.hpp"
#include "methods/kernels/dispatch.hpp"
#include "methods/kernels/mff_table.hpp"
#include "runtime/resources.hpp"
#include "support/names.hpp"
#include "support/random.hpp"
#include "workload.hpp"

namespace dfga::bench {
namespace {

/// Random chromosomes, stored as the engine has them for `dual`.
struct Specimens {
    explicit Specimens(const Workload& workload, Simd simd = Simd::automatic)
        : problem(workload.problem()),
          layout(problem),
          chromosomes(workload.random_chromosomes()),
          scan(problem, kernels_of(simd)),
          pool(layout, {chromosomes.size(), chromosomes.size(), 1, genes_per_segment(layout, {})}),
          population(row_room(pool.row_length(), 1), chromosomes.size(), chromosomes.size()) {
        Cohort& members = population.parents();
        for (std::size_t at = 0; at < chromosomes.size(); ++at) {
            const auto write = [&](std::size_t first, std::size_t end, Gene* genes) {
                std::copy_n(&chromosomes[at][first * layout.per_machine], (end - first) * layout.per_machine,
                            genes);
            };
            members.fitness[at] = store_founder(pool, scan, at, members.rows[at], write);
        }
        pool.collect(members.rows);
    }

    [[nodiscard]] Parent parent(std::size_t at) const {
        return {population.parents().rows[at], population.parents().fitness[at], at, at};
    }

    Problem problem;
    Layout layout;
    std::vector<std::vector<Gene>> chromosomes;
    OnTimeScan scan;
    SegmentPool pool;
    Population population;
};

/// Counts the C(S,2) couples, not the further lanes that whole vectors compute.
Work all_couples(const Workload& workload, Simd simd) {
    const Specimens specimens(workload);
    const std::size_t size = specimens.chromosomes.size();
    const std::shared_ptr<MffTable> table = MffTable::create(
        CentredTimes(specimens.problem, specimens.layout.per_machine), specimens.layout.machines, size, simd);
    table->prepare(size - 1);
    std::vector<MachineId> machine_of(specimens.layout.jobs + 1);
    for (std::size_t slot = 0; slot < size; ++slot) {
        specimens.pool.find_machines(specimens.population.parents().rows[slot], machine_of.data());
        table->store(slot, {machine_of.data(), specimens.layout.jobs});
    }
    return [table, size] {
        MffValues values;
        for (std::size_t first = 0; first < size; first += kMffLanes) {
            for (std::size_t row = first + 1; row < size; ++row)
                table->evaluate(row, first / kMffLanes, std::min(kMffLanes, row - first), values);
        }
        return static_cast<double>(size) * static_cast<double>(size - 1) / 2;
    };
}

/// As children that are bred get it: from their genes, and only as far as a job can be on time.
Work sff_from_genes(const Workload& workload, Simd simd) {
    const auto specimens = std::make_shared<Specimens>(workload, simd);
    std::vector<const Gene*> genes;
    for (const std::vector<Gene>& each : specimens->chromosomes) genes.push_back(each.data());
    return [=, firsts = std::vector<std::uint32_t>(genes.size()),
            on_time = std::vector<Weight>(genes.size())]() mutable {
        specimens->scan(genes, firsts.data(), specimens->layout.machines, on_time.data());
        return static_cast<double>(genes.size());
    };
}

/// The sieve's kernel alone, on every gene of a whole population that is already laid out.
Work sff_kernel(const Workload& workload, Simd simd) {
    const Specimens specimens(workload);
    const Layout layout = specimens.layout;
    if (!SffColumns::fit(specimens.problem, layout.per_machine)) return sff_from_genes(workload, simd);
    const auto columns = std::make_shared<SffColumns>(specimens.problem);
    const Kernels& kernels = kernels_of(simd);
    const std::size_t lanes = kernels.sff_lanes;
    const std::size_t size = specimens.chromosomes.size();
    const std::size_t stride = columns->count() * lanes;
    const std::size_t places = ceil_div(size, lanes) * layout.genes;
    const auto words = std::make_shared<Buffer<SffWord>>(places * stride);
    for (std::size_t place = 0; place < places; ++place) {
        for (std::size_t at = 0; at < stride; ++at) {
            const auto& genes = specimens.chromosomes[(place / layout.genes * lanes + at % lanes) % size];
            (*words)[place * stride + at] = (*columns)[genes[place % layout.genes]].values[at / lanes];
        }
    }
    return [=, &kernels, pattern = std::vector(layout.per_machine, kOpenPlace)] {
        alignas(kCacheLine) std::array<SffWord, kMostSffLanes> on_time{};
        SffBlock block = columns->block(0, lanes);
        block.pattern = pattern.data();
        block.places = block.open_count = layout.per_machine;
        block.late_from = std::numeric_limits<SffWord>::max();
        block.on_time = on_time.data();
        block.lanes = ~std::uint64_t{0};
        for (std::size_t first = 0; first < places; first += layout.per_machine) {
            if (first % layout.genes == 0) on_time = {};
            block.open = &(*words)[first * stride];
            kernels.sff(block);
        }
        return static_cast<double>(size);
    };
}

/// With their fitness, of parents that have little in common.
Work breeding(const Workload& workload, Simd simd) {
    const auto specimens = std::make_shared<Specimens>(workload, simd);
    const auto brood = std::make_shared<Brood>(specimens->pool, specimens->scan);
    const auto crossover =
        std::make_shared<PaperCrossover>(specimens->layout, specimens->pool, *brood, kernels_of(simd));
    return [=, random = Random(1, Stream::breeding)]() mutable {
        Cohort& children = specimens->population.children();
        std::size_t bred = 0;
        for (; bred + 1 < children.size(); bred += 2) {
            const Parent a = specimens->parent(bred);
            const Parent b = specimens->parent(bred + 1);
            crossover->begin(a, b, {children.rows[bred], children.rows[bred + 1]}, &children.fitness[bred],
                             random);
            random.skip(crossover->cross());
            if (brood->full()) brood->evaluate(-1);
        }
        brood->evaluate(-1);
        return static_cast<double>(bred);
    };
}

/// Crossover, mutation and SFF of couples from two lineages that have little in common.
class Sifting {
public:
    Sifting(const Workload& workload, Simd simd)
        : specimens_(workload),
          kernels_(kernels_of(simd)),
          columns_(specimens_.problem),
          pairing_(specimens_.layout, specimens_.pool, columns_, kernels_, kernels_.sff_lanes),
          sieve_(specimens_.layout, {specimens_.pool, columns_, specimens_.scan, kernels_}, pairing_,
                 Odds(GeneticOptions().mutation_rate)) {}

    double operator()() {
        const Parent a = specimens_.parent(0);
        const Parent b = specimens_.parent(1);
        if (!pairing_.begin(a, b)) throw std::logic_error("the sieve does not take these parents");
        sieve_.clear();
        for (std::size_t couple = 0; couple < kernels_.sff_lanes; ++couple)
            sieve_.add(a, b, random_ = random_.branch(couple));
        sieve_.evaluate();
        return 2 * static_cast<double>(kernels_.sff_lanes);
    }

private:
    Specimens specimens_;
    const Kernels& kernels_;
    SffColumns columns_;
    Pairing pairing_;
    Random random_ = {1, Stream::breeding};
    Sieve sieve_;
};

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
    add("breeding/" + workload.name(), "children",
        [=, simd = suite.backends.back()] { return breeding(workload, simd); });
    for (const Simd simd : suite.backends) {
        const std::string ending = '/' + workload.name() + '/' + name_of(simd);
        add("sff_from_genes" + ending, "chromosomes", [=] { return sff_from_genes(workload, simd); });
        add("sff_release_from_genes" + ending, "chromosomes", [=] { return sff_from_genes(waiting, simd); });
        if (Sieve::suits(problem, kernels_of(simd)) && layout.per_machine <= kMostCodes)
            add("sieve" + ending, "children", [=]() -> Work {
                return [sifting = std::make_shared<Sifting>(workload, simd)] { return (*sifting)(); };
            });
    }
}

}  // namespace dfga::bench
