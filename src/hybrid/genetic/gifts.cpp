#include "hybrid/genetic/gifts.hpp"

#include <algorithm>

#include "runtime/buffer.hpp"

namespace dfga {

Waste::Waste(const Problem& problem, const Sequences& sequences, const std::vector<double>& costs,
             double machine_price)
    : of_job(problem.size()) {
    const double most = 2 * problem.mean_weight();
    const double steps = 0x1p30 / static_cast<double>(problem.size()) / most;
    const auto rounded = [&](double weight) {
        return static_cast<std::int32_t>(std::clamp(weight, 0.0, most) * steps);
    };
    for (JobId job = 0; job < problem.size(); ++job)
        of_job[job] = rounded(static_cast<double>(problem.weight[job]) - costs[job]);
    for (const auto& sequence : sequences) {
        double waste = machine_price;
        Time clock = 0;
        for (const JobId job : sequence) {
            clock = problem.end_after(clock, job);
            const Time late = std::clamp<Time>(clock - problem.due[job], 0, problem.processing[job]);
            // A late job loses its late part twice: in time that it used, and in time that it still needs.
            const double on_time =
                late == 0 ? 1
                          : 1 - 2 * static_cast<double>(late) / static_cast<double>(problem.processing[job]);
            waste -= on_time * std::min(costs[job], static_cast<double>(problem.weight[job]));
        }
        const std::int32_t share =
            rounded(waste / static_cast<double>(std::max<std::size_t>(sequence.size(), 1)));
        for (const JobId job : sequence)
            problem.for_modes_of(problem.job_of(job), [&](JobId mode) { of_job[mode] = share; });
        of_machine.push_back(share * static_cast<std::int32_t>(sequence.size()));
    }
}

std::int32_t Waste::gift(const Sequences& sequences, std::size_t machine, const Waste& partner) const {
    std::int32_t saved = -of_machine[machine];
    for (const JobId job : sequences[machine]) saved += partner.of_job[job];
    return saved;
}

std::vector<std::int32_t> gift_table(std::span<const Sequences* const> schedules,
                                     std::span<const Waste> wastes, const Kernels& kernels) {
    const std::size_t members = schedules.size();
    const std::size_t jobs = wastes.front().of_job.size();
    const std::size_t blocks = ceil_div(members, kGiftLanes);
    Buffer<std::int32_t> partners(blocks * jobs * kGiftLanes);
    for (std::size_t member = 0; member < blocks * kGiftLanes; ++member) {
        std::int32_t* const lane = &partners[member / kGiftLanes * jobs * kGiftLanes + member % kGiftLanes];
        for (std::size_t job = 0; job < jobs; ++job)
            lane[job * kGiftLanes] = member < members ? wastes[member].of_job[job] : 0;
    }
    std::vector<std::int32_t> table;
    Buffer<std::int32_t> gifts(kGiftLanes);
    for (std::size_t giver = 0; giver < members; ++giver) {
        std::vector<JobId> placed;
        std::vector<std::uint32_t> ends;
        for (const auto& sequence : *schedules[giver]) {
            placed.insert(placed.end(), sequence.begin(), sequence.end());
            ends.push_back(static_cast<std::uint32_t>(placed.size()));
        }
        for (std::size_t block = 0; block < blocks; ++block) {
            kernels.gift({ends.size(), placed.data(), ends.data(), wastes[giver].of_machine.data(),
                          &partners[block * jobs * kGiftLanes], gifts.data()});
            table.insert(table.end(), gifts.data(),
                         gifts.data() + std::min(kGiftLanes, members - block * kGiftLanes));
        }
    }
    return table;
}

std::vector<Couple> most_giving(const std::vector<std::int32_t>& table, std::size_t members,
                                std::size_t count) {
    std::vector<std::pair<std::int64_t, Couple>> rated;
    for (Rank first = 0; first < members; ++first) {
        for (Rank second = first + 1; second < members; ++second)
            rated.push_back({-std::int64_t{table[first * members + second]} - table[second * members + first],
                             {first, second}});
    }
    std::partial_sort(rated.begin(), rated.begin() + static_cast<std::ptrdiff_t>(count), rated.end());
    std::vector<Couple> couples;
    for (std::size_t at = 0; at < count; ++at) couples.push_back(rated[at].second);
    return couples;
}

}  // namespace dfga
