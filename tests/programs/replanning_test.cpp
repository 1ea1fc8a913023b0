#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <numeric>

#include "helpers/catch.hpp"
#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "support/random.hpp"

using namespace dfga;
using namespace dfga::test;
using nlohmann::json;

namespace {

constexpr const char* kOrders =
    "Order,Duration (h),Due,Customer\n007,8,2027-03-04,=Acme\nB,8,2027-03-07,_x000D_\nC,4,2027-03-08 "
    "09:00,\n";
constexpr const char* kShop =
    "machine-names = [\"Mill <1>\"]\nworking_hours = Mon-Fri 08:00-12:00,13:00-17:00\nstart = \"2027-03-04 "
    "08:00\"\n"
    "holidays = [\n  2027-03-09,\n  2027-03-08, # Both count.\n]\ntime-limit = 60\n";

std::map<std::string, int> machines_in(const json& result) {
    std::map<std::string, int> machines;
    for (const json& entry : result["schedule"]) machines[entry["job"]] = entry["machine"];
    return machines;
}

}  // namespace

TEST_CASE_METHOD(Scratch, "a dated list gives a plan in dates, in every format") {
    write("in.csv", kOrders);
    write("shop.toml", kShop);
    const std::string text =
        output("dfga solve in.csv --config shop.toml --save p.json --save p.csv --save p.html --save p.txt");
    CHECK(text == read("p.txt"));
    CHECK_THAT(text, Contains("Machine Mill <1>") &&
                         Contains("Thu 2027-03-04 08:00  Thu 2027-03-04 17:00  Thu 2027-03-04 24:00"));
    CHECK(read("p.csv") ==
          "job,machine,start,end,due_date,tardy,starts_at,ends_at,due_at,machine_name\n"
          "007,1,0,8,8,false,2027-03-04T08:00:00,2027-03-04T17:00:00,2027-03-05T00:00:00,Mill <1>\n"
          "C,1,8,12,16,false,2027-03-05T08:00:00,2027-03-05T12:00:00,2027-03-08T09:00:00,Mill <1>\n"
          "B,1,12,20,16,true,2027-03-05T13:00:00,2027-03-10T12:00:00,2027-03-08T00:00:00,Mill <1>\n");
    const json result = json::parse(read("p.json"));
    CHECK(result["time_unit"] == "hours");
    CHECK(result["total_tardiness"] == 4);
    CHECK_THAT(read("p.html"), Contains("time off") && !Contains("Mill <1>"));
    CHECK_THAT(output("dfga check in.csv p.json --config shop.toml"), StartsWith("valid"));
    CHECK_THAT(run("sed s/03-10T12/03-10T11/ p.csv | dfga check in.csv - --config shop.toml").out,
               Contains("is said to end at Wed 2027-03-10 11:00"));
    CHECK_THAT(output("dfga solve in.csv --config shop.toml --machine-ready '2027-03-04 12:30'"),
               Contains("busy until Thu 2027-03-04 13:00"));
    CHECK_THAT(run("dfga solve in.csv --config shop.toml --save p.pdf").err, Contains("must end in"));
    CHECK_THAT(run("dfga solve in.csv --config shop.toml -o p.json").err,
               Contains("--save follows the extension"));
    CHECK(run("dfga solve in.csv --config shop.toml --save in.csv").status == 2);
}

#if DFGA_SAVES_XLSX
TEST_CASE_METHOD(Scratch, "a saved workbook is read back, as a plan and as a list of dates") {
    write("in.csv", std::string(kOrders) + "<r>_x0041_</r>,0,2027-03-10,\n");
    write("shop.toml", kShop);
    output("dfga solve in.csv --config shop.toml --save p.xlsx");
    CHECK_THAT(output("dfga check in.csv p.xlsx --config shop.toml"), StartsWith("valid: 1 of 4"));
    CHECK_THAT(run("dfga solve in.csv --config shop.toml --initial p.xlsx").err,
               StartsWith("dfga: note: ") && !Contains("warning"));
    const auto again =
        run("dfga solve p.xlsx --sheet Plan --columns job,-,-,-,-,due_date,-,processing_time --config "
            "shop.toml --format csv");
    CHECK_THAT(again.out,
               Contains("007,1,0,8,8,false,2027-03-04T08:00:00,2027-03-04T17:00:00,2027-03-05T00:00:00"));
}
#endif

TEST_CASE_METHOD(Scratch, "tomorrow's plan keeps jobs on their machines, and says what has changed") {
    output("dfga generate -n 60 -m 4 --family tardiness --tardiness-factor 0.2 > today.csv");
    const json today = json::parse(output("dfga solve today.csv -m 4 --format json | tee plan.json"));
    CHECK(machines_in(
              json::parse(output("dfga solve today.csv -m 4 --seed 2 --initial plan.json --format json"))) ==
          machines_in(today));
    output("(sed -e '2,3d' -e 's/^3,[0-9]*/3,1/' today.csv; echo new,5,600) > tomorrow.csv");
    const json tomorrow =
        json::parse(output("dfga solve tomorrow.csv -m 4 --initial plan.json --strict --format json"));
    CHECK_THAT(tomorrow["warnings"][0], Contains(R"(1 job added ("new"))") &&
                                            Contains("2 jobs no longer in the list") &&
                                            Contains(R"(new processing time ("3"))"));
    CHECK(tomorrow["status"] == "optimal");
    const auto before = machines_in(today);
    const auto after = machines_in(tomorrow);
    CHECK(std::count_if(after.begin(), after.end(), [&](const auto& job) {
              return before.contains(job.first) && before.at(job.first) != job.second;
          }) <= 6);
    CHECK_THAT(run("dfga solve today.csv -m 3 --initial plan.json --generations 1").err,
               Contains("on a machine that is gone"));
}

TEST_CASE("on a small list, tardiness is the least that the objective allows") {
    for (std::uint64_t seed = 0; seed < 25; ++seed) {
        Random random(seed, Stream::generator);
        std::vector<Job> jobs;
        jobs.reserve(6);
        for (int job = 0; job < 6; ++job)
            jobs.push_back({std::to_string(job), 1 + random.below(20), random.below(45),
                            1 + random.below(1 + seed % 3),
                            static_cast<std::int64_t>(seed % 2 * random.below(15))});
        const auto cost = [&](const std::vector<std::size_t>& order) {
            std::pair<std::int64_t, std::int64_t> sums;
            std::int64_t clock = 0;
            for (const std::size_t at : order) {
                const Job& job = jobs[at];
                clock = std::max(clock, job.release_date.units()) + job.processing_time.units();
                sums.first += clock > job.due_date.units() ? job.weight.units() : 0;
                sums.second += std::max<std::int64_t>(clock - job.due_date.units(), 0) * job.weight.units();
            }
            return sums;
        };
        std::vector<std::size_t> order(jobs.size());
        std::iota(order.begin(), order.end(), 0);
        auto least = cost(order);
        while (std::next_permutation(order.begin(), order.end())) least = std::min(least, cost(order));
        Options options;
        options.method = seed % 5 == 0 ? Method::ip : Method::hybrid;
        order.clear();
        for (const ScheduledJob& entry : solve(Instance(jobs, 1), options).schedule)
            order.push_back(entry.job);
        CAPTURE(seed);
        CHECK(cost(order) == least);
    }
}
