#include "methods/tardiness/merit.hpp"

#include <cmath>
#include <tuple>

#include "model/cursor.hpp"
#include "model/machine_times.hpp"

namespace dfga {

Merit& Merit::operator+=(const Merit& other) {
    return *this = {cost + other.cost, moved + other.moved, overtaken + other.overtaken,
                    weighted_tardiness + other.weighted_tardiness, setups + other.setups};
}

Merit& Merit::operator-=(const Merit& other) {
    return *this += {-other.cost, -other.moved, -other.overtaken, -other.weighted_tardiness, -other.setups};
}

bool Merit::beats(const Merit& other) const {
    const auto differ = [](double a, double b) { return std::abs(a - b) > 1e-9 * std::abs(a + b) + 1e-6; };
    const auto counts = [](const Merit& each) { return std::tuple(each.cost, each.moved, each.overtaken); };
    if (counts(*this) != counts(other)) return counts(*this) < counts(other);
    if (differ(weighted_tardiness, other.weighted_tardiness))
        return weighted_tardiness < other.weighted_tardiness;
    return differ(setups, other.setups) && setups < other.setups;
}

MeritSum::MeritSum(const Problem& problem, std::span<const Home> homes, std::size_t machine)
    : problem_(problem),
      homes_(homes),
      machine_(machine),
      pace_(problem.times ? 1 / problem.times->speed(machine) : 1) {}

Merit merit_of(const Problem& problem, std::span<const Home> homes, const Sequences& schedule) {
    Merit all = {problem.tardy_weight({})};
    for (std::size_t machine = 0; machine < schedule.size(); ++machine) {
        MeritSum own(problem, homes, machine);
        for (Cursor cursor(problem, machine); const JobId job : schedule[machine]) {
            const Cursor::Step step = cursor.run(job);
            all.cost -= problem.cost_without(job) - step.cost;
            own.add(job, step.setup, step.end - step.due);
        }
        all += own.sum();
    }
    return all;
}

}  // namespace dfga
