#include <fmt/format.h>

#include <numeric>

#include "generate/generator.hpp"
#include "runtime/resources.hpp"
#include "support/instances.hpp"
#include "support/radix_order.hpp"
#include "support/random.hpp"
#include "support/shell.hpp"

using namespace dfga;
using namespace dfga::test;

TEST_CASE("decimals are exact to nine places and rounded half to even beyond") {
    const auto [text, expected] =
        GENERATE(table<std::string, std::string>({{"2.50", "2.5"},
                                                  {"-0.05", "-0.05"},
                                                  {"+7", "7"},
                                                  {".5", "0.5"},
                                                  {"5.", "5"},
                                                  {"1e-1", "0.1"},
                                                  {"3.4E2", "340"},
                                                  {"2.2000000000000002", "2.2"},
                                                  {"0.30000000000000004", "0.3"},
                                                  {"0.9999999999", "1"},
                                                  {"0.0000000005", "0"},
                                                  {"0.0000000015", "0.000000002"},
                                                  {"0.00000000050001", "0.000000001"},
                                                  {"1e-400", "0"},
                                                  {"0e999999999999", "0"},
                                                  {"-0", "0"},
                                                  {"9223372036854775807", "9223372036854775807"},
                                                  {"1000000000000000.000000000000", "1000000000000000"}}));
    CHECK(Decimal::parse(text).to_string() == expected);
}

TEST_CASE("what is not a number or is too large is refused") {
    for (const char* text : {"", "-", ".", "e5", "1e", "1.2.3", "NaN", "inf", "0x10", "1 "}) {
        CHECK_THROWS_WITH(Decimal::parse(text), Contains("not a number"));
    }
    for (const char* text : {"9223372036854775808", "1e19", "1e999999999999", "12345678901.123456789"}) {
        CHECK_THROWS_WITH(Decimal::parse(text), Contains("limit"));
    }
}

TEST_CASE("decimals compare by value") {
    CHECK(Decimal(250, 2) == Decimal::parse("2.5"));
    CHECK(Decimal(2'999'999'999, 9) < 3);
    CHECK(Decimal(-1, 9) < 0);
}

TEST_CASE("an instance refuses what the model cannot hold") {
    CHECK_THROWS_WITH(Instance({}, 1), Contains("no jobs"));
    CHECK_THROWS_WITH(Instance({{"a", 1, 1}}, 0), Contains("machines"));
    CHECK_THROWS_WITH(Instance({{"a", -1, 1}}, 1), Contains("negative"));
    CHECK_THROWS_WITH(Instance({{"a", 1, 1}, {"a", 1, 1}}, 1), Contains("two jobs"));
    CHECK_THROWS_WITH(Instance({{"a", 2'000'000'000, 1}, {"b", Decimal(1, 9), 1}}, 1),
                      Contains("limit of 10^9"));
}

TEST_CASE("due dates finer or larger than the processing times keep their meaning") {
    const Instance instance({{"just in time", 2, Decimal::parse("2.000000001")},
                             {"just late", 2, Decimal::parse("1.999999999")},
                             {"overdue", 0, Decimal::parse("-0.5")},
                             {"never due", Decimal(5, 1), Decimal::parse("9e18")}},
                            4);
    CHECK(solve(instance).tardy_jobs == 2);
}

TEST_CASE("the verifier names each fault") {
    const Instance instance({{"A", 2, 3}, {"B", 4, 5, 7}, {"C", 0, 9}}, 2);
    Schedule schedule = {{0, 1, 0, 2, false}, {1, 1, 2, 6, true}, {2, 1, 2, 2, false}};
    REQUIRE(verify(instance, schedule).faults.empty());
    CHECK(verify(instance, schedule).objective == 7);

    const auto only_fault = [&] {
        const auto faults = verify(instance, schedule).faults;
        REQUIRE(faults.size() == 1);
        return faults.front();
    };
    SECTION("missing") {
        schedule.pop_back();
        CHECK_THAT(only_fault(), Contains("\"C\" is missing"));
    }
    SECTION("twice") {
        schedule.push_back({0, 2, 0, 2, false});
        CHECK_THAT(only_fault(), Contains("\"A\" appears 2 times"));
    }
    SECTION("no such machine") {
        schedule[0].machine = 3;
        CHECK_THAT(only_fault(), Contains("machine 3"));
    }
    SECTION("overlap by a billionth") {
        schedule[0] = {0, 1, Decimal(1, 9), Decimal(2'000'000'001, 9), false};
        schedule[2].machine = 2;
        CHECK_THAT(only_fault(), Contains("\"B\" overlaps job \"A\""));
    }
    SECTION("wrong length") {
        schedule[1].end = 7;
        CHECK_THAT(only_fault(), Contains("processing time is 4"));
    }
    SECTION("wrong flag") {
        schedule[1].tardy = false;
        CHECK_THAT(only_fault(), Contains("marked on time"));
    }
    SECTION("before time zero") {
        schedule[0] = {0, 1, -1, 1, false};
        CHECK_THAT(only_fault(), Contains("before time 0"));
    }
}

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

TEST_CASE("cgroup limits come from the tightest ancestor") {
    const Scratch root;
    SECTION("version 2") {
        root.write("proc/self/cgroup", "0::/job/step\n");
        root.write("sys/fs/cgroup/job/cpu.max", "250000 100000\n");
        root.write("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
        root.write("sys/fs/cgroup/job/step/memory.max", "1048576\n");
    }
    SECTION("with colons in its path") {
        root.write("proc/self/cgroup", "0::/pod.slice:cri:ab\n");
        root.write("sys/fs/cgroup/pod.slice:cri:ab/cpu.max", "250000 100000\n");
        root.write("sys/fs/cgroup/pod.slice:cri:ab/memory.max", "1048576\n");
    }
    SECTION("version 1, seen from a container") {
        root.write("proc/self/cgroup", "4:memory:/docker/x\n2:cpu,cpuacct:/docker/x\n");
        root.write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "125000\n");
        root.write("sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000\n");
        root.write("sys/fs/cgroup/memory/memory.limit_in_bytes", "1048576\n");
    }
    CHECK(cgroup_limits(root.path()).cpus == 2.5);
    CHECK(cgroup_limits(root.path()).memory_bytes == 1048576);
}

TEST_CASE("the radix order is that of a stable sort") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Random random(seed, Stream::search);
        std::vector<float> values(seed * seed / 4);
        std::vector<std::uint32_t> keys;
        keys.reserve(values.size());
        for (float& value : values) {
            value = static_cast<float>(random.below(std::size_t{1} << seed % 30)) / 8 -
                    (seed % 2 == 0 ? 0.0F : 50.0F);
            keys.push_back(radix_key(value));
        }
        std::vector<std::uint32_t> expected(values.size());
        std::iota(expected.begin(), expected.end(), 0);
        std::stable_sort(expected.begin(), expected.end(),
                         [&](auto a, auto b) { return values[a] < values[b]; });
        REQUIRE(radix_order(keys) == expected);
    }
}
