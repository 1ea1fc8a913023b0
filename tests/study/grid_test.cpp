#include "study/grid.hpp"

#include <set>

#include "helpers/catch.hpp"
#include "study/shard.hpp"

using namespace dfga;

TEST_CASE("shards split a plan exactly, and evenly by cost") {
    Plan plan = paper_plan();
    plan.references.clear();
    plan.replications = 7;
    const Grid grid(plan);
    const std::uint64_t count = GENERATE(1, 2, 3, 16, 100);
    std::multiset<std::uint64_t> seen;
    std::vector<double> loads(count);
    double costliest = 0;
    for (std::uint64_t index = 0; index < count; ++index) {
        ShardRuns runs(grid, {index, count}, kLatestCosts);
        while (const auto item = runs.next()) {
            seen.insert(item->run);
            loads[index] += item->cost;
            costliest = std::max(costliest, item->cost);
        }
    }
    REQUIRE(seen.size() == 70);
    CHECK(std::set(seen.begin(), seen.end()).size() == 70);
    CHECK(*seen.rbegin() == 69);
    const auto [least, most] = std::minmax_element(loads.begin(), loads.end());
    CHECK(*most - *least <= costliest * 1.0001);
}

TEST_CASE("a run's seed does not depend on the rest of the plan") {
    Plan small;
    small.sizes = {{30, 3}};
    small.methods = {Method::classical};
    const Grid alone(small);
    const Grid whole(paper_plan());
    std::set<std::uint64_t> seeds;
    for (std::uint64_t number = 0; number < whole.runs(); ++number)
        seeds.insert(whole.seed(whole.run(number)));
    CHECK(seeds.size() == whole.runs());
    CHECK(seeds.contains(alone.seed(alone.run(0))));
}
