#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "helpers/instances.hpp"
#include "helpers/properties.hpp"
#include "helpers/shell.hpp"

using namespace dfga;
using namespace dfga::test;
using nlohmann::json;

TEST_CASE("waiting pays, and machines keep their numbers") {
    Options options;
    options.method = GENERATE(Method::hybrid, Method::ip, Method::classical);
    // Starting A at once would make B late.
    const Result waited = solve(Instance({{"A", 5, 9}, {"B", 2, 3, 1, 1}}, 1), options);
    CHECK(same_schedule(waited.schedule, {{1, 1, 1, 3, false}, {0, 1, 3, 8, false}}));
    const Result busy =
        solve(Instance({{"A", 4, 4}, {"B", 2, Decimal(45, 1)}}, 2, {Decimal(25, 1), -1}), options);
    CHECK(same_schedule(busy.schedule, {{1, 1, Decimal(25, 1), Decimal(45, 1), false}, {0, 2, 0, 4, false}}));
}

TEST_CASE("many blocks are each solved, and joined") {
    std::vector<Job> jobs;
    Decimal optimum;
    for (std::int64_t day = 0; day < 40; ++day) {
        const auto part = generate_jobs(9, 2, static_cast<std::uint64_t>(day),
                                        {.family = Family::release, .max_weight = 9, .slack = 60});
        optimum = optimum.units() + brute_force(Instance(part, 2)).units();
        for (const Job& job : part) {
            jobs.push_back({std::to_string(jobs.size()), job.processing_time,
                            job.due_date.units() + 1000 * day, job.weight,
                            job.release_date.units() + 1000 * day});
        }
    }
    Options options;
    options.time_limit = 250;
    options.threads = GENERATE(1, 3);
    const Result result = solve(Instance(jobs, 2), options);
    CHECK(result.objective == optimum);
    CHECK(result.optimal());
}

TEST_CASE("a warm start with waits and busy machines is never made worse") {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        const Instance instance = awkward_windows(seed);
        Options options;
        options.method = seed % 2 == 0 ? Method::hybrid : Method::ip;
        options.initial = solve(instance).schedule;
        options.time_limit = 0;
        CAPTURE(seed);
        REQUIRE(solve(instance, options).objective == brute_force(instance));
    }
}

TEST_CASE_METHOD(Scratch,
                 "release dates and ready times reach every output, and check holds a schedule to them") {
    write("in.csv", "job,p,d,Earliest start\nA,2,9,5.5\nB,5,6,\nD,4,5,\nC,1,1,-2\n");
    const std::string shop = " -m 2 --machine-ready 0,1 ";
    const std::string csv = output("dfga solve in.csv" + shop + "--format csv");
    CHECK_THAT(csv, StartsWith("job,machine,start,end,due_date,tardy,release_date\nC,1,0,1,1,false,0\n"));
    CHECK_THAT(csv,
               Contains(",1,6,6,false,0\n") && Contains(",1,5,5,false,0\n") && Contains(",9,false,5.5\n"));
    const json result = json::parse(output("dfga solve in.csv" + shop + "--format json | tee plan.json"));
    CHECK(result["machine_ready"] == json::parse("[0, 1]"));
    CHECK(result["schedule"][0]["release_date"] == 0);
    CHECK_THAT(output("dfga solve in.csv" + shop), Contains("busy until 1") && Contains("release"));
    CHECK_THAT(output("dfga check in.csv plan.json" + shop), StartsWith("valid"));
    CHECK_THAT(run("dfga check in.csv plan.json -m 2 --machine-ready 2").out,
               Contains("machine 2 is busy until 2"));
    CHECK_THAT(run("sed s/5.5/6/ in.csv | dfga check - plan.json" + shop).out,
               Contains("before its release date 6"));
    CHECK_THAT(run("dfga solve in.csv -m 3 --machine-ready 0,1").err, Contains("2 times for 3 machines"));
}

TEST_CASE_METHOD(Scratch, "a sweep keeps release dates, from a family or a file") {
    output(
        "dfga generate -n 12 -m 2 --family release --slack 50 > in.csv\n"
        "dfga sweep -q --sizes 12x2 --family release --slack 50 --files in.csv -m 2 --out s");
    CHECK(json::parse(read("s/plan.json"))["format_version"] == 2);
    CHECK(output(R"(dfga report s --format csv | tail -n +2 | while IFS=, read -ra f; do
        if [ -n "${f[23]}" ]; then cat in.csv; else dfga generate -n 12 -m 2 --family release --slack 50 --seed "${f[22]}"; fi |
        dfga solve - -m 2 --format json | grep -c "\"tardy_jobs\": ${f[6]},"; done | xargs)") == "1 1\n");
    CHECK_THAT(run("dfga sweep --sizes 12x2 --family release --slack 51 --files in.csv -m 2 --out s").err,
               Contains("slack: 50 there, 51 here"));
}

TEST_CASE("each family draws what the manual says") {
    for (const Job& job : generate_jobs(500, 5, 1, {.family = Family::release, .spread = 30, .slack = 70})) {
        const std::int64_t slack =
            job.due_date.units() - job.release_date.units() - job.processing_time.units();
        REQUIRE((slack >= 0 && slack <= 70 && job.release_date <= 3000));
    }
    for (const Job& job : generate_jobs(500, 5, 1, {.family = Family::correlated}))
        REQUIRE(job.weight == job.processing_time.units() + 20);
    std::set<Decimal> dates;
    for (const Job& job : generate_jobs(500, 5, 1, {.family = Family::few_due_dates, .due_dates = 3}))
        dates.insert(job.due_date);
    CHECK(dates.size() == 3);

    double work = 0;
    Decimal last_due = 0;
    for (const Job& job : generate_jobs(5000, 5, 1, {.family = Family::shop, .waiting = 1})) {
        const std::int64_t window = job.due_date.units() - job.release_date.units();
        REQUIRE((job.due_date.units() % 960 == 0 && window % 960 == 0 && window > 0 && window / 960 <= 6));
        work += job.processing_time.to_double();
        last_due = std::max(last_due, job.due_date);
    }
    CHECK(work / 5000 == Approx(235).epsilon(0.04));  // exp(5.1 + 0.85 * 0.85 / 2)
    CHECK(work / 5 / last_due.to_double() == Approx(1.3).epsilon(0.01));
}

TEST_CASE("ip finds an optimum that Cbc's own cuts would cut off") {
    const Instance instance({{"A", 8, 10, 9, 2},
                             {"B", 7, 20, 5, 8},
                             {"C", 2, 3, 5, 2},
                             {"D", 5, 4, 7, 0},
                             {"E", 5, 10, 9, 5},
                             {"F", 7, 17, 3, 8},
                             {"G", 5, 16, 6, 8},
                             {"H", 5, 14, 1, 5}},
                            2, {7, 0});
    CHECK_THAT(method_fault(instance, Method::ip), Equals(""));
}
