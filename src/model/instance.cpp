#include "dfga/instance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "model/job_index.hpp"
#include "model/limits.hpp"
#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {

Instance::Instance(std::vector<Job> jobs, std::int64_t machines) : Instance(std::move(jobs), machines, {}) {}

Instance::Instance(std::vector<Job> jobs, std::int64_t machines, std::vector<Decimal> machine_ready)
    : jobs_(std::move(jobs)), machines_(machines), machine_ready_(std::move(machine_ready)) {
    if (machines < 1 || machines > limits::kMachines) {
        throw InputError(fmt::format("the number of machines must be from 1 to the limit of {}, not {}",
                                     limits::kMachines, machines));
    }
    if (jobs_.empty()) throw InputError("there are no jobs");
    if (std::ssize(jobs_) > limits::kJobs) {
        throw InputError(fmt::format("{} jobs are past the limit of {}", jobs_.size(), limits::kJobs));
    }
    if (machine_ready_.size() > 1 && std::ssize(machine_ready_) != machines) {
        throw InputError(fmt::format("--machine-ready has {} times for {}; give one for each, or one for all",
                                     machine_ready_.size(), counted(machines, "machine")));
    }
    for (Decimal& time : machine_ready_) time = std::max(time, Decimal());
    if (std::count(machine_ready_.begin(), machine_ready_.end(), 0) == std::ssize(machine_ready_))
        machine_ready_.clear();
    if (machine_ready_.size() == 1)
        machine_ready_.resize(static_cast<std::size_t>(machines), Decimal(machine_ready_.front()));
    for (Job& job : jobs_) {
        if (job.release_date.units() < 0) job.release_date = 0;
        if (job.processing_time.units() < 0 || job.weight.units() < 0) {
            throw InputError(fmt::format("job {} has a negative processing time or weight", quote(job.id)));
        }
    }
    if (const auto repeat = JobIndex(jobs_).repeat()) {
        throw InputError(fmt::format("two jobs have the id {}", quote(jobs_[repeat->first].id)));
    }
    scale_of(jobs_, machine_ready_);
}

}  // namespace dfga
