#include "ga/reference_engine.hpp"

#include <algorithm>

#include "ga/seeding.hpp"

namespace dfga {

// Steps 1 and 2: the chromosome and the first population.
ReferenceEngine::ReferenceEngine(const Problem& problem, const GaParameters& parameters)
    : problem_(problem), parameters_(parameters), layout_(problem), times_(problem, layout_.per_machine) {
    const std::vector<Gene> order = dealing_order(problem);
    std::vector<Chromosome> first;
    for (const std::size_t start : draw_starts(layout_, parameters.population, parameters.seed)) {
        std::vector<Gene> genes(layout_.genes);
        deal(layout_, order, start, genes.data());
        first.push_back(evaluate(std::move(genes)));
    }
    survive(first);
}

void ReferenceEngine::step() {
    ++generation_;
    std::vector<Chromosome> children;
    std::uint64_t number = 0;
    for (const Couple& couple : choose_couples()) {
        Random random(parameters_.seed, Stream::breeding, {generation_, number++});
        if (!random.chance(parameters_.crossover_rate)) continue;
        for (std::vector<Gene>& genes : cross(population_[couple.first], population_[couple.second],
                                              [&](std::size_t bound) { return random.two_below(bound); })) {
            // Step 5: mutation.
            if (random.chance(parameters_.mutation_rate)) {
                const std::size_t one = random.below(genes.size());
                const std::size_t other = random.below(genes.size() - 1);
                std::swap(genes[one], genes[other < one ? other : other + 1]);
            }
            children.push_back(evaluate(std::move(genes)));
        }
    }
    survive(children);
}

// Step 3: mating.
double ReferenceEngine::variance(const Chromosome& a, const Chromosome& b, std::size_t machine) const {
    std::int64_t count = 0;
    std::int64_t sum = 0;
    std::int64_t squares = 0;
    const auto include = [&](Gene job) {
        count += 1;
        sum += times_.value[job];
        squares += times_.value[job] * times_.value[job];
    };
    for (std::size_t at = machine * layout_.per_machine; at < (machine + 1) * layout_.per_machine; ++at) {
        if (!layout_.is_dummy(a.genes[at])) include(a.genes[at]);
        if (!layout_.is_dummy(b.genes[at]) && a.machine_of[b.genes[at]] != machine) include(b.genes[at]);
    }
    if (count < 2) return 0;
    const auto k = static_cast<double>(count);
    const auto s = static_cast<double>(sum);
    return (k * static_cast<double>(squares) - s * s) / (k * (k - 1));
}

double ReferenceEngine::merit(const Chromosome& a, const Chromosome& b) const {
    double sum = 0;  // Dividing by m would change no ranking.
    for (std::size_t machine = 0; machine < layout_.machines; ++machine) sum += variance(a, b, machine);
    return sum;
}

std::vector<Couple> ReferenceEngine::choose_couples() const {
    struct Candidate {
        double minus_mff;
        Weight sff_sum;
        Couple couple;
        auto operator<=>(const Candidate&) const = default;
    };
    const bool dual = parameters_.mating == Mating::mff;
    std::vector<Candidate> all;
    all.reserve(population_.size() * (population_.size() - 1) / 2);
    for (Rank i = 0; i < population_.size(); ++i) {
        for (Rank j = i + 1; j < population_.size(); ++j) {
            const Chromosome& a = population_[i];
            const Chromosome& b = population_[j];
            all.push_back({dual ? -merit(a, b) : 0, dual ? 0 : a.sff + b.sff, {i, j}});
        }
    }
    std::partial_sort(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(parameters_.couples), all.end());
    std::vector<Couple> chosen(parameters_.couples);
    for (std::size_t at = 0; at < chosen.size(); ++at) chosen[at] = all[at].couple;
    return chosen;
}

// Step 4: crossover.
std::array<std::vector<Gene>, 2> ReferenceEngine::cross(const Chromosome& a, const Chromosome& b,
                                                        const TwoDice& two_below) const {
    const auto common = [&](Gene gene) {
        return !layout_.is_dummy(gene) && a.machine_of[gene] == b.machine_of[gene];
    };
    // Each child starts as the other parent, which puts the common jobs in that parent's positions.
    std::array children = {b.genes, a.genes};
    std::vector<Gene> rest_of_a;
    std::vector<Gene> rest_of_b;
    for (std::size_t begin = 0; begin < layout_.genes; begin += layout_.per_machine) {
        const std::size_t end = begin + layout_.per_machine;
        rest_of_a.clear();
        rest_of_b.clear();
        for (std::size_t at = begin; at < end; ++at) {
            if (!common(a.genes[at])) rest_of_a.push_back(a.genes[at]);
            if (!common(b.genes[at])) rest_of_b.push_back(b.genes[at]);
        }
        for (std::size_t at = 1; at < rest_of_a.size(); ++at) {
            const auto [for_a, for_b] = two_below(at + 1);
            std::swap(rest_of_a[at], rest_of_a[for_a]);
            std::swap(rest_of_b[at], rest_of_b[for_b]);
        }
        for (std::size_t at = begin, next_a = 0, next_b = 0; at < end; ++at) {
            if (!common(b.genes[at])) children[0][at] = rest_of_a[next_a++];
            if (!common(a.genes[at])) children[1][at] = rest_of_b[next_b++];
        }
    }
    return children;
}

// Step 6: selection fitness and survival.
ReferenceEngine::Chromosome ReferenceEngine::evaluate(std::vector<Gene> genes) const {
    Chromosome chromosome{std::move(genes), std::vector<std::size_t>(layout_.genes), 0};
    for (std::size_t machine = 0; machine < layout_.machines; ++machine) {
        Time clock = problem_.ready_of(machine);
        for (std::size_t place = 0; place < layout_.per_machine; ++place) {
            const Gene gene = chromosome.genes[machine * layout_.per_machine + place];
            chromosome.machine_of[gene] = machine;
            if (layout_.is_dummy(gene)) continue;
            clock = problem_.end_after(clock, gene);
            if (clock > problem_.due[gene]) chromosome.sff += problem_.weight[gene];
        }
    }
    return chromosome;
}

void ReferenceEngine::survive(const std::vector<Chromosome>& newcomers) {
    population_.insert(population_.begin(), newcomers.rbegin(), newcomers.rend());  // Ties go to the newest.
    std::stable_sort(population_.begin(), population_.end(),
                     [](const Chromosome& a, const Chromosome& b) { return a.sff < b.sff; });
    population_.resize(parameters_.population);
}

}  // namespace dfga
