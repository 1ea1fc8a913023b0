#include "io/schedule/schedule_file.hpp"

#include "helpers/instances.hpp"
#include "io/bytes/file.hpp"
#include "io/report/solved.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

struct Hostile {
    Instance instance{{{"=1+1", 1, 9},
                       {"'=1+1", 1, 9},
                       {"<script>x</script>", 1, 9},
                       {"a,\"b\"\nc", 1, 9},
                       {"@x", 1, 9},
                       {"-2", 1, 9},
                       {" 007", 1, 9},
                       {"\x1b[2J", 1, 9},
                       {"# \u00E8", 1, 9},
                       {"'q", 1, 0}},
                      2};
    Options options;
    Result result = solve(instance);

    [[nodiscard]] std::string written(void (*writer)(const Solved&, Sink&)) const {
        return collect([&](Sink& out) { writer({instance, options, result, "<b>in</b>", "<i>"}, out); });
    }
};

std::vector<std::string> faults(const std::string& text) {
    return audit(Instance({{"A", Decimal(25, 1), 3}, {"B", 4, 5}}, 1), parse_schedule(text, "plan"))
        .verdict.faults;
}

}  // namespace

TEST_CASE_METHOD(Hostile, "any id comes back from JSON and CSV") {
    for (const auto writer : {write_json, write_csv}) {
        const Audit found = audit(instance, parse_schedule(written(writer), "plan"));
        CHECK(found.verdict.faults.empty());
        CHECK(same_schedule(found.schedule, result.schedule));
    }
}

TEST_CASE_METHOD(Hostile, "ids stay text in a spreadsheet and on a terminal") {
    CHECK_THAT(written(write_csv),
               Contains("\n'=1+1,") && Contains("\n''=1+1,") && Contains("\n'@x,") && Contains("\n'-2,"));
    CHECK_THAT(written(write_text), !Contains("\x1b") && Contains("\\x1b[2J"));
}

TEST_CASE_METHOD(Hostile, "ids stay text on the page, which stands alone") {
    CHECK_THAT(written(write_html), !Contains("<script>x") && !Contains("<b>in") && !Contains("<i>") &&
                                        !Contains("http") && Contains("\\u003cscript>x") &&
                                        Contains("<td>&#39;q</td>"));
}

TEST_CASE("a schedule saved again by a spreadsheet, or cut down, still checks") {
    CHECK(
        faults(
            "\xEF\xBB\xBFjob;machine;start;end;due_date;tardy\r\nB;1;2,5;6,5;5;TRUE\r\nA;1;0;2,5;3;FALSE\r\n")
            .empty());
    CHECK(faults("start,job,machine\n0,A,1\n10,B,1\n").empty());
}

TEST_CASE("a file's own claims are checked") {
    const std::string entries =
        R"("schedule": [{"job": "A", "machine": 1, "start": 0}, {"job": "B", "machine": 1, "start": 2.5)";
    const auto [text, fault] = GENERATE_REF(table<std::string, std::string>(
        {{R"({"tardy_jobs": 0, )" + entries + "}]}", "tardy_jobs is given as 0, but is 1"},
         {R"({"lower_bound": 2, )" + entries + "}]}", "above this schedule's objective"},
         {R"({"status": "optimal", "lower_bound": 0, )" + entries + "}]}", "status is given as optimal"},
         {"{" + entries + R"(, "due_date": 7}]})", "the job list says 5"},
         {"{" + entries + R"(, "end": 6.500000001}]})", "processing time is 4"}}));
    const auto found = faults(text);
    REQUIRE(found.size() == 1);
    CHECK_THAT(found.front(), Contains(fault));
}

TEST_CASE("a schedule that cannot be read is refused with its place") {
    CHECK_THROWS_WITH(faults("{\n\"schedule\": [}"), Contains("plan: not valid JSON") && Contains("line 2"));
    CHECK_THROWS_WITH(faults(R"({"format_version": 2, "schedule": []})"), Contains("newer dfga"));
    CHECK_THROWS_WITH(faults(R"({"schedule": [{"job": "A", "start": 0}]})"),
                      Contains("entry 1: \"machine\" is missing"));
    CHECK_THROWS_WITH(faults("job,machine,start\nA,1.5,0\n"), Contains("line 2, column 2 (machine)"));
}

TEST_CASE("schedules of format version 1 still open") {
    for (const char* name : {"schedule.json", "schedule.csv"}) {
        const Audit found =
            audit(paper_instance(),
                  parse_schedule(read_file(source_path("tests/data/format-1/") + name, 1U << 20U), name));
        CHECK(found.verdict.faults.empty());
        CHECK(found.schedule.size() == 13);
    }
}
