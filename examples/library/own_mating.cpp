// Runs the paper's algorithm with a mating fitness of one's own: the jobs that are on time in either parent.
#include <dfga/dfga.hpp>
#include <iostream>
#include <string>

namespace {

void complement(const dfga::PopulationView& population, std::span<double> values) {
    const std::size_t jobs = population.jobs;
    for (std::size_t i = 0; i < population.size; ++i) {
        for (std::size_t j = i + 1; j < population.size; ++j) {
            int either = 0;
            for (std::size_t job = 0; job < jobs; ++job)
                either += population.on_time[i * jobs + job] | population.on_time[j * jobs + job];
            values[i * population.size + j] = either;
        }
    }
}

}  // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: own_mating FILE MACHINES\n";
        return 2;
    }
    try {
        dfga::Options options;
        options.method = dfga::Method::ga;
        options.genetic.mating_function = complement;
        options.genetic.mates_per_parent = 1;
        options.genetic.crossover = dfga::Crossover::merge;
        options.genetic.population = options.genetic.generations = 30;
        const dfga::Instance instance(dfga::read_jobs(argv[1]), std::stoi(argv[2]));
        std::cout << dfga::solve(instance, options).tardy_jobs << " tardy jobs\n";
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
