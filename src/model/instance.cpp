#include "dfga/instance.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"
#include "model/job_index.hpp"
#include "model/limits.hpp"
#include "model/problem.hpp"
#include "support/text.hpp"

namespace dfga {

Instance::Instance(std::vector<Job> jobs, std::int64_t machines)
    : jobs_(std::move(jobs)), machines_(machines) {
    if (machines < 1 || machines > limits::kMachines) {
        throw InputError(fmt::format("the number of machines must be from 1 to the limit of {}, not {}",
                                     limits::kMachines, machines));
    }
    if (jobs_.empty()) throw InputError("there are no jobs");
    if (std::ssize(jobs_) > limits::kJobs) {
        throw InputError(fmt::format("{} jobs are past the limit of {}", jobs_.size(), limits::kJobs));
    }
    for (const Job& job : jobs_) {
        if (job.processing_time.units() < 0 || job.weight.units() < 0) {
            throw InputError(fmt::format("job {} has a negative processing time or weight", quote(job.id)));
        }
    }
    if (const auto repeat = JobIndex(jobs_).repeat()) {
        throw InputError(fmt::format("two jobs have the id {}", quote(jobs_[repeat->first].id)));
    }
    scale_of(jobs_);
}

}  // namespace dfga
