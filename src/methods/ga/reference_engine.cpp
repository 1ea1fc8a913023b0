#include "methods/ga/reference_engine.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "methods/ga/mating/drawn_mating.hpp"
#include "methods/ga/seeding.hpp"

namespace dfga {

// Steps 1 and 2: the chromosome and the first population.
ReferenceEngine::ReferenceEngine(const Problem& problem, const GaParameters& parameters)
    : problem_(problem),
      parameters_(parameters),
      layout_(problem),
      times_(problem, layout_.per_machine),
      by_due_date_(layout_.jobs) {
    std::iota(by_due_date_.begin(), by_due_date_.end(), 0);
    std::ranges::stable_sort(by_due_date_, {}, [&](Gene job) { return problem.due[job]; });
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
    for (const Couple& couple : parameters_.draws_couples() ? draw_couples() : rank_couples()) {
        Random random(parameters_.seed, Stream::breeding, {generation_, number++});
        if (!random.chance(parameters_.crossover_rate)) continue;
        const Chromosome& a = population_[couple.first];
        const Chromosome& b = population_[couple.second];
        const auto dice = [&](std::size_t bound) { return random.two_below(bound); };
        for (std::vector<Gene>& genes :
             parameters_.crossover == Crossover::merge ? merge(a, b, random) : cross(a, b, dice)) {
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

std::vector<Couple> ReferenceEngine::rank_couples() const {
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
    if (parameters_.limits_mates()) {
        std::sort(all.begin(), all.end());
    } else {
        std::partial_sort(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(parameters_.couples),
                          all.end());
    }
    std::vector<Couple> chosen;
    std::vector<std::size_t> mates(population_.size());
    for (std::size_t at = 0; at < all.size() && chosen.size() < parameters_.couples; ++at) {
        const auto [first, second] = all[at].couple;
        if (mates[first] == parameters_.most_mates || mates[second] == parameters_.most_mates) continue;
        chosen.push_back(all[at].couple);
        ++mates[first];
        ++mates[second];
    }
    return chosen;
}

std::vector<Couple> ReferenceEngine::draw_couples() const {
    Random random(parameters_.seed, Stream::mating, {generation_});
    std::vector<Couple> chosen;
    std::vector<std::size_t> mates(population_.size());
    while (chosen.size() < parameters_.couples) {
        std::vector<Rank> free;
        for (Rank rank = 0; rank < population_.size(); ++rank) {
            if (mates[rank] < parameters_.most_mates) free.push_back(rank);
        }
        if (free.size() < 2) break;
        const Rank one = draw_parent(free, random);
        std::erase(free, one);
        const Rank other = draw_parent(free, random);
        chosen.push_back({std::min(one, other), std::max(one, other)});
        ++mates[one];
        ++mates[other];
    }
    return chosen;
}

Rank ReferenceEngine::draw_parent(const std::vector<Rank>& among, Random& random) const {
    if (parameters_.mating != Mating::roulette) {
        const Rank drawn = among[random.wide_below(among.size())];
        return parameters_.mating == Mating::random ? drawn
                                                    : std::min(drawn, among[random.wide_below(among.size())]);
    }
    std::vector<std::uint64_t> ends;
    ends.reserve(among.size());
    std::uint64_t end = 0;
    for (const Rank rank : among)
        ends.push_back(end +=
                       roulette_share(population_[rank].sff, population_[0].sff, parameters_.weight_unit));
    return among[std::ranges::upper_bound(ends, random.wide_below(end)) - ends.begin()];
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

// Step 4, with the crossover that is not the paper's.
std::array<std::vector<Gene>, 2> ReferenceEngine::merge(const Chromosome& a, const Chromosome& b,
                                                        Random& random) const {
    std::vector<Gene> tardy;
    std::vector<std::pair<Gene, std::array<std::size_t, 2>>> wanted;
    for (const Gene job : by_due_date_) {
        if (!a.on_time[job] && !b.on_time[job]) {
            tardy.push_back(job);
            continue;
        }
        const std::size_t of_a = (a.on_time[job] ? a : b).machine_of[job];
        const std::size_t of_b = (b.on_time[job] ? b : a).machine_of[job];
        const auto [for_a, for_b] = of_a != of_b ? random.two_below(kMergeOdds) : std::pair(1U, 1U);
        wanted.emplace_back(job, std::array{for_a == 0 ? of_b : of_a, for_b == 0 ? of_a : of_b});
    }
    std::array<std::vector<Gene>, 2> children;
    for (std::size_t side = 0; side < 2; ++side) {
        Sequences machines(layout_.machines);
        std::vector<Gene> rest = tardy;
        for (const auto& [job, own] : wanted) place(job, own[side], machines, rest);
        rest.insert(rest.end(), layout_.genes - layout_.jobs, layout_.dummy());
        random.shuffle(std::span(rest));
        auto next = rest.begin();
        for (std::vector<Gene>& jobs : machines) {
            while (jobs.size() < layout_.per_machine) jobs.push_back(*next++);
            children[side].insert(children[side].end(), jobs.begin(), jobs.end());
        }
    }
    return children;
}

Time ReferenceEngine::load_of(const std::vector<Gene>& jobs, std::size_t machine) const {
    Time clock = problem_.ready_of(machine);
    for (const Gene job : jobs) clock = problem_.end_after(clock, job);
    return clock;
}

void ReferenceEngine::place(Gene job, std::size_t own, Sequences& machines, std::vector<Gene>& rest) const {
    const auto fits_after = [&](const std::vector<Gene>& jobs, std::size_t machine) {
        return jobs.size() < layout_.per_machine &&
               problem_.end_after(load_of(jobs, machine), job) <= problem_.due[job];
    };
    if (fits_after(machines[own], own)) return machines[own].push_back(job);

    std::optional<std::size_t> fullest;
    for (std::size_t machine = 0; machine < machines.size(); ++machine) {
        if (fits_after(machines[machine], machine) &&
            (!fullest || load_of(machines[machine], machine) > load_of(machines[*fullest], *fullest)))
            fullest = machine;
    }
    if (fullest) return machines[*fullest].push_back(job);

    Gene longest = job;
    for (const Gene other : machines[own]) {
        if (problem_.processing[other] > problem_.processing[longest] &&
            problem_.weight[other] <= problem_.weight[job])
            longest = other;
    }
    std::vector<Gene> others = machines[own];
    std::erase(others, longest);
    if (longest == job || !fits_after(others, own)) return rest.push_back(job);
    others.push_back(job);
    machines[own] = others;
    rest.push_back(longest);
}

// Step 6: selection fitness and survival.
ReferenceEngine::Chromosome ReferenceEngine::evaluate(std::vector<Gene> genes) const {
    Chromosome chromosome{std::move(genes), std::vector<std::size_t>(layout_.genes), 0,
                          std::vector<bool>(layout_.jobs)};
    for (std::size_t machine = 0; machine < layout_.machines; ++machine) {
        Time clock = problem_.ready_of(machine);
        for (std::size_t place = 0; place < layout_.per_machine; ++place) {
            const Gene gene = chromosome.genes[machine * layout_.per_machine + place];
            chromosome.machine_of[gene] = machine;
            if (layout_.is_dummy(gene)) continue;
            clock = problem_.end_after(clock, gene);
            chromosome.on_time[gene] = clock <= problem_.due[gene];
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
