#include "model/job_index.hpp"

#include <bit>
#include <functional>

#include "support/huge_pages.hpp"

namespace dfga {
namespace {

std::uint32_t hash_of(std::string_view id) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>{}(id));
}

}  // namespace

JobIndex::JobIndex(std::span<const Job> jobs) : jobs_(jobs) {
    const std::size_t slots = std::bit_ceil(2 * jobs.size() + 1);
    reserve_large(slots_, slots);
    slots_.resize(slots);
    for (std::size_t job = 0; job < jobs.size(); ++job) {
        const std::uint32_t hash = hash_of(jobs[job].id);
        Slot& slot = slots_[probe(jobs[job].id, hash)];
        if (slot.job_plus_one == 0) {
            slot = {hash, static_cast<std::uint32_t>(job + 1)};
        } else if (!repeat_) {
            repeat_ = {slot.job_plus_one - 1, job};
        }
    }
}

std::optional<std::size_t> JobIndex::find(std::string_view id) const {
    const Slot& slot = slots_[probe(id, hash_of(id))];
    if (slot.job_plus_one == 0) return std::nullopt;
    return slot.job_plus_one - 1;
}

std::size_t JobIndex::probe(std::string_view id, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
        const Slot& slot = slots_[at];
        if (slot.job_plus_one == 0 || (slot.hash == hash && jobs_[slot.job_plus_one - 1].id == id)) return at;
    }
}

}  // namespace dfga
