#include "workload.hpp"

#include <fmt/format.h>

#include <numeric>

#include "generate/generator.hpp"
#include "support/random.hpp"

namespace dfga::bench {

std::string Workload::name() const {
    return fmt::format("n:{}/m:{}/S:{}", jobs, machines, population);
}

Instance Workload::instance() const {
    return {generate_jobs(jobs, machines, 1), machines};
}

Problem Workload::problem() const {
    const Instance generated = instance();
    return to_problem(generated, scale_of(generated.jobs()));
}

Options Workload::options(Method method) const {
    Options chosen;
    chosen.method = method;
    chosen.genetic.population = population;
    chosen.genetic.generations = generations;
    return chosen;
}

GaParameters Workload::parameters(Method method) const {
    return ga_parameters(options(method), static_cast<std::size_t>(jobs));
}

std::vector<std::vector<Gene>> Workload::random_chromosomes() const {
    std::vector<Gene> genes(Layout(problem()).genes);
    std::iota(genes.begin(), genes.end(), 0);
    Random random(1, Stream::seeding);
    std::vector<std::vector<Gene>> chromosomes(static_cast<std::size_t>(population), genes);
    for (auto& chromosome : chromosomes) random.shuffle(std::span(chromosome));
    return chromosomes;
}

std::string add(const std::string& name, const std::string& unit, std::function<Work()> prepare) {
    const auto measure = [unit, prepare = std::move(prepare)](benchmark::State& state) {
        try {
            const Work work = prepare();
            double done = 0;
            while (state.KeepRunning()) done += work();
            state.counters[unit] = benchmark::Counter(done, benchmark::Counter::kIsRate);
        } catch (const std::exception& error) {
            state.SkipWithError(error.what());
        }
    };
    benchmark::RegisterBenchmark(name.c_str(), measure)->UseRealTime()->Unit(benchmark::kMicrosecond);
    return name;
}

}  // namespace dfga::bench
