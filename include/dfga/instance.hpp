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
};

/// Jobs for identical machines, all available from time zero.
class DFGA_API Instance {
public:
    /// Throws InputError for no jobs, a repeated id, a negative time or weight, or a size past the limits.
    Instance(std::vector<Job> jobs, std::int64_t machines);

    [[nodiscard]] const std::vector<Job>& jobs() const { return jobs_; }
    [[nodiscard]] std::int64_t machines() const { return machines_; }

private:
    std::vector<Job> jobs_;
    std::int64_t machines_;
};

}  // namespace dfga
