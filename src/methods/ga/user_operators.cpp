#include "methods/ga/user_operators.hpp"

#include <fmt/format.h>

#include <cmath>

#include "dfga/error.hpp"

namespace dfga {

UserOperators::UserOperators(UserFunctions functions, const GaParameters& parameters, const Renumbered& jobs,
                             const TimedGenes& timed, const StopRule& stop)
    : functions_(std::move(functions)),
      layout_(jobs.problem),
      weight_unit_(parameters.weight_unit),
      jobs_(jobs),
      timed_(timed),
      stop_(stop),
      genes_(parameters.population * layout_.genes),
      machine_of_(parameters.population * layout_.jobs + 1),
      on_time_(machine_of_.size()),
      fitness_(parameters.population),
      renumbered_(layout_.jobs + 1),
      counts_(layout_.jobs + 1) {
    for (const Job& job : functions_.jobs) {
        processing_time_.push_back(job.processing_time.to_double());
        due_date_.push_back(job.due_date == kNoDueDate ? HUGE_VAL : job.due_date.to_double());
        weight_.push_back(job.weight.to_double());
        release_date_.push_back(job.release_date.to_double());
    }
    for (Gene gene = 0; gene <= layout_.jobs; ++gene) renumbered_[jobs.original[gene]] = gene;
    if (!functions_.mating) return;
    values_.assign(parameters.population * parameters.population, std::nan(""));
    ranked_.emplace(parameters.population, parameters.most_mates);
}

double UserOperators::bytes(const UserFunctions& functions, const Layout& layout,
                            const GaParameters& parameters) {
    const auto population = static_cast<double>(parameters.population);
    const double rows = (functions ? 2.25 * population : 0) +
                        (functions.crossover ? 4 * static_cast<double>(parameters.couples) : 0);
    return rows * static_cast<double>(layout.genes * sizeof(Gene)) +
           (functions.mating ? population * population * sizeof(double) : 0);
}

// A row's dummies spoil the first cell of the next, which is written afterwards.
void UserOperators::describe(const SegmentPool& pool, const Cohort& population) {
    std::int32_t* genes = genes_.data();
    const Gene* const original = jobs_.original.data();
    for (std::size_t rank = 0; rank < population.size(); ++rank) {
        std::int32_t* const machine_of = &machine_of_[rank * layout_.jobs];
        std::uint8_t* const on_time = &on_time_[rank * layout_.jobs];
        timed_.for_genes_of(pool, population.rows[rank], [&](Gene gene, MachineId machine, bool in_time) {
            const Gene job = original[gene];
            *genes++ = static_cast<std::int32_t>(job);
            machine_of[job] = static_cast<std::int32_t>(machine);
            on_time[job] = in_time ? 1 : 0;
        });
        fitness_[rank] = static_cast<double>(population.fitness[rank]) * weight_unit_;
    }
}

PopulationView UserOperators::view() const {
    const std::size_t cells = fitness_.size() * layout_.jobs;
    return {fitness_.size(),
            layout_.jobs,
            layout_.genes,
            layout_.machines,
            genes_,
            {machine_of_.data(), cells},
            {on_time_.data(), cells},
            fitness_,
            processing_time_,
            due_date_,
            weight_,
            release_date_};
}

std::size_t UserOperators::choose(std::span<Couple> couples) {
    functions_.mating(view(), values_);
    if (stop_.reached()) return 0;
    const std::size_t size = fitness_.size();
    for (std::size_t first = 0; first < size; ++first) {
        const std::span row(&values_[first * size], size);
        const auto fault =
            std::ranges::find_if(row.subspan(first + 1), [](double x) { return std::isnan(x); });
        if (fault != row.end())
            throw InputError(fmt::format("the mating function gave NaN, or no value, for the couple ({}, {})",
                                         first, fault - row.begin()));
    }
    const auto values_of = [&](Rank rank) {
        return [row = &values_[rank * size]](Rank partner) { return row[partner]; };
    };
    return ranked_.value().choose(size, values_of, couples);
}

void UserOperators::cross(std::span<const std::array<std::int32_t, 2>> couples, std::uint64_t seed) {
    if (couples.empty()) return;
    written_.assign(2 * couples.size() * layout_.genes, -1);
    children_.resize(written_.size());
    functions_.crossover(view(), couples, seed, written_);
    if (stop_.reached()) return;
    for (std::size_t child = 0; child < 2 * couples.size(); ++child) accept(child);
}

void UserOperators::accept(std::size_t child) {
    const auto refuse = [&](const std::string& cause) {
        throw InputError(
            fmt::format("the crossover function's child {} is not a permutation: {}", child, cause));
    };
    std::ranges::fill(counts_, 0);
    for (std::size_t at = child * layout_.genes; at < (child + 1) * layout_.genes; ++at) {
        const auto gene = static_cast<Gene>(written_[at]);
        if (gene > layout_.jobs)
            refuse(fmt::format("it has {} at place {}, and genes are from 0 to {}", written_[at],
                               at % layout_.genes, layout_.jobs));
        ++counts_[gene];
        children_[at] = renumbered_[gene];
    }
    for (std::size_t job = 0; job < layout_.jobs; ++job) {
        if (counts_[job] != 1) refuse(fmt::format("it has job {} {} times", job, counts_[job]));
    }
}

}  // namespace dfga
