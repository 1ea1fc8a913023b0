#include "model/modes.hpp"

#include "support/radix_order.hpp"

namespace dfga {

Modes::Modes(std::vector<MachineType> all_types, std::span<const JobId> owners,
             std::span<const Weight> weights)
    : types(std::move(all_types)), job(owners.size()), by_job(radix_order(owners)) {
    type.reserve(owners.size());
    for (std::uint32_t number = 0; number < types.size(); ++number)
        type.resize(types[number].end_mode, number);
    for (std::uint32_t at = 0; at < by_job.size(); ++at) {
        if (at == 0 || owners[by_job[at]] != owners[by_job[at - 1]]) {
            begins.push_back(at);
            total_weight += weights[by_job[at]];
        }
        job[by_job[at]] = static_cast<JobId>(begins.size() - 1);
    }
    begins.push_back(static_cast<std::uint32_t>(by_job.size()));
}

}  // namespace dfga
