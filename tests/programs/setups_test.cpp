#include <fmt/format.h>

#include "helpers/catch.hpp"
#include "helpers/instances.hpp"
#include "helpers/plans.hpp"

using namespace dfga;
using namespace dfga::test;
using nlohmann::json;

namespace {

// Only white before black has both on time.
constexpr const char* kColours = "job,duration,due,family\nB,2,5,black\nW,2,5,white\n";

}  // namespace

TEST_CASE_METHOD(Plans, "set-ups are read as rows and as a square, and need not be symmetric") {
    write("in.csv", kColours);
    write("s.csv",
          GENERATE("from,to,time\nwhite,black,1\nblack,white,4\n", ",white,black\nwhite,0,1\nblack,4,\n",
                   "From;To;Changeover\n*;*;4\nwhite;black;1\n"));
    const std::string method = GENERATE("hybrid", "ip");
    const json result = solved("-m 1 --setups s.csv --machine-family white --save p.csv --method " + method);
    CHECK(order_in(result) == "W B");
    CHECK(result["status"] == "optimal");
    CHECK(result["tardy_jobs"] == 0);
    CHECK(result["total_setup_time"] == 1);
    CHECK(result["schedule"][1]["setup"] == 1);
    CHECK(result["schedule"][1]["start"] == 3);
    CHECK_THAT(output("dfga check in.csv p.csv -m 1 --setups s.csv --machine-family white"),
               StartsWith("valid"));
    write("tight.csv", "job,machine,start\nW,1,0\nB,1,2.5\n");
    const Finished checked = run("dfga check in.csv tight.csv -m 1 --setups s.csv --machine-family white");
    CHECK(checked.status == 1);
    CHECK_THAT(checked.out, Contains("set-up"));
}

TEST_CASE_METHOD(Plans, "a tardy job may shorten a changeover") {
    write("in.csv", "job,duration,due\nA,1,1\nbridge,1,0\nC,1,3\n");
    write("s.csv", "from,to,time\nA,bridge,0\nbridge,C,0\n");
    const json result = solved("-m 1 --setups s.csv --setup-time 50 --machine-family A");
    CHECK(order_in(result) == "A bridge C");
    CHECK(result["lower_bound"] == 1);
}

TEST_CASE_METHOD(Plans,
                 "a set-up keeps its length on a fast machine, pauses with it, and precedes the release") {
    write("in.csv", "job,duration,due,release,setup_time\nA,4,99,0,3\nB,4,99,20,3\n");
    const json result = solved("-m 1 --machine-speeds 2 --downtime 1=1..11");
    CHECK(result["schedule"][0]["start"] == 13);
    CHECK(result["schedule"][0]["end"] == 15);
    CHECK(result["schedule"][1]["start"] == 20);
}

TEST_CASE_METHOD(Plans, "of equally good plans, one with the fewest set-ups is chosen") {
    write("in.csv", "job,duration,due,family\n1,1,90,a\n2,1,91,b\n3,1,92,a\n4,1,93,b\n5,1,94,a\n6,1,95,b\n");
    CHECK(solved("-m 1 --setup-time 5 --machine-family b")["total_setup_time"] == 5);
}

TEST_CASE_METHOD(Plans, "faults in set-ups and limits are told with their place") {
    write("in.csv", kColours);
    write("s.csv", "from,to,time\nwhite,black,1\n");
    CHECK_THAT(refusal("-m 1 --setups s.csv"),
               Contains("black") && Contains("white") && Contains("--setup-time"));
    write("s.csv", "from,to,time\nwhite,black,1\nblack,white,-4\n");
    CHECK_THAT(refusal("-m 1 --setups s.csv"), Contains("s.csv, line 3") && Contains("negative"));
    write("s.csv", "from,to,time\nwhite,black,1\nblack,white,4\nwhite,black,2\n");
    CHECK_THAT(refusal("-m 1 --setups s.csv"), Contains("s.csv, line 4"));
    write("s.csv", "from,to,time\nwhite,blak,1\nblak,white,4\n");
    CHECK_THAT(refusal("-m 1 --setups s.csv"), Contains("in.csv, line 2") && Contains("black"));
    CHECK_THAT(refusal("-m 1 --setup-time 1 --method dual"), Contains("hybrid"));
    write("in.csv", "job,duration,due,fixed_start\nA,3,9,1\nB,3,9,2\n");
    CHECK_THAT(solved("-m 1")["warnings"].dump(), Contains("line 3") && Contains("line 2"));
    CHECK(solved("-m 2")["status"] == "optimal");
}

TEST_CASE_METHOD(Plans, "hard limits hold, whatever weight they cost") {
    const std::string flags = std::string("-m 1 --method ") + GENERATE("hybrid", "ip");
    write("in.csv", "job,duration,due,weight,must_be_on_time\nheavy,4,4,100,no\nrush,2,3,1,yes\n");
    CHECK(solved(flags)["objective"] == 100);
    write("in.csv", "job,duration,due,hard_deadline\nA,4,1,5\nB,2,2,\nC,2,4,\n");
    CHECK(solved(flags)["objective"] == 3);
    write("in.csv", "job,duration,due,fixed_start\nA,4,4,\nB,2,9,3\n");
    CHECK(order_in(solved(flags)) == "B A");
    write("in.csv", "job,duration,due,remaining_time\nA,9,50,2\nB,2,3,\n");
    const json running = solved(flags + " --column remaining_time=remaining_time");
    CHECK(running["schedule"][1]["end"] == 4);
    CHECK(running["objective"] == 1);
    write("in.csv", "job,Remaining time (min),Run time (min),due\nA,2,9,50\nB,,2,3\n");
    CHECK(solved(flags)["schedule"][1]["end"] == 4);
    // A cannot be on time, so its 2 count from its end at 4.
    write("in.csv", "job,duration,due\nA,4,0\nB,2,6\nC,2,6\nD,2,8\n");
    CHECK(solved(flags)["objective"] == 1);
    CHECK(solved(flags + " --max-late 2")["objective"] == 3);
}

TEST_CASE_METHOD(Plans, "where not all can hold there is a plan, the jobs that it breaks, and status 3") {
    write("in.csv", "job,duration,due,must_be_on_time\nlong,4,4,yes\nB,2,2,yes\nC,2,4,yes\n");
    const Finished done = run("dfga solve in.csv -m 1 --format json --save p.csv");
    const json result = json::parse(done.out);
    CHECK(done.status == 3);
    CHECK(result["status"] == "infeasible");
    CHECK(result["broken"] == json{"long"});
    CHECK(order_in(result) == "B C long");
    CHECK_THAT(done.err, Contains("long"));
    CHECK(run("dfga check in.csv p.csv -m 1").status == 1);
}

TEST_CASE_METHOD(Plans, "with set-ups and deadlines the plan is the same on any thread count and back end") {
    output("dfga generate -n 80 -m 3 --family setups --weights class -o in.csv --write-setups s.csv");
    const std::string flags = "-m 3 --setups s.csv --generations 3 ";
    CHECK(solved(flags + "--threads 1 --simd scalar")["schedule"] ==
          solved(flags + "--threads 3")["schedule"]);
    output("dfga generate -n 80 -m 3 --family deadlines --max-weight 9 -o in.csv");
    const json result = solved("-m 3 --generations 3 --threads 1 --simd scalar");
    CHECK(result["broken"].empty());
    CHECK(result["schedule"] == solved("-m 3 --generations 3 --threads 3")["schedule"]);
}

TEST_CASE_METHOD(Plans, "a sweep keeps a file's set-ups and limits, and format version 5 still opens") {
    output(fmt::format("cp -r '{}'/* .", source_path("tests/data/format-5")));
    CHECK(output("dfga report sweep --format csv") == read("sweep-rows.csv"));
    const std::string objectives = "dfga report sweep --format csv | cut -d, -f7,9";
    const std::string before = output(objectives);
    CHECK(output("rm sweep/results/*; dfga sweep -q --out sweep; " + objectives) == before);
}

TEST_CASE("the library plans set-ups and limits, and verifies them") {
    std::vector<Job> jobs = {{"B", 2, 5}, {"W", 2, 5}};
    jobs[0].rules = std::make_shared<JobRules>(JobRules{.family = "black", .must_be_on_time = true});
    jobs[1].rules = std::make_shared<JobRules>(JobRules{.family = "white"});
    const Instance instance(jobs, {{}}, {.families = {"white", "black"}, .rules = {{0, 1, 1}, {1, 0, 4}}});
    Result result = solve(instance, {});
    CHECK(result.optimal());
    CHECK(result.objective == 0);
    CHECK(result.total_setup_time == 1);
    result.schedule[1] = {0, 1, 4, 6, true, 1};
    CHECK(verify(instance, result.schedule).broken == std::vector<std::size_t>{0});
    CHECK_THROWS_AS(Instance(jobs, {{}}, {.families = {"white", "black"}, .rules = {{0, 1, 1}}}), InputError);
}
