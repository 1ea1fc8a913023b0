// Machines that differ, as lists and flags say it and as plans show it.

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "helpers/catch.hpp"
#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

using namespace dfga::test;
using nlohmann::json;

namespace {

class Shop : public Scratch {
public:
    json solved(const std::string& list, const std::string& flags) const {
        write("in", list);
        return json::parse(output("dfga solve in --format json " + flags));
    }

    /// Each job as id@machine:end, by machine.
    std::string plan(const std::string& list, const std::string& flags, const char* field = "end") const {
        std::string text;
        const json result = solved(list, flags);
        for (const json& entry : result["schedule"])
            text += fmt::format("{}@{}:{} ", entry["job"].get<std::string>(), entry["machine"].dump(),
                                entry[field].dump());
        return text;
    }

    std::string refusal(const std::string& list, const std::string& flags) const {
        write("in", list);
        const Finished done = run("dfga solve in " + flags);
        return done.status == 2 ? done.err : "it was not refused";
    }
};

constexpr const char* kWeek = "--start 2027-03-01 --working-hours 'Mon-Fri 08:00-16:00' --machine-names A,B ";

}  // namespace

TEST_CASE_METHOD(Shop, "every way to say which machines can make a job") {
    const auto [list, flags] = GENERATE(table<std::string, std::string>(
        {{"job,p,d,eligible_machines\na,1,1,3\nb,2,2,1|3\nc,3,3,\n", "-m 3"},
         {"job,p,d,Allowed lines\na,1,1,M3\nb,2,2,m1; M3\nc,3,3,all\n", "-m 3"},
         {"job,p,d,eligible_machines\na,1,1,3\nb,2,2,1|3\nc,3,3,\" \"\n", "-m 3"},
         {"job,p,d,Machine eligibility\na,1,1,3.0\nb,2,2,\"[1, 3]\"\nc,3,3,NaN\n", "-m 3"},
         {"job,p,d,can run on\na,1,1,saw\nb,2,2,\"['Mill 1', 'Saw']\"\nc,3,3,\"Lathe, Saw\"\n",
          "--machine-names 'Mill 1,Lathe,Saw'"},
         {R"([{"id":"a","p":1,"d":1,"eligible_machines":[3]},{"id":"b","p":2,"d":2,"eligible_machines":["M1","M3"]},{"id":"c","p":3,"d":3}])",
          "-m 3"},
         {R"({"id":["a","b","c"],"p":[1,2,3],"d":[1,2,3],"eligible_machines":[[3],[1,3],[1,2,3]]})", "-m 3"},
         {"job,p,d,M3,M1,M2\na,1,1,x,,\nb,2,2,yes,TRUE,no\nc,3,3,1,1,1\n", "-m 3"},
         {"job,time,due,A,B,D\na,1,1,0,0,1\nb,2,2,1,0,1\nc,3,3,1,1,1\n", "--machine-names A,B,D"},
         {"job,d,1,2,3\na,1,,,1\nb,2,2,-,2\nc,3,9,3,9\n", "-m 3"},
         {"job,due (min),Mill (min),Lathe (min),Saw (min)\na,1,,,1\nb,2,2,,2\nc,3,9,3,9\n",
          "--machine-names Mill,Lathe,Saw"},
         {"job,p,d,eligible_machines\nb,2,2,1\na,1,1,3\nc,9,3,1|3\nb,2,2,3\nc,3,3,2\n",
          "-m 3 --alternatives"},
         {"a 1 1 3\nb 2 2 1|3\nc 3 3 2\n", "-m 3 --columns job,p,d,eligible_machines"}}));
    CAPTURE(list);
    CHECK(plan(list, flags + " --strict") == "b@1:2 c@2:3 a@3:1 ");
}

TEST_CASE_METHOD(Shop, "machines under a title that is not understood are ignored, with a warning") {
    const json result = solved("job,p,d,Koneet\na,1,1,Saw|Mill\nb,1,1,Saw\n", "--machine-names Mill,Saw");
    CHECK_THAT(result["warnings"].at(0).get<std::string>(), Contains("--column eligible_machines=Koneet"));
    CHECK_THAT(solved("job,p,d,M1\na,1,1,4\n", "-m 2")["warnings"].at(0).get<std::string>(),
               Contains("the other machines have no column"));
    CHECK(solved("job,d,M1,M2\na,5,1,2\nb,5,3,\nTotal,10,4,2\n", "-m 2")["jobs"] == 2);
}

TEST_CASE_METHOD(Shop, "a remark beside an answer about machines is never passed over in silence") {
    const auto [list, says] = GENERATE(table<std::string, std::string>(
        {{"job,p,d,eligible_machines\na,1,1,1\nb,1,1,all (except 2)\n",
          "line 3, column 4: \"all (except 2)\""},
         {"job,p,d,eligible_machines\na,1,1,1\nb,1,1,any [not M2]\n", "line 3, column 4: \"any [not M2]\""},
         {"job,p,d,M1,M2\na,1,1,x,\nb,1,1,x,yes (not now)\n", "line 3, column 5: \"yes (not now)\""},
         {"job,p,d,M1,M2\na,1,1,x,no (from May)\nb,1,1,x,x\n", "line 2, column 5: \"no (from May)\""}}));
    CAPTURE(list);
    CHECK_THAT(solved(list, "-m 2")["warnings"].at(0).get<std::string>(), Contains(says));
    CHECK_THAT(refusal(list, "-m 2 --strict"), Contains(says));
    CHECK(plan(list, "-m 2 --strict --read-as eligible_machines=as-is") == "a@1:1 b@2:1 ");
}

TEST_CASE_METHOD(Shop, "what cannot be meant is refused with its place") {
    const std::string plain = "job,p,d\na,1,1\n";
    const auto [list, flags, says] = GENERATE_COPY(table<std::string, std::string, std::string>(
        {{"job,p,d,eligible_machines\na,1,1,1\nb,1,1,3\n", "-m 2",
          "line 3, column 4 (eligible machines): there is no machine \"3\""},
         {"job,p,d,eligible_machines\na,1,1,Saw\n", "-m 2", "unless --machine-names names them"},
         {"job,p,d,M1,M2\na,1,1,1,0\nb,1,1,0,0\n", "-m 2", "line 3: no machine can make this job"},
         {"job,d,M1,M2\na,1,1,2\nb,1,,\n", "-m 2", "line 3: no machine can make this job"},
         {"job,d,M1,M2\na,1,1,2\nb,1,3,soon\n", "-m 2", "line 3 (time on a machine): \"soon\""},
         {"job,p,d,M1,M2\na,1,1,4,7\n", "-m 2", "--column ignore=p"},
         {"job,d,M1,M2,M3\na,1,1,2,3\n", "-m 2", "\"M3\" is a machine's column, but there are 2 machines"},
         {"job,d,M1,M2\na,1,1,2\n", "-m 3", "machine 3 has none"},
         {"job,d,M1 (h),M2 (min)\na,1,1,2\n", "-m 2", "different units"},
         {"job,p,d,eligible_machines\na,1,1,1|2\na,2,2,2\n", "-m 2 --alternatives",
          "line 3: job \"a\" is also on line 2, and both rows are for machine 2"},
         {"job,p,d,w,eligible_machines\na,1,1,1,1\na,2,2,2,2\n", "-m 2 --alternatives", "another weight"},
         {"job,p,d\na,1,1\na,2,2\n", "-m 2 --alternatives", "names no machines"},
         {plain, "-m 2 --machine-speeds 1,0", "--machine-speeds: a speed must be"},
         {plain, "-m 3 --machine-speeds 1,2", "2 speeds for 3 machines"},
         {plain, "-m 2 --downtime 3=1..2", "--downtime: there is no machine \"3\""},
         {plain, "-m 2 --downtime 5..2", "does not end after it begins"},
         {plain, "-m 2 --machine-hours '1=Mon 08:00-16:00'", "needs --start"},
         {plain, "-m 2 --start now --machine-hours 1=", "would never work"},
         {plain, "-m 2 --machine-speeds 1,2 --method dual", "--method hybrid"}}));
    CAPTURE(list, flags);
    CHECK_THAT(refusal(list, flags), Contains(says));
}

TEST_CASE_METHOD(Shop, "a machine's own hours and downtime count in elapsed time") {
    const std::string list = "job,duration (h),due,eligible_machines\na,10,2027-03-02,A\nb,10,2027-03-02,B\n";
    CHECK(plan(list, kWeek) == "a@1:10 b@2:10 ");
    CHECK(plan(list, std::string(kWeek) + "--machine-hours 'B=Mon-Fri 06:00-22:00'") == "a@1:34 b@2:16 ");
    CHECK(plan(list, std::string(kWeek) + "--downtime 'B=2027-03-01 10:00..11:20'", "ends_at") ==
          R"(a@1:"2027-03-02T10:00:00" b@2:"2027-03-02T11:20:00" )");
    CHECK(plan(list, std::string(kWeek) + "--downtime A=2027-03-02..2027-03-03", "ends_at") ==
          R"(a@1:"2027-03-04T10:00:00" b@2:"2027-03-02T10:00:00" )");
    // What all machines share is still working time.
    CHECK(plan(list,
               std::string(kWeek) + "--downtime A=2027-03-01..2027-03-01 --downtime B=2027-03-01..2027-03-01",
               "due_date") == "a@1:8 b@2:8 ");
}

TEST_CASE_METHOD(Shop, "downtime moves no due date that is a number") {
    const std::string list = "job,duration (h),due (h)\na,8,9\n";
    CHECK(solved(list, "-m 1 --downtime 2..4")["tardy_jobs"] == 1);
    CHECK(solved(list, "-m 1 --downtime 2..3")["tardy_jobs"] == 0);
    for (const char* machine : {"", "A="}) {
        CHECK(plan(list,
                   fmt::format("{}--downtime '{}2027-03-01 10:00..12:00' --downtime B=2027-03-01..2027-03-05",
                               kWeek, machine),
                   "due_at") == R"(a@1:"2027-03-02T09:00:00" )");
    }
}

TEST_CASE_METHOD(Shop, "every saved plan of machines that differ passes check, and starts the next run") {
    write("in.csv",
          "job,Eligible machines,duration "
          "(h),release,due\na,A,7,,2027-03-02\na,B,5,2027-03-02,2027-03-03\nb,A,20,,2027-03-02\nc,,1,,2027-"
          "03-01\n");
    write("shop.toml",
          "machine-names = [\"A\", \"B\"]\nstart = 2027-03-01\nworking-hours = \"Mon-Fri "
          "08:00-16:00\"\nalternatives = true\n"
          "machine-speeds = [3, 0.7]\nmachine-hours.B = \"Mon-Fri 06:00-22:00\"\ndowntime = [\"A=2027-03-01 "
          "09:00..2027-03-02 09:00\"]\n");
    const std::string ending =
        GENERATE(as<std::string>{}, "json", "csv", DFGA_SAVES_XLSX != 0 ? "xlsx" : "csv");
    output("dfga solve in.csv --config shop.toml --save plan.html --save plan." + ending);
    CHECK_THAT(output("dfga check in.csv plan." + ending + " --config shop.toml"),
               StartsWith("valid: 0 of 3"));
    CHECK(run("dfga check in.csv plan." + ending + " --config shop.toml --machine-speeds 3,1").status == 1);
    CHECK_THAT(read("plan.html"),
               Contains(R"("pauses":[[0,8,9,33,40,56)") && Contains(R"("pausesOf":[0,1])"));
    write("in.csv", "job,Eligible machines,duration (h),due\nb,B,20,2027-03-09\n");
    CHECK_THAT(run("dfga solve in.csv --config shop.toml --initial plan." + ending).err,
               Contains("may no longer make it (\"b\")"));
}

TEST_CASE_METHOD(Shop, "inspect shows the machines without being told them") {
    write("in.csv", "job,p,d,Eligible machines\na,1,1,\"Mill, Saw\"\nb,1,1,\n");
    CHECK_THAT(output("dfga inspect in.csv"),
               Contains(R"(is  "Mill" or "Saw")") && Contains("is  any machine"));
    write("in.csv", "job,d,M1,M2\na,1,4,\n");
    CHECK_THAT(output("dfga inspect in.csv"), Contains("is  4") && Contains("is  not possible"));
}

TEST_CASE_METHOD(Shop, "a sweep keeps a list's machines, and solves what solve does") {
    const std::string flags = GENERATE(
        as<std::string>{}, "-m 3", "--machine-names 1,2,3 --machine-speeds 1,0.7,3 --downtime 2=500..900");
    output("dfga generate -n 25 -m 3 --family eligible --weights class -o in.csv");
    const std::string objective =
        json::parse(output("dfga solve in.csv --format json " + flags))["objective"].dump();
    for (int turn = 0; turn < 2; ++turn) output("dfga sweep -q --files in.csv --out s " + flags);
    CHECK(
        output(
            R"(dfga report s --format csv | awk -F, 'NR == 1 { for (i = 1; i <= NF; ++i) at[$i] = i; next } { print $at["objective"] }')") ==
        objective + "\n");
    CHECK_THAT(run("dfga sweep --files in.csv --out s -m 3 --machine-speeds 2").err,
               Contains("holds another plan"));
    CHECK_THAT(run("dfga sweep --files in.csv --out t --methods dual " + flags).err,
               Contains("--method hybrid"));
}

TEST_CASE_METHOD(Shop, "a generated list of unrelated machines reads back as it was drawn") {
    output("dfga sweep -q --sizes 30x4 --family unrelated --max-weight 9 --out s");
    CHECK(
        output(
            R"(dfga report s --format csv | awk -F, 'NR == 1 { for (i = 1; i <= NF; ++i) at[$i] = i; next } { print $at["instance_seed"], $at["objective"] }' |
        while read -r seed objective; do
            dfga generate -n 30 -m 4 --family unrelated --max-weight 9 --seed "$seed" | dfga solve - -m 4 | grep -c "^Tardy weight $objective$"
        done)") == "1\n");
}
