// What a list has that its plan does not use, and the hints that lead to a right reading.
#include <fmt/format.h>

#include <dfga/dfga.hpp>
#include <nlohmann/json.hpp>

#include "helpers/catch.hpp"
#include "helpers/job_lists.hpp"
#include "helpers/shell.hpp"
#include "model/problem.hpp"

using namespace dfga;
using namespace dfga::test;

using Names = std::vector<std::string>;

TEST_CASE("whatever has values and is not used is named") {
    const auto [text, flags, names] = GENERATE(table<std::string, std::string, Names>({
        {"job,p,d\nA,1,2\n", "", {}},
        {"job,p,d,Mould,Empty,Gaps\nA,1,2,7,,-\nB,1,2,7,,NA\n", "", {"Mould"}},
        {"job,p,d,Mould,Crew\nA,1,2,7,1\n", "--column ignore=mould", {"Crew"}},
        {"job,p,d,,Predecessors\nA,1,2,x,0\n", "", {"column 4", "Predecessors"}},
        {"job,p,d,Qty\nA,1,2,1\n", "", {"Qty"}},
        {"job,p,d,Qty\nA,1,2,1\n", "--read-as processing_time=hours/1", {}},
        {"job,p,d,Part\nA,1,2,\nA,1,2,bolt\n", "--read-as job=one-job-each", {"Part"}},
        {"A 1 2 9\n", "--columns job,processing_time,due_date,-", {}},
        {"job,A,B\np,1,1\nd,2,2\ncolour,red,red\n", "", {"colour"}},
        {R"({"shop": "X", "none": [], "jobs": [{"p": 1, "d": 2, "tool": {"no": 4}, "tags": []}]})",
         "",
         {"tool", "shop"}},
        {R"({"shop": "X", "jobs": [{"p": 1, "d": 2}]})", "--column ignore=shop", {}},
    }));
    CAPTURE(text, flags);
    CHECK(parse_with(text, flags).unused.names() == names);
}

TEST_CASE_METHOD(Scratch, "the notice is one line, and no warning") {
    write("in.csv", "job,p,d,\"Tool\nno\",Crew\nA,1,2,7,3\n");
    const Finished done = run("dfga solve in.csv -m 1 --strict --quiet --format json | tee plan.json");
    CHECK(std::count(done.err.begin(), done.err.end(), '\n') == 1);
    const auto plan = nlohmann::json::parse(done.out);
    CHECK(plan["unused"] == Names{"Tool\nno", "Crew"});
    CHECK(plan["warnings"].empty());
    const auto inspection = nlohmann::json::parse(output("dfga inspect in.csv --format json"));
    CHECK(inspection["unused"] == plan["unused"]);
    CHECK(run("eval dfga solve in.csv -m 1 --strict-columns $(dfga inspect in.csv | tail -n 1)").status == 0);
    for (const char* command : {"check in.csv plan.json -m 1", "sweep --files in.csv -m 1 --dry-run"}) {
        CHECK_THAT(run(fmt::format("dfga {}", command)).err, Contains("does not use") && Contains("Crew"));
        CHECK(run(fmt::format("dfga {} --strict-columns", command)).status == 2);
    }
    CHECK(Planner(path() / "in.csv", {{"machines", "1"}}).unused() == Names{"Tool\nno", "Crew"});
    CHECK_THROWS_AS(Planner(path() / "in.csv", {{"machines", "1"}, {"strict-columns", "true"}}), InputError);
    ReadOptions options;
    std::string notice;
    options.on_notice = [&](const std::string& text) { notice = text; };
    read_jobs(path() / "in.csv", options);
    CHECK_THAT(notice, Contains("Crew"));
}

TEST_CASE_METHOD(Scratch, "the README's shop is read without a word") {
    CHECK(run(fmt::format("cd '{}'; dfga solve orders.csv --config shop.toml --strict-columns",
                          source_path("examples")))
              .err.empty());
}

#if DFGA_WITH_XLSX
TEST_CASE_METHOD(Scratch, "another sheet is named until it is ignored, also beside --sheet") {
    const std::string solve = fmt::format("dfga solve '{}' -m 2 --column ignore=Mould --strict-columns",
                                          source_path("tests/data/unused/other-sheet.xlsx"));
    for (const char* sheet : {"", " --sheet 1"}) {
        CHECK_THAT(run(solve + sheet).err, Contains("sheet \"Capabilities\""));
        CHECK(run(solve + sheet + " --column ignore=Capabilities").status == 0);
    }
}
#endif

TEST_CASE("codes that could be ids are offered as such") {
    const auto [text, offer] = GENERATE(table<std::string, std::string>({
        {"Vial,p,d\nV-1,1,2\nV-7,1,3\n", "--column job=Vial;"},
        {"Client,Sample name,p,d\nx1,ash,1,2\nx2,oak,1,3\n", "'job=Sample name';"},
        {"Ticket ref 2,p,d\n70412,1,2\n70455,1,3\n", "'job=Ticket ref 2';"},
        {"Firm demand key,p,d\n70412,1,2\n70412,1,2\n70455,1,3\n", "--read-as job=one-job-each"},
        {"Client,p,d\nAcme,1,2\nBolt,1,3\n", ""},
        {"Mould,p,d\nM-1,1,2\nM-1,1,3\nM-2,1,3\n", ""},
        {"Crew,p,d\n4,1,2\n9,1,3\n", ""},
        {"Row,p,d\n1,1,2\n2,1,3\n", ""},
    }));
    CAPTURE(text);
    const JobList list = parse(text);
    REQUIRE(list.warnings.size() == (offer.empty() ? 0 : 1));
    if (offer.empty()) return;
    CHECK_THAT(list.warnings.front(), Contains(offer));
    CHECK(parse_with(text, "--read-as job=row-numbers").warnings.empty());
}

TEST_CASE_METHOD(Scratch, "a plan with row numbers opens once the ids are named") {
    const std::string machines = GENERATE(" -m 2", " -m 2 --machine-speeds 1,3");
    write("in.csv", "Sample ID,p,d\nS-1,2,3\nS-2,2,5\nS-3,1,9\n");
    output("dfga solve in.csv --save plan.csv" + machines);
    CHECK_THAT(output("dfga check in.csv plan.csv --column 'job=Sample ID'" + machines), StartsWith("valid"));
    CHECK(run("dfga solve in.csv --initial plan.csv --column 'job=Sample ID'" + machines).err.empty());
}

TEST_CASE("a refusal offers the flag under which the list reads right") {
    const std::string columns = "--columns processing_time,release_date,due_date ";
    const auto [text, flags, offer, jobs] =
        GENERATE_COPY(table<std::string, std::string, std::string, std::string>({
            {"job,Qty,Daily output,due\nA,40,20,3\n", "",
             "--column 'processing_time=Daily output' --read-as processing_time=pieces/days", "A,2,3"},
            {"job,Qty,Speed,due\nA,40,20,3\n", "",
             "--column processing_time=Speed --read-as processing_time=pieces/hours", "A,2,3"},
            {"job,p,d,Sent\nA,1,2,5\nB,1,2,5\n,,,10\n", "", "--skip-rows 4", "A,1,2 B,1,2"},
            {"job,p,d\nA,1,2\nB,1,2\n,7,\n", "", "--skip-rows 4", "A,1,2 B,1,2"},
            {"2\n1.0 1.5 1.5 2\n5 0 7\n3 0 5\n", columns, "--skip-rows 2", "1,5,7 2,3,5"},
            {"2\n1.0 1.5 2\n5 0 7\n3 0 5\n", columns, "--skip-rows 2", "1,5,7 2,3,5"},
        }));
    CAPTURE(text);
    CHECK_THROWS_WITH(parse_with(text, flags), Contains(offer));
    CHECK(plain(parse_with(text, flags + offer)) == jobs);
    CHECK_THROWS_WITH(parse("job 1 2 3\np 4 2 6\nw 1 7 3\n"),
                      Contains("known as the due date") && !Contains("--columns"));
    CHECK_THAT(parse_with("job,Rate,due\nA,2,3\n", "--column processing_time=Rate").warnings.at(0),
               Contains("pieces/hours"));
}

TEST_CASE("lists as programs write them are read") {
    const std::string never = kNoDueDate.to_string();
    const auto [text, jobs] = GENERATE_COPY(table<std::string, std::string>({
        {"job,p,d\nA,1,inf\nB,1,+Infinity\nC,1,\u221E\n", fmt::format("A,1,{0} B,1,{0} C,1,{0}", never)},
        {R"([{"job": "NaN \" Infinity", "p": 1, "d": Infinity, "r": NaN}])",
         R"("NaN "" Infinity",1,)" + never},
        {"sep=^\njob^p^d\nA,x^1^2\n", "\"A,x\",1,2"},
        {"\"sep=:\"\r\njob:p:d\r\nA:1:2\r\n", "A,1,2"},
        {R"({"data": [{"id": "A", "attributes": {"id": 9, "times": {"duration": 1, "due": 2}}}]})", "A,1,2"},
        {"{\"id\": \"A\", \"data\": {\"p\": 1, \"d\": 2}}\n{\"id\": \"B\", \"data\": {\"p\": 3, \"d\": 4}}",
         "A,1,2 B,3,4"},
        // Where the records have the times themselves, what they hold besides stays out.
        {R"([{"id": "A", "p": 1, "d": 2, "data": {"weight": 5}}])", "A,1,2"},
        {"job,p,d\nA,\"(1.500, 9)\",6\nB,[4 4],7\nC,2,8\n", "A,1.5,6,1 A,9,6,2 B,4,7, C,2,8,"},
        {R"([{"id": "A", "p": [null, 9], "d": 6}, {"id": "B", "p": {"M2": 1, "M1": 2}, "d": 6}])",
         "A,9,6,2 B,1,6,2 B,2,6,1"},
        {"job,M1,M2,d\nA,inf,3,6\n", "A,3,6,2"},
    }));
    CAPTURE(text);
    CHECK(plain(parse_job_list(text, "in", {.machines = 2})) == jobs);
    CHECK_THROWS_WITH(parse_job_list("job,p,d\nA,\"[1, 2, 3]\",6\n", "in", {.machines = 2}),
                      Contains("line 2") && Contains("3 times for 2 machines"));
}

TEST_CASE("a list of machines that may mean none, or the opposite, gets a warning") {
    const auto [cell, warns] = GENERATE(table<std::string, bool>({{"!all", true},
                                                                  {"~any", true},
                                                                  {"\u00ACall", true},
                                                                  {"[]", true},
                                                                  {"|", true},
                                                                  {"All.", false},
                                                                  {"", false}}));
    CAPTURE(cell);
    CHECK(parse_job_list("job,p,d,eligible machines\nA,1,2," + cell + '\n', "in", {.machines = 2})
              .warnings.size() == (warns ? 1 : 0));
}

TEST_CASE_METHOD(Scratch, "a job of no length is not dated before it can be made") {
    const auto [release, due, ready, row] =
        GENERATE(table<std::string, std::string, std::string, std::string>({
            {"2027-03-07", "2027-03-06 10:00", "0", "true,8,2027-03-07T00:00:00,2027-03-07T00:00:00,"},
            {"2027-03-06", "2027-03-07 10:00", "0", "false,8,2027-03-06T00:00:00,2027-03-06T00:00:00,"},
            {"2027-03-05 09:00", "2027-03-06 10:00", "2027-03-07",
             "true,1,2027-03-07T00:00:00,2027-03-07T00:00:00,"},
        }));
    write("in.csv", fmt::format("job,duration (h),release date,due date\nA,0,{},{}\n", release, due));
    const std::string flags =
        " -m 1 --start 2027-03-05 --working-hours 'Mon-Fri 08:00-16:00' --machine-ready " + ready;
    CHECK_THAT(output("dfga solve in.csv --format csv --save plan.csv" + flags), Contains(row));
    CHECK(run("dfga check in.csv plan.csv" + flags).status == 0);
    write("early.csv", "job,machine,start,starts_at\nA,1,8,2027-03-05T16:00:00\n");
    CHECK(run("dfga check in.csv early.csv" + flags).status == 1);
}
