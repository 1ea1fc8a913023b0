#include "io/jobs/job_list.hpp"

#include <fmt/format.h>

#include <fstream>

#include "helpers/instances.hpp"
#include "helpers/job_lists.hpp"
#include "io/jobs/plain_form.hpp"
#include "model/limits.hpp"
#include "support/text.hpp"

using namespace dfga;
using namespace dfga::test;
using namespace std::string_literals;

namespace {

std::string utf16(const std::string& latin, bool big_endian) {
    std::string wide;
    for (const char c : latin) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return wide;
}

}  // namespace

TEST_CASE("each sample file gives its expected result") {
    std::ifstream expected(source_path("tests/data/inputs/expected.csv"));
    std::string line;
    std::getline(expected, line);
    int checked = 0;
    for (; std::getline(expected, line); ++checked) {
        const auto cells = split(trim(line), ',');
        const std::string path = source_path("tests/data/inputs/") + std::string(cells[0]);
        CAPTURE(line);
        if (cells[3] == "refused") {
            CHECK_THROWS_WITH(read_jobs(path),
                              Contains(std::string(cells[4])) && Contains(std::string(cells[0])));
        } else if (DFGA_WITH_XLSX != 0 || !path.ends_with(".xlsx")) {
            const Instance instance(read_jobs(path), Decimal::parse(cells[1]).units());
            CHECK(std::to_string(instance.jobs().size()) == cells[2]);
            CHECK(solve(instance).objective == Decimal::parse(cells[3]));
        }
    }
    CHECK(checked == 25);
}

TEST_CASE("one job list in many forms") {
    const std::string text =
        GENERATE(as<std::string>{}, "job,processing_time,due_date\nA,2.5,3\nB,4,1200\n",
                 "JOB;Deadline;PT\rA;3;2.5\rB;1200;4",
                 "sep=;\r\nOrder;Duration [min];Due (minutes)\r\nA;2,5;3\r\nB;4;1.200\r\n",
                 "\"job\",\"p\",\"d\"\n\"A\",\"2.5\",\"3\"\n\"B\", \"4\" ,\"1,200\"\n",
                 "job,p,d\nA,\"2,5\",3\nB,4,1 200\n",
                 "Task\tprocessingTime\tdue_date_days\nA\t2.5\t3\nB\t4\t1'200.0\n",
                 "Job ID   Processing Time (h)   Due Date\nA  2.5\t3\nB  4  1.2e3  # rush\n",
                 "job|p|d\nA|+2.50|3.\nB|4|1\u202F200\n",
                 "# p = processing time, d = due date, \"unclosed\n\njob,p,d,,\n# "
                 "first\nA,2.5,3,,\n,,,,\nB,4,1200\n#\n",
                 "Processing time and due date by job\n\"Week 12\" "
                 "plan\nname,job,d,notes,p\nx,A,3,\"two\nlines\",2.5\ny,B,1200,,4\n",
                 "```csv\njob,p,d\nA,2.5,3\nB,4,1200\n```\n", "# job p d\nA 2.5 3\nB 4 1200\n",
                 "#,p,d,release,predecessors\nA,2.5,3,0,\nB,4,1200,0.0,0\n",
                 "job,p,d\nA,2.5,3\nB,4,1200\nTotal,6.5,1203\n\x1A");
    CAPTURE(text);
    CHECK(plain(parse(text)) == "A,2.5,3 B,4,1200");
}

TEST_CASE("every encoding gives the same ids") {
    const std::string latin =
        "job;p;d\nPi\xE8"
        "ce;1;2\n";
    const std::string utf8 = "job;p;d\nPi\u00E8ce;1;2\n";
    for (const std::string& bytes :
         {latin, utf8, "\xEF\xBB\xBF" + utf8, utf16(latin, false), utf16(latin, true),
          "\xFF\xFE" + utf16(latin, false), "\xFE\xFF" + utf16(latin, true)}) {
        CHECK(plain(parse(bytes)) == "Pi\u00E8ce,1,2");
    }
    CHECK(plain(parse("job,p,d\n\x80,1,2")) == "\u20AC,1,2");
}

TEST_CASE("a mark before three digits is settled by the rest of the file, or by the flag") {
    CHECK(plain(parse("p;d\n1.234;2,5")) == "1,1234,2.5");
    CHECK(plain(parse("p;d\n1.234;2.5")) == "1,1.234,2.5");
    CHECK(plain(parse("p;d\n1,234;1.234.567")) == "1,1.234,1234567");
    CHECK(plain(parse("p,d\n1.234,5")) == "1,1.234,5");
    CHECK(plain(parse("p;d\n0,234;5")) == "1,0.234,5");
    CHECK(plain(parse_job_list("p;d\n1.234;5", "in", {{"", "", DecimalMark::comma}})) == "1,1234,5");
    CHECK_THROWS_WITH(parse_job_list("p;d\n1.5;5", "in", {{"", "", DecimalMark::comma}}),
                      Contains("\"1.5\" does not fit"));
}

TEST_CASE("named columns read files without a known header") {
    const auto [text, columns, expected] = GENERATE(table<std::string, std::string, std::string>(
        {{"2\n4 2 9\n5 1 7\n", "p,w,d", "1,4,9,2 2,5,7,1"},
         {"2 5\n4 2 9\n5 1 7\n", "processing_time,due_date,weight", "1,4,2,9 2,5,1,7"},
         {"2 5\n4 9\n5 7\n", "p,d", "1,4,9 2,5,7"},
         {"3 5\n4 9\n5 7\n", "p,d", "1,3,5 2,4,9 3,5,7"},
         {"Pedido;Horas;x;Plazo;Nota\nA;1,5;9;2;ya\n", "job,p,-,d", "A,1.5,2"},
         {"job,p,d,release\nA,1,2,7\n", "job,p,d,-", "A,1,2"},
         {"1,5 2,5\n", "p,d", "1,1.5,2.5"}}));
    CAPTURE(text);
    CHECK(plain(parse(text, columns)) == expected);
}

TEST_CASE("what cannot be read for certain is refused with its place and cause") {
    const auto [text, columns, message] = GENERATE(table<std::string, std::string, std::string>(
        {{"", "", "in.csv: there are no jobs"},
         {"job,p,d\n", "", "no jobs below the header"},
         {"job,p,d\nA,1,2\n\nB,x,3\n", "",
          "in.csv, line 4, column 2 (processing time): \"x\" is not a number"},
         {"job,p,d\n\"two\nlines\",1,2\r\nB,1\n", "", "line 4, column 3 (due date): the cell is empty"},
         {"job,p,d\n,1,2\n", "", "line 2, column 1 (job)"},
         {"job,p,d\nA,2,5,3\n", "", "line 2: the row has 4 cells"},
         {"job p w d\nA 2 5\n", "", "line 2: the row has 3 cells"},
         {"job;p;d\nA;1.000;2.000\n", "", "\"1.000\" could be 1 or 1000"},
         {"job;p;d\nA;1.234;5\n", "", "\"1.234\" could be 1.234 or 1234"},
         {"job,p,d\nA,1,\"1,234\"\n", "", "\"1,234\" could be"},
         {"job;p;d\nA;12,34,5;5\n", "", "is not a number"},
         {"job,p,d,w\nA,1,2,-1\n", "", "(weight): \"-1\" is negative"},
         {"job,p,d\nA,1,01.03.2027\n", "", "calendar date"},
         {"job,p,d\nA,1,3/1/27\n", "", "calendar date"},
         {"job,p,d\nA,1:30,4\n", "", "--time-unit"},
         {"job,p,d\nA,1,20270301\n", "", "calendar dates"},
         {"job,duration_hours,due in days\nA,1,2\n", "", "\"2 days\" is ambiguous"},
         {"job,p,d,Ready time\nA,1,2,0\nB,1,2,soon\n", "", "line 3, column 4 (release date): \"soon\""},
         {"job,p,d,predecessors\nA,1,2,\nB,1,2,A\n", "", "independent"},
         {"job,p,due,deadline\nA,1,2,3\n", "", "both \"due\" and \"deadline\""},
         {"job,p,x,y\nA,1,2,3\n", "", "--column due_date=y"},
         {"job,p,d\nA,1,2\n\"B,1,2\nC,1,2\n", "", "line 3, column 1: a quotation mark"},
         {"job,p,d\nA\x1b[2J,1,2\nA\x1b[2J,1,2\n", "", "\"A\\x1b[2J\" is already on line 2"},
         {"job,p,d\nA,1,2\nB,1,2\n\0"s, "", "line 4: a zero byte"},
         {"\xD0\xCF\x11\xE0", "", "save it as plain XLSX or CSV"},
         {"3\n4 2 9\n5 1 7\n", "p,w,d", "says 3 jobs, but 2 follow"},
         {"A,NaN,3\nB,1,2\n", "job,p,d", "line 1, column 2"},
         {"4 2 9\n5 1 7\n", "p,d", "the row has 3 cells"},
         {"1,2\n", "p,size", "\"size\" is not one of"},
         {"1,2\n", "p,w", "due_date must be named"}}));
    CAPTURE(text);
    CHECK_THROWS_WITH(parse(text, columns), Contains(message));
}

TEST_CASE("likely readings come with a warning, and the columns used are reported") {
    const JobList list = parse("Order,Colour,Due,Duration\nA,red,2,1\n#7,blue,2,1\n");
    CHECK(list.jobs.back().id == "#7");
    REQUIRE(list.warnings.size() == 1);
    CHECK_THAT(list.warnings.front(), Contains("line 3"));
    CHECK(list.columns ==
          R"(job = "Order", processing time = "Duration", due date = "Due"; ignored "Colour")");
}

TEST_CASE("input past a limit is refused with the limit named") {
    CHECK_THROWS_WITH(parse("job,p,d\n" + std::string(limits::kFieldBytes + 1, 'x') + ",1,2"),
                      Contains("limit of 65536 bytes"));
    CHECK(parse("job,p,d\n" + std::string(limits::kFieldBytes, 'x') + ",1,2").jobs.size() == 1);
    CHECK_THROWS_WITH(parse("job,p,d\nA,1,2" + std::string(limits::kColumns, ',')),
                      Contains("limit of 16384 columns"));
    std::string many = "p d\n";
    for (std::int64_t job = 0; job <= limits::kJobs; ++job) many += "1 1\n";
    CHECK_THROWS_WITH(parse(many), Contains("limit of 10000000 jobs"));
}
