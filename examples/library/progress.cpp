// Solves a job list, shows each generation, and cancels the search once it is within 2% of the bound.
#include <atomic>
#include <dfga/dfga.hpp>
#include <iostream>
#include <string>

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: progress FILE MACHINES\n";
        return 2;
    }
    try {
        const dfga::Instance instance(dfga::read_jobs(argv[1]), std::stoi(argv[2]));

        std::atomic<bool> good_enough = false;
        dfga::Options options;
        options.time_limit = 60;
        options.cancel = &good_enough;
        options.on_progress = [&](const dfga::Progress& now) {
            std::cout << "generation " << now.generation << ": best " << now.best.to_string() << ", bound "
                      << now.lower_bound.to_string() << '\n';
            good_enough = now.best.to_double() <= 1.02 * now.lower_bound.to_double();
        };

        const dfga::Result result = dfga::solve(instance, options);
        std::cout << result.tardy_jobs << " tardy jobs" << (result.optimal() ? ", optimal" : "")
                  << (result.stopped_by == dfga::StopReason::signal ? ", cancelled" : "") << '\n';
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
