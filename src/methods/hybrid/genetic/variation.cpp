#include "methods/hybrid/genetic/variation.hpp"

#include <algorithm>
#include <span>

#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::variation;

/// Takes the marked jobs off the machines.
void remove_marked(Sequences& sequences, const std::vector<bool>& marked) {
    for (auto& sequence : sequences) std::erase_if(sequence, [&](JobId job) { return marked[job]; });
}

/// The machine of the type that has most of the marked jobs.
std::size_t most_alike(const MachineType& type, const Sequences& sequences, const std::vector<bool>& marked,
                       Random& random) {
    std::size_t best = type.first_machine + random.below(type.machines);
    std::ptrdiff_t most = 0;
    for (std::size_t machine = type.first_machine; machine < type.first_machine + type.machines; ++machine) {
        const auto shared = std::count_if(sequences[machine].begin(), sequences[machine].end(),
                                          [&](JobId job) { return marked[job]; });
        if (shared > most) best = machine;
        most = std::max(most, shared);
    }
    return best;
}

void graft_machine(const Problem& problem, Start& child, const Sequences& donor, std::size_t machine,
                   Random& random) {
    const std::vector<JobId>& sequence = donor[machine];
    // Only in due-date order is it clear what a segment replaces.
    const std::size_t count =
        problem.has_releases() ? sequence.size() : std::min(sequence.size(), kMostJobsMoved);
    const auto graft = std::span(sequence).subspan(random.below(sequence.size() - count + 1), count);
    const std::vector<bool> grafted = problem.placed_in({{graft.begin(), graft.end()}});
    const std::vector<MachineType> types = problem.types();
    const MachineType& type =
        *std::prev(std::ranges::upper_bound(types, machine, {}, &MachineType::first_machine));
    std::vector<JobId>* const host = &child.sequences[most_alike(type, child.sequences, grafted, random)];
    remove_marked(child.sequences, grafted);
    std::erase_if(child.displaced, [&](JobId job) { return grafted[job]; });
    const bool whole = count == sequence.size();
    const auto first = whole ? host->begin() : std::lower_bound(host->begin(), host->end(), graft.front());
    const auto last = whole ? host->end() : std::lower_bound(first, host->end(), graft.back());
    child.displaced.insert(child.displaced.end(), first, last);
    host->insert(host->erase(first, last), graft.begin(), graft.end());
}

/// A machine's jobs that start from some time on, and when it gets to them.
struct Cut {
    Time clock;
    std::size_t machine;
    std::ptrdiff_t place;
    auto operator<=>(const Cut&) const = default;
};

std::vector<Cut> cuts_at(const Problem& problem, const Sequences& sequences, Time time) {
    std::vector<Cut> cuts;
    for (std::size_t machine = 0; machine < sequences.size(); ++machine) {
        Cut cut = {0, machine, 0};
        for (const JobId job : sequences[machine]) {
            const Time end = std::min(problem.end_after(cut.clock, job), problem.due[job]);
            if (end - problem.processing[job] >= time) break;
            cut = {end, machine, cut.place + 1};
        }
        cuts.push_back(cut);
    }
    std::sort(cuts.begin(), cuts.end());
    return cuts;
}

/// The machine that is free first goes on as the other schedule's that is free first. Jobs that both have
/// stay where the head has them.
Sequences joined_at(const Problem& problem, const Sequences& head, const Sequences& tail, Time time) {
    const std::vector<Cut> heads = cuts_at(problem, head, time);
    const std::vector<Cut> tails = cuts_at(problem, tail, time);
    Sequences joined;
    std::vector<bool> placed(problem.size());
    for (const Cut& cut : heads) {
        for (const JobId job :
             joined.emplace_back(head[cut.machine].begin(), head[cut.machine].begin() + cut.place))
            placed[job] = true;
    }
    for (std::size_t at = 0; at < tails.size(); ++at) {
        const std::vector<JobId>& rest = tail[tails[at].machine];
        std::copy_if(rest.begin() + tails[at].place, rest.end(), std::back_inserter(joined[at]),
                     [&](JobId job) { return !placed[job]; });
    }
    return joined;
}

}  // namespace

Start graft_span(const Problem& problem, const Sequences& parent, const Sequences& donor, Random& random) {
    const auto [one, other] = random.two_below(problem.size());
    const Time from = problem.release[std::min(one, other)];
    Start child = {joined_at(problem, joined_at(problem, parent, donor, from), parent,
                             problem.due[std::max(one, other)])};
    const std::vector<bool> placed = problem.placed_in(child.sequences);
    // What both parents have was lost at a seam.
    const std::vector<bool> in_donor = problem.placed_in(donor);
    for (const auto& sequence : parent)
        std::copy_if(sequence.begin(), sequence.end(), std::back_inserter(child.displaced),
                     [&](JobId job) { return in_donor[job] && !placed[job]; });
    random.shuffle(std::span(child.displaced));
    return child;
}

Start graft_machines(const Problem& problem, const Sequences& parent, const Sequences& donor,
                     Random& random) {
    Start child = {parent};
    for (std::size_t left = 1 + random.below(std::min(donor.size() / 2, kMostMachinesMoved)); left > 0;
         --left) {
        graft_machine(problem, child, donor, random.below(donor.size()), random);
    }
    random.shuffle(std::span(child.displaced));
    return child;
}

void give_up_jobs(Sequences& sequences, Random& random) {
    for (std::size_t left = 1 + random.below(kMostJobsGivenUp); left > 0; --left) {
        std::vector<JobId>& jobs = sequences[random.below(sequences.size())];
        if (!jobs.empty()) jobs.erase(jobs.begin() + random.below(jobs.size()));
    }
}

}  // namespace dfga
