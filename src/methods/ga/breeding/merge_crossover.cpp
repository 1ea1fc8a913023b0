#include "methods/ga/breeding/merge_crossover.hpp"

namespace dfga {

MergeCrossover::MergeCrossover(const TimedGenes& jobs, const SegmentPool& pool)
    : jobs_(jobs),
      pool_(pool),
      layout_(jobs.problem()),
      on_time_on_{Buffer<MachineId>(layout_.jobs + 1), Buffer<MachineId>(layout_.jobs + 1)},
      candidates_(layout_.jobs),
      tardy_(layout_.jobs),
      rest_(layout_.genes),
      machines_(layout_.machines),
      children_(2 * layout_.genes) {}

double MergeCrossover::bytes(const Layout& layout) {
    return static_cast<double>(layout.genes * (6 * sizeof(Gene) + sizeof(Candidate)) +
                               layout.machines * sizeof(Machine));
}

Gene* MergeCrossover::cross(const SegmentId* a, const SegmentId* b, Random& random) {
    for (std::size_t side = 0; side < 2; ++side) {
        jobs_.for_genes_of(pool_, side == 0 ? a : b,
                           [to = on_time_on_[side].data()](Gene gene, MachineId machine, bool on_time) {
                               to[gene] = machine | (static_cast<MachineId>(on_time) - 1);
                           });
    }
    const std::span candidates(candidates_.data(), list_candidates(random));
    for (std::size_t side = 0; side < 2; ++side) build(candidates, side, random);
    return children_.data();
}

// Every job is written to both lists and kept in one: a branch would be unpredictable.
std::size_t MergeCrossover::list_candidates(Random& random) {
    const MachineId* const in_a = on_time_on_[0].data();
    const MachineId* const in_b = on_time_on_[1].data();
    Candidate* candidate = candidates_.data();
    Gene* tardy = tardy_.data();
    Random dice = random;
    for (const Gene job : jobs_.by_due_date()) {
        const MachineId of_a = in_a[job];
        const MachineId of_b = in_b[job];
        const MachineId either = std::min(of_a, of_b);
        *candidate = {job, {either, either}};
        *tardy = job;
        if ((of_a != of_b) & (std::max(of_a, of_b) != kNoMachine)) {
            const auto [for_a, for_b] = dice.two_below(kMergeOdds);
            candidate->machine = {for_a == 0 ? of_b : of_a, for_b == 0 ? of_a : of_b};
        }
        candidate += either != kNoMachine ? 1 : 0;
        tardy += either == kNoMachine ? 1 : 0;
    }
    random = dice;
    return static_cast<std::size_t>(candidate - candidates_.data());
}

void MergeCrossover::build(std::span<const Candidate> candidates, std::size_t side, Random& random) {
    const std::span machines(machines_.data(), layout_.machines);
    Gene* genes = &children_[side * layout_.genes];
    for (std::size_t at = 0; at < machines.size(); ++at, genes += layout_.per_machine)
        machines[at] = {jobs_.problem().ready_of(at), genes, genes, genes + layout_.per_machine};

    Gene* rest = std::copy_n(tardy_.data(), layout_.jobs - candidates.size(), rest_.data());
    const Timing* const times = jobs_.times();
    for (const Candidate& candidate : candidates) {
        const Gene job = candidate.job;
        Machine& own = machines[candidate.machine[side]];
        if (const Time end = times[job].end_after(own.clock); end <= times[job].due && own.next != own.end) {
            own.clock = end;
            *own.next++ = job;
        } else if (const Gene left_out = place_elsewhere(job, candidate.machine[side]); left_out != kNoJob) {
            *rest++ = left_out;
        }
    }
    rest = std::fill_n(rest, layout_.genes - layout_.jobs, layout_.dummy());
    Random dice = random;  // In a register.
    dice.shuffle(std::span(rest_.data(), rest));
    random = dice;
    rest = rest_.data();
    for (const Machine& machine : machines) {
        rest += std::copy_n(rest, machine.end - machine.next, machine.next) - machine.next;
    }
}

Gene MergeCrossover::place_elsewhere(Gene job, MachineId own) {
    const Timing* const times = jobs_.times();
    const Timing timing = times[job];
    Machine* fullest = nullptr;
    for (Machine& machine : std::span(machines_.data(), layout_.machines)) {
        if (timing.end_after(machine.clock) <= timing.due && machine.next != machine.end &&
            (fullest == nullptr || machine.clock > fullest->clock))
            fullest = &machine;
    }
    if (fullest != nullptr) {
        fullest->clock = timing.end_after(fullest->clock);
        *fullest->next++ = job;
        return kNoJob;
    }

    const Problem& problem = jobs_.problem();
    Machine& machine = machines_[own];
    Gene* longest = nullptr;
    Time length = timing.length;
    for (Gene* placed = machine.begin; placed != machine.next; ++placed) {
        if (times[*placed].length <= length || problem.weight[*placed] > problem.weight[job]) continue;
        longest = placed;
        length = times[*placed].length;
    }
    if (longest == nullptr) return job;
    Time clock = machine.clock - length;
    if (problem.has_releases()) {
        clock = problem.ready_of(own);
        for (const Gene* placed = machine.begin; placed != machine.next; ++placed)
            clock = placed == longest ? clock : times[*placed].end_after(clock);
    }
    if (timing.end_after(clock) > timing.due) return job;
    machine.clock = timing.end_after(clock);
    const Gene replaced = *longest;
    *std::copy(longest + 1, machine.next, longest) = job;
    return replaced;
}

}  // namespace dfga
