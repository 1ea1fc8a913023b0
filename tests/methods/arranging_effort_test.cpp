#include <cmath>

#include "helpers/instances.hpp"
#include "methods/tardiness/effort.hpp"

using namespace dfga;

TEST_CASE("the time for arranging grows with the unevenness of the weights") {
    const auto milliseconds_with_one_job_of = [](std::int64_t weight) {
        std::vector<Job> jobs;
        jobs.reserve(200);
        for (int job = 0; job < 200; ++job)
            jobs.push_back({std::to_string(job), 1, 5, job == 0 ? weight : 1});
        return std::lround(1000 * ArrangingBudget(Instance(jobs, 2), 2, false).reserved_seconds());
    };
    CHECK(milliseconds_with_one_job_of(1) == 0);
    CHECK(milliseconds_with_one_job_of(2) == 0);
    CHECK(milliseconds_with_one_job_of(10) == 10);
    // A twentieth of the limit.
    CHECK(milliseconds_with_one_job_of(100) == 100);
    CHECK(milliseconds_with_one_job_of(1000) == 100);
}
