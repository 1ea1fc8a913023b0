#include "study/grid.hpp"

#include <catch2/catch.hpp>
#include <map>
#include <set>

#include "study/shard.hpp"

using namespace dfga;
using Catch::Contains;

namespace {

Shard shard_in(const std::map<std::string, long long>& variables) {
    return parse_shard("auto", [&](const char* name) {
        return variables.contains(name) ? std::optional(variables.at(name)) : std::nullopt;
    });
}

}  // namespace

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
        ShardRuns runs(grid, {index, count});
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

TEST_CASE("a shard is found from an array, srun or mpirun") {
    std::map<std::string, long long> array = {{"SLURM_ARRAY_TASK_ID", 11},   {"SLURM_ARRAY_TASK_MIN", 5},
                                              {"SLURM_ARRAY_TASK_MAX", 15},  {"SLURM_ARRAY_TASK_STEP", 3},
                                              {"SLURM_ARRAY_TASK_COUNT", 4}, {"SLURM_PROCID", 1}};
    CHECK(shard_in(array) == Shard{2, 4});
    array["SLURM_STEP_NUM_TASKS"] = 2;
    CHECK(shard_in(array) == Shard{5, 8});
    array["SLURM_ARRAY_TASK_COUNT"] = 3;
    CHECK_THROWS_WITH(shard_in(array), Contains("not evenly spaced"));
    CHECK(shard_in({{"PMI_RANK", 1}, {"PMI_SIZE", 3}}) == Shard{1, 3});
    CHECK(shard_in({{"OMPI_COMM_WORLD_RANK", 6},
                    {"OMPI_COMM_WORLD_SIZE", 8},
                    {"SLURM_PROCID", 0},
                    {"SLURM_STEP_NUM_TASKS", 2}}) == Shard{6, 8});
    // A batch script without srun would otherwise run one shard of four, and seem to be done.
    CHECK_THROWS_WITH(shard_in({{"SLURM_PROCID", 0}, {"SLURM_NTASKS", 4}}),
                      Contains("neither srun nor mpirun"));
}
