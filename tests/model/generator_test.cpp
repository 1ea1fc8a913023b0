#include "model/generate/generator.hpp"

#include "helpers/instances.hpp"

using namespace dfga;
using namespace dfga::test;

TEST_CASE("the paper's generator draws from its ranges") {
    double mean_time = 0;
    double mean_factor = 0;
    constexpr int kJobs = 4000;
    for (const Job& job : generate_jobs(kJobs, 1, 5)) {
        const double time = job.processing_time.to_double();
        const double factor = job.due_date.to_double() / time;
        REQUIRE((time >= 1 && time <= 10 && factor >= 1 && factor <= 7.0001));
        mean_time += time / kJobs;
        mean_factor += factor / kJobs;
    }
    CHECK(mean_time == Approx(5.5).margin(0.15));
    CHECK(mean_factor == Approx(4).margin(0.1));
}

TEST_CASE("the tardiness family spreads due dates as its factors say") {
    const auto jobs = generate_jobs(2000, 4, 5, {Family::tardiness, 0.6, 0.4, 10});
    double span = 0;
    for (const Job& job : jobs) span += job.processing_time.to_double() / 4;
    const auto [first, last] = std::minmax_element(jobs.begin(), jobs.end(),
                                                   [](auto& a, auto& b) { return a.due_date < b.due_date; });
    CHECK(first->due_date.to_double() / span == Approx(0.2).margin(0.005));
    CHECK(last->due_date.to_double() / span == Approx(0.6).margin(0.005));
}
