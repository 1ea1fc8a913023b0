#include "workload.hpp"

#include <fmt/format.h>

#include "methods/ga/seeding.hpp"
#include "support/names.hpp"
#include "support/random.hpp"

namespace dfga::bench {

std::string Workload::name(Method method) const {
    const std::string size = fmt::format("n:{}/m:{}", jobs, machines);
    return method == Method::hybrid ? size : fmt::format("{}/S:{}", size, parameters().population);
}

Instance Workload::instance() const {
    return list.empty() ? generate_instance(jobs, machines, seed, generator) : Instance(list, machines);
}

Problem Workload::problem() const {
    const Instance generated = instance();
    return to_problem(generated, scale_of(generated));
}

Options Workload::options(Method method) const {
    Options chosen;
    chosen.method = method;
    chosen.genetic.population = population;
    chosen.genetic.generations = generations;
    if (method == Method::hybrid) return chosen;
    chosen.genetic.population = population.value_or(kPaperSizes.back().population);
    chosen.genetic.generations = generations.value_or(kPaperSizes.back().generations);
    return chosen;
}

GaParameters Workload::parameters(Method method) const {
    return ga_parameters(options(method), static_cast<std::size_t>(jobs));
}

std::vector<std::vector<Gene>> Workload::random_chromosomes() const {
    const std::vector<Gene> genes = dealing_order(problem());
    Random random(1, Stream::seeding);
    std::vector<std::vector<Gene>> chromosomes(parameters().population, genes);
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

std::string on_each_backend(const std::string& name, const std::string& label, const std::string& unit,
                            Suite& suite, const std::function<Work(Simd)>& prepare) {
    const auto named = [&](Simd simd) { return fmt::format("{}/{}", name, name_of(simd)); };
    for (const Simd simd : suite.backends) {
        add(named(simd), unit, [=] { return prepare(simd); });
        if (simd != Simd::scalar)
            suite.ratios.push_back(
                {fmt::format("{}: {} / scalar", label, name_of(simd)), named(simd), named(Simd::scalar)});
    }
    return named(suite.backends.back());
}

std::string on_each_thread_count(const std::string& kind, const std::string& size, const std::string& unit,
                                 Suite& suite, const std::function<Work(const Execution&)>& prepare) {
    const Simd simd = suite.backends.back();
    const auto name = [&](int threads) {
        return fmt::format("{}/{}/{}/threads:{}", kind, size, name_of(simd), threads);
    };
    for (const int threads : suite.threads) {
        add(name(threads), unit, [=] { return prepare({.threads = threads, .simd = simd}); });
        if (threads > 1)
            suite.ratios.push_back(
                {fmt::format("{}: {} threads / 1", kind, threads), name(threads), name(1)});
    }
    return name(suite.threads.back());
}

}  // namespace dfga::bench
