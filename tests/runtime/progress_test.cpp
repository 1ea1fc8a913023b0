// What a run passes on before it ends.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "runtime/background.hpp"

using namespace dfga;
using namespace dfga::test;
using nlohmann::json;

TEST_CASE("posted work is done without another call, and its failure is not lost") {
    std::atomic<bool> done = false;
    Background background(std::chrono::milliseconds(1));
    background.post([&] {
        done = true;
        done.notify_one();
        throw std::runtime_error("disk full");
    });
    done.wait(false);
    CHECK_THROWS_WITH(background.stop(), "disk full");
}

TEST_CASE_METHOD(Scratch, "a solve that is killed leaves its best schedule") {
    const std::string method = GENERATE("hybrid", "dual", "ip");
    const Finished killed =
        run(fmt::format("dfga generate -n 600 --max-weight 1000 > jobs.csv\n"
                        "dfga solve jobs.csv -m 30 --method {} --generations 999999999 --time-limit 200 "
                        "--checkpoint best.json &\n"
                        "while [ ! -e best.json ] && kill -0 $!; do sleep 0.02; done; kill -KILL $!; wait $!",
                        method));
    CHECK(killed.status == 137);
    const json saved = json::parse(read("best.json"));
    CHECK(saved["stopped_by"] == "running");
    const json resumed = json::parse(output(
        "dfga solve jobs.csv -m 30 --initial best.json --checkpoint best.json --time-limit 0 --format json"));
    CHECK(resumed["objective"] <= saved["objective"]);
    CHECK(json::parse(read("best.json")) == resumed);
}

TEST_CASE("each improvement is passed on as a verified schedule") {
    const Instance instance = generated(60, 3, 5, 100);
    std::vector<Decimal> seen;
    Options options;
    options.method = GENERATE(Method::hybrid, Method::classical);
    options.genetic.generations = 30;
    options.on_improvement = [&](const Result& so_far) {
        seen.push_back(verify(instance, so_far.schedule).objective);
    };
    const Result result = solve(instance, options);
    REQUIRE(seen.size() > 1);
    CHECK(seen.back() == result.objective);
}

TEST_CASE("a gap ends the run as soon as it is reached") {
    const Instance instance = generated(400, 20, 3, 100);
    Options options;
    options.method = GENERATE(Method::hybrid, Method::classical);
    options.genetic.generations = 1'000'000;
    options.gap = options.method == Method::hybrid ? 30 : 1000;
    const Result result = solve(instance, options);
    CHECK(result.stopped_by == StopReason::gap);
    CHECK(100 * result.objective.to_double() <=
          (100 + options.gap->to_double()) * result.lower_bound.to_double());
    options.gap = -1;
    CHECK_THROWS_WITH(solve(instance, options), Contains("--gap"));
}
