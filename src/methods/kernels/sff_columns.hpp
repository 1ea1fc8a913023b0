#pragma once

#include <array>
#include <vector>

#include "methods/kernels/kernels.hpp"
#include "model/problem.hpp"

namespace dfga {

/// What the SFF kernel reads of a problem.
class SffColumns {
public:
    /// Whether its words hold the total weight, and the clock of a machine with so many jobs.
    static bool fit(const Problem& problem, std::size_t jobs_per_machine);
    explicit SffColumns(const Problem& problem);

    /// The columns from this one on are never read.
    [[nodiscard]] std::size_t count() const { return waits_ ? kSffColumns : weighted_ ? kRelease : kWeight; }
    /// How many bytes the column's values take; 0 if it is never read.
    [[nodiscard]] std::size_t bytes(std::size_t column) const { return bytes_[column]; }
    /// The dummy's are all 0.
    [[nodiscard]] const SffJob& operator[](Gene gene) const { return jobs_[gene]; }

    /// With all that depends on the problem alone, for a back end with so many lanes.
    [[nodiscard]] SffBlock block(std::size_t machine, std::size_t lanes) const {
        SffBlock made{};
        made.jobs = jobs_.data();
        made.stride = count() * lanes;
        made.ready = ready_.empty() ? 0 : ready_[machine];
        made.late_from = late_from_;
        made.weighted = weighted_;
        made.waits = waits_;
        return made;
    }

private:
    bool weighted_;
    bool waits_;
    SffWord late_from_ = 0;
    std::array<std::size_t, kSffColumns> bytes_{};
    std::vector<SffJob> jobs_;
    std::vector<SffWord> ready_;
};

}  // namespace dfga
