#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "dfga/decimal.hpp"
#include "dfga/export.hpp"

namespace dfga {

struct Job {
    std::string id;
    Decimal processing_time;
    Decimal due_date;
    Decimal weight = 1;
    /// The job may not start before it. A negative one means 0.
    Decimal release_date = 0;
};

/// Jobs for identical machines.
class DFGA_API Instance {
public:
    /// Throws InputError for no jobs, a repeated id, a negative time or weight, or a size past the limits.
    Instance(std::vector<Job> jobs, std::int64_t machines);
    /// With the time at which each machine becomes free, or one time for all. A negative one means 0.
    Instance(std::vector<Job> jobs, std::int64_t machines, std::vector<Decimal> machine_ready);

    [[nodiscard]] const std::vector<Job>& jobs() const { return jobs_; }
    [[nodiscard]] std::int64_t machines() const { return machines_; }
    /// One time for each machine, or none if all are free from time 0.
    [[nodiscard]] const std::vector<Decimal>& machine_ready() const { return machine_ready_; }

private:
    std::vector<Job> jobs_;
    std::int64_t machines_;
    std::vector<Decimal> machine_ready_;
};

}  // namespace dfga
