#include <fmt/format.h>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

using namespace dfga;
using namespace dfga::test;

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
