#include <algorithm>
#include <numeric>
#include <pagmo/algorithms/sga.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "workload.hpp"

namespace dfga::bench {
namespace {

/// A gene for each job names its machine. Machines take their jobs in due-date order, skipping any that would
/// be late.
class DueDateDecoder {
public:
    DueDateDecoder() = default;
    explicit DueDateDecoder(Problem problem) : problem_(std::move(problem)), order_(problem_.size()) {
        std::iota(order_.begin(), order_.end(), 0);
        std::sort(order_.begin(), order_.end(),
                  [&](JobId a, JobId b) { return problem_.due[a] < problem_.due[b]; });
    }

    [[nodiscard]] pagmo::vector_double fitness(const pagmo::vector_double& genes) const {
        loads_.assign(problem_.machines, 0);
        Weight tardy = 0;
        for (const JobId job : order_) {
            Time& load = loads_[static_cast<std::size_t>(genes[job])];
            const bool fits = load + problem_.processing[job] <= problem_.due[job];
            load += fits ? problem_.processing[job] : 0;
            tardy += fits ? 0 : problem_.weight[job];
        }
        return {static_cast<double>(tardy)};
    }

    [[nodiscard]] std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
        return {pagmo::vector_double(problem_.size(), 0),
                pagmo::vector_double(problem_.size(), static_cast<double>(problem_.machines - 1))};
    }

    [[nodiscard]] std::size_t get_nix() const { return problem_.size(); }

private:
    Problem problem_;
    std::vector<JobId> order_;
    mutable std::vector<Time> loads_;
};

}  // namespace

Work pagmo_children(const Workload& workload) {
    return [=, decoder = DueDateDecoder(workload.problem())] {
        pagmo::sga algorithm(static_cast<unsigned>(workload.parameters().generations));
        algorithm.set_seed(1);
        const pagmo::population first(decoder, workload.parameters().population, 1);
        return static_cast<double>(algorithm.evolve(first).get_problem().get_fevals() - first.size());
    };
}

}  // namespace dfga::bench
