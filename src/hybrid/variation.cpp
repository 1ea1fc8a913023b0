#include "hybrid/variation.hpp"

#include <algorithm>

namespace dfga {
namespace {

constexpr std::size_t kMostMachinesMoved = 4;
/// An edit takes time in proportion to its machine's jobs, so only a stretch of a long machine moves.
constexpr std::size_t kMostJobsMoved = 64;
constexpr std::size_t kMostJobsGivenUp = 3;

/// The machine that has most of these jobs already.
MachineId most_alike(const Shop& shop, std::span<const JobId> jobs, Random& random) {
    MachineId best = random.below(shop.size());
    std::ptrdiff_t most = 0;
    for (const JobId job : jobs) {
        const MachineId machine = shop.machine_of(job);
        const auto shared = std::count_if(jobs.begin(), jobs.end(),
                                          [&](JobId each) { return shop.machine_of(each) == machine; });
        if (machine != kNoMachine && shared > most) {
            most = shared;
            best = machine;
        }
    }
    return best;
}

void transplant_one(Shop& shop, const std::vector<JobId>& sequence, Random& random,
                    std::vector<JobId>& displaced) {
    const std::size_t count = std::min(sequence.size(), kMostJobsMoved);
    const auto graft = std::span(sequence).subspan(random.below(sequence.size() - count + 1), count);
    const MachineId host = most_alike(shop, graft, random);
    const bool whole = count == sequence.size();
    for (const JobId job : std::vector(shop[host].jobs())) {
        const bool in_stretch = whole || (job >= graft.front() && job <= graft.back());
        if (!in_stretch || std::binary_search(graft.begin(), graft.end(), job)) continue;
        shop.apply(host, {.out = job});
        displaced.push_back(job);
        if (!whole && displaced.size() >= kMostJobsMoved * kMostMachinesMoved) break;
    }
    for (const JobId job : graft) {
        const MachineId machine = shop.machine_of(job);
        if (machine == host) continue;
        if (machine != kNoMachine) shop.apply(machine, {.out = job});
        shop.apply(host, {.in = job});
    }
}

}  // namespace

void transplant(Shop& shop, const Sequences& donor, Random& random) {
    const Weight given_up = shop.given_up();
    std::vector<JobId> displaced;
    for (std::size_t left = 1 + random.below(std::min(shop.size() / 2, kMostMachinesMoved)); left > 0;
         --left) {
        transplant_one(shop, donor[random.below(donor.size())], random, displaced);
    }
    random.shuffle(std::span(displaced));
    for (const JobId job : displaced) {
        if (shop.machine_of(job) == kNoMachine && shop.given_up() > given_up)
            shop.insert_cheapest(job, random.below(shop.size()));
    }
}

void give_up_jobs(Shop& shop, Random& random) {
    for (std::size_t left = 1 + random.below(kMostJobsGivenUp); left > 0; --left) {
        const MachineId machine = random.below(shop.size());
        const std::vector<JobId>& jobs = shop[machine].jobs();
        if (!jobs.empty()) shop.apply(machine, {.out = jobs[random.below(jobs.size())]});
    }
}

}  // namespace dfga
