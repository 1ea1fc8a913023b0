// A program of its own, since it replaces operator new: generations must allocate nothing.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "dfga/solve.hpp"
#include "model/generate/generator.hpp"

namespace {

std::atomic<long> allocations = 0;

void* counted(void* block) {
    ++allocations;
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

}  // namespace

void* operator new(std::size_t size) {
    return counted(std::malloc(size));
}

void* operator new(std::size_t size, std::align_val_t alignment) {
    const auto unit = static_cast<std::size_t>(alignment);
    return counted(std::aligned_alloc(unit, (size / unit + 1) * unit));
}

int main() {
    constexpr std::int64_t kWarmUp = 2;
    const dfga::Instance instance(dfga::generate_jobs(300, 5, 1), 5);
    int failures = 0;
    for (const auto method : {dfga::Method::dual, dfga::Method::classical, dfga::Method::ga}) {
        for (const int threads : {1, 2}) {
            long warm = 0;
            long last = 0;
            dfga::Options options;
            options.method = method;
            options.threads = threads;
            options.genetic.generations = 300;
            options.mating = dfga::Mating::roulette;
            options.genetic.mates_per_parent = 1;
            options.genetic.crossover = dfga::Crossover::merge;
            options.on_progress = [&](const dfga::Progress& now) {
                (now.generation <= kWarmUp ? warm : last) = allocations;
            };
            dfga::solve(instance, options);
            std::printf("%ld allocations to start, %ld more in the generations\n", warm, last - warm);
            if (warm == 0 || last != warm) ++failures;
        }
    }
    return failures;
}
