#include "model/modes.hpp"

#include <algorithm>

#include "support/huge_pages.hpp"
#include "support/radix_order.hpp"

namespace dfga {

Modes::Modes(std::vector<MachineType> all_types, std::span<const JobId> owners, const Problem& entries)
    : types(std::move(all_types)), job(owners.size()), by_job(radix_order(owners)) {
    type.reserve(owners.size());
    for (std::uint32_t number = 0; number < types.size(); ++number)
        type.resize(types[number].end_mode, number);
    for (std::uint32_t at = 0; at < by_job.size(); ++at) {
        if (at == 0 || owners[by_job[at]] != owners[by_job[at - 1]]) {
            begins.push_back(at);
            total_weight += entries.weight[by_job[at]];
            shortest.push_back(by_job[at]);
        }
        if (entries.processing[by_job[at]] < entries.processing[shortest.back()])
            shortest.back() = by_job[at];
        job[by_job[at]] = static_cast<JobId>(begins.size() - 1);
    }
    begins.push_back(static_cast<std::uint32_t>(by_job.size()));
}

MachineType ModesBuilder::add(const Problem& part) {
    const auto first = static_cast<JobId>(joined_.size());
    for (const auto values : {&Problem::processing, &Problem::due, &Problem::weight, &Problem::release}) {
        std::vector<std::int64_t>& all = joined_.*values;
        if (const std::size_t size = first + part.size(); size > all.capacity()) reserve_large(all, 4 * size);
        all.insert(all.end(), (part.*values).begin(), (part.*values).end());
    }
    joined_.release.resize(joined_.size());
    return types_.emplace_back(
        MachineType{first, static_cast<JobId>(joined_.size()), machines(), part.machines});
}

Problem ModesBuilder::finish() {
    // A job of no length is there only because it waits for its release.
    if (std::count(joined_.processing.begin(), joined_.processing.end(), 0) == 0)
        joined_.forget_zero_releases();
    if (types_.empty()) return {};
    joined_.machines = machines();
    joined_.modes = std::make_shared<const Modes>(std::move(types_), owners_, joined_);
    return std::move(joined_);
}

}  // namespace dfga
