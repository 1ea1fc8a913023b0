#include "io/report/figures.hpp"

#include "helpers/catch.hpp"
#include "io/report/solved.hpp"

using namespace dfga;

TEST_CASE("a small figure is never shown as 0") {
    CHECK(percent(12.34) == "12.3%");
    CHECK(percent(-0.0) == "0.0%");
    CHECK(percent(-0.012) == "-0.01%");
    CHECK(percent(0.0008) == "0.0008%");
    CHECK(duration_words(2.5e-7) == "0.25 us");
    CHECK(duration_words(999.7e-6) == "1 ms");
}

TEST_CASE("the stated gap holds even if the optimum is as low as the bound") {
    const auto quality = [](Decimal objective, Decimal bound) {
        Result result;
        result.objective = objective;
        result.lower_bound = bound;
        return Solved{Instance({{"A", 1, 1}}, 1), Options(), result, "", ""}.quality();
    };
    CHECK(quality(4, 4) == "optimal (proved)");
    CHECK(quality(6, 4) == "feasible, at most 2 (50.00%) above the optimum");
    CHECK(quality(1'000'008, 1'000'000) == "feasible, at most 8 (0.0008%) above the optimum");
    CHECK(quality(3, 0) == "feasible, at most 3 above the optimum");
}
