#include <fmt/format.h>
#include <zip.h>

#include <clocale>
#include <map>

#include "dfga/dfga.hpp"
#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "io/jobs/job_list.hpp"
#include "io/jobs/plain_form.hpp"
#include "io/schedule/schedule_file.hpp"

using namespace dfga;
using namespace dfga::test;

namespace {

/// A workbook of a cover sheet and a sheet "Jobs": shared strings, prefixes, and both kinds of part name.
std::string workbook(const std::string& rows, const std::string& calculation = "",
                     const std::string& merges = "") {
    const std::map<std::string, std::string> parts = {
        {"_rels/.rels",
         R"(<Relationships><Relationship Id="a" Type="x/officeDocument" Target="/xl/workbook.xml"/></Relationships>)"},
        {"xl/workbook.xml",
         R"(<workbook><sheets><sheet name="Cover" r:id="1"/><sheet name="Jobs" r:id="2"/></sheets>)" +
             calculation + "</workbook>"},
        {"xl/_rels/workbook.xml.rels",
         R"(<Relationships><Relationship Id="1" Type="x/worksheet" Target="/xl/cover.xml"/>
            <Relationship Id="2" Type="x/worksheet" Target="sheets/../jobs.xml"/>
            <Relationship Id="3" Type="x/sharedStrings" Target="strings.xml"/>
            <Relationship Id="4" Type="x/styles" Target="styles.xml"/></Relationships>)"},
        {"xl/strings.xml",
         "<sst><si><t>Job</t></si><si><r><t>Dur</t></r><r><t>ation</t></r></si><si><t>Due</t></"
         "si><si><t>R&amp;D</t></si></sst>"},
        {"xl/styles.xml",
         R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0 &quot;hours&quot;"/>
            <numFmt numFmtId="167" formatCode="0\ \m\i\n"/><numFmt numFmtId="165" formatCode="[h]:mm"/><numFmt numFmtId="166" formatCode="&quot;WO&quot;\-00000"/></numFmts>
            <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="71"/><xf numFmtId="22"/><xf numFmtId="166"/><xf numFmtId="167"/></cellXfs></styleSheet>)"},
        {"xl/cover.xml", "<worksheet><sheetData/></worksheet>"},
        {"xl/jobs.xml",
         R"(<x:worksheet><x:sheetData><x:row r="3"><x:c r="B3" t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>1</x:v></x:c>
            <x:c t="s"><x:v>2</x:v></x:c></x:row><x:row r="4"><x:c r="B4" s="1"/></x:row>)" +
             rows + "</x:sheetData>" + merges + "</x:worksheet>"}};
    const Scratch scratch;
    zip_t* const archive = zip_open((scratch.path() / "book").c_str(), ZIP_CREATE, nullptr);
    for (const auto& [name, xml] : parts)
        zip_file_add(archive, name.c_str(), zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
    REQUIRE(zip_close(archive) == 0);
    return scratch.read("book");
}

std::string row_with_due_date(const std::string& cell) {
    return R"(<x:row><x:c r="B5" t="s"><x:v>3</x:v></x:c><x:c s="2"><x:v>1.234</x:v></x:c>)" + cell +
           "</x:row>";
}

JobList parse_workbook(const std::string& bytes, const std::string& sheet = "") {
    return parse_job_list(bytes, "book", {{"", sheet, std::nullopt}});
}

}  // namespace

TEST_CASE("xlsx: the sheet with a job list is found, or named") {
    const std::string bytes =
        workbook(row_with_due_date("<x:c><x:f>1+2</x:f><x:v>3.0000000000000004</x:v></x:c>"));
    for (const char* sheet : {"", "jobs", "2"})
        CHECK(to_csv(parse_workbook(bytes, sheet).jobs) == "job,processing_time,due_date\nR&D,1.234,3\n");
    CHECK_THROWS_WITH(parse_workbook(bytes, "Cover"), Contains("no jobs"));
    CHECK_THROWS_WITH(parse_workbook(bytes, "Plan"), Contains(R"("Cover", "Jobs")"));
}

TEST_CASE("xlsx: dates in either epoch, and hours beyond a day") {
    ListOptions options;
    options.timekeeping.unit = TimeUnit::hours;
    const auto due_date = [&](const std::string& cell, const std::string& properties = "") {
        return parse_job_list(workbook(row_with_due_date(cell), properties), "book", options)
            .jobs.at(0)
            .due_date;
    };
    CHECK(due_date(R"(<x:c s="3"><x:v>1.0833333333333333</x:v></x:c>)") == 1560);
    options.timekeeping.start = Day(std::chrono::year(2027) / 3 / 1);
    CHECK(due_date(R"(<x:c s="1"><x:v>46448</x:v></x:c>)") == 48);
    CHECK(due_date(R"(<x:c s="1"><x:v>46448.25</x:v></x:c>)") == 30);
    CHECK(due_date(R"(<x:c s="1"><x:v>44986</x:v></x:c>)", R"(<workbookPr date1904="1"/>)") == 48);
}

TEST_CASE("xlsx: a unit in a number's format counts, unless a flag says otherwise") {
    const std::string bytes = workbook(
        R"(<x:row r="5"><x:c r="B5"><x:v>1</x:v></x:c><x:c s="2"><x:v>2</x:v></x:c><x:c s="7"><x:v>90</x:v></x:c></x:row>
           <x:row r="6"><x:c r="B6"><x:v>2</x:v></x:c><x:c s="7"><x:v>3</x:v></x:c><x:c><x:v>50</x:v></x:c></x:row>)");
    CHECK(to_csv(parse_workbook(bytes).jobs) == "job,processing_time,due_date\n1,120,90\n2,3,50\n");
    CHECK(
        to_csv(parse_job_list(
                   bytes, "book",
                   {{.columns = "", .sheet = "", .decimal_mark = {}, .read_as = {"processing_time=minutes"}}})
                   .jobs) == "job,processing_time,due_date\n1,2,90\n2,3,50\n");
}

TEST_CASE_METHOD(Scratch, "the host's locale changes nothing that is read or saved") {
    if (!std::filesystem::exists("/usr/share/i18n/locales/de_DE")) {
        WARN("This system has no sources of locales.");
        return;
    }
    const std::string plan = DFGA_SAVES_XLSX != 0 ? "plan.xlsx" : "plan.csv";
    output("localedef -i de_DE -f UTF-8 \"$PWD/de_DE.UTF-8\"");
    write("in.json", R"([{"job": "A", "hours": 1.25, "due": "2027-03-01 12:30", "cost": 0.5}])");
    const std::string late_epoch = workbook(row_with_due_date(R"(<x:c s="5"><x:v>44986.25</x:v></x:c>)"),
                                            R"(<workbookPr date1904="1"/>)");
    ListOptions options;
    options.timekeeping.start = Day(std::chrono::year(2027) / 3 / 1);
    setenv("LOCPATH", path().c_str(), 1);
    REQUIRE(std::setlocale(LC_ALL, "de_DE.UTF-8") != nullptr);
    unsetenv("LOCPATH");
    CHECK(parse_job_list(late_epoch, "book", options).jobs.at(0).due_date == 30);
    CHECK(parse_schedule(R"({"schedule": [{"job": "A", "machine": 1, "start": 0.5}]})", "in")
              .entries.at(0)
              .start == Decimal::parse("0.5"));
    const Planner planner(path() / "in.json", {{"machines", "1"}, {"start", "2027-03-01 08:15"}});
    planner.save(path() / plan, solve(planner.instance()));
    std::setlocale(LC_ALL, "C");
    CHECK(planner.instance().jobs().at(0).processing_time == Decimal::parse("1.25"));
    CHECK_THAT(output("dfga check in.json " + plan + " -m 1 --start '2027-03-01 08:15'"),
               StartsWith("valid"));
}

TEST_CASE("xlsx: a date stored as text is read by its style, to the nearest second") {
    ListOptions options;
    options.timekeeping = {Day(std::chrono::year(2027) / 3 / 1), TimeUnit::hours, {}, {}, {}, {}};
    const auto [style, text, hours] =
        GENERATE(table<int, std::string, int>({{1, "2027-03-01T00:00:00", 24},
                                               {5, "2027-03-02T00:00:00", 24},
                                               {5, "2027-03-01T07:59:59.999999", 8},
                                               {0, "2027-03-01", 24}}));
    const std::string cell = fmt::format(R"(<x:c t="d" s="{}"><x:v>{}</x:v></x:c>)", style, text);
    CHECK(parse_job_list(workbook(row_with_due_date(cell)), "book", options).jobs.at(0).due_date == hours);
}

TEST_CASE("xlsx: a merged cell counts for all its rows, and a merged job once") {
    const JobList list = parse_workbook(workbook(
        R"(<x:row r="5"><x:c r="B5"><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c><x:c><x:v>9</x:v></x:c></x:row>
           <x:row r="6"><x:c r="B6"><x:v>2</x:v></x:c><x:c><x:v>3</x:v></x:c></x:row>
           <x:row r="7"><x:c r="E7" t="s"><x:v>3</x:v></x:c></x:row>
           <x:row r="8"><x:c r="B8"><x:v>3</x:v></x:c><x:c><x:v>4</x:v></x:c></x:row>)",
        "",
        R"(<x:mergeCells><x:mergeCell ref="D5:D7"/><x:mergeCell ref="B6:B7"/><x:mergeCell ref="C6:C7"/><x:mergeCell ref="C8:D8"/></x:mergeCells>)"));
    CHECK(to_csv(list.jobs) == "job,processing_time,due_date\n1,2,9\n2,3,9\n3,4,4\n");
}

TEST_CASE_METHOD(Scratch, "xlsx: an id is as it is displayed, and a plan that has its number still fits") {
    write(
        "in.xlsx",
        workbook(
            R"(<x:row><x:c r="B5" s="6"><x:v>7</x:v></x:c><x:c><x:v>2</x:v></x:c><x:c><x:v>9</x:v></x:c></x:row>)"));
    CHECK_THAT(output("dfga solve in.xlsx -m 1 --format csv"), Contains("\nWO-00007,1,0,2"));
    write("old.csv", "job,machine,start\n7,1,0\n");
    CHECK_THAT(output("dfga check in.xlsx old.csv -m 1"), StartsWith("valid"));
}

#if DFGA_SAVES_XLSX
TEST_CASE_METHOD(Scratch, "xlsx: a plan's dates before March 1900 are text") {
    write("in.csv", "job,hours,due\nA,30,1900-01-02\n");
    output("dfga solve in.csv -m 1 --start 1899-12-31 --save p.xlsx");
    CHECK_THAT(output("dfga check in.csv p.xlsx -m 1 --start 1899-12-31"), StartsWith("valid"));
}
#endif

TEST_CASE("xlsx: cells that are not plain numbers are refused by row and column") {
    const auto [cell, cause] = GENERATE(table<std::string, std::string>(
        {{R"(<x:c s="1"><x:v>46447</x:v></x:c>)", R"("2027-03-01" is a calendar date)"},

         {R"(<x:c s="4"><x:v>46447</x:v></x:c>)", "calendar date"},
         {"<x:c><x:f>1+2</x:f></x:c>", "no saved value"},
         {R"(<x:c t="e"><x:v>#REF!</x:v></x:c>)", "#REF!"},
         {R"(<x:c t="b"><x:v>1</x:v></x:c>)", "TRUE"}}));
    CHECK_THROWS_WITH(parse_workbook(workbook(row_with_due_date(cell))),
                      Contains("sheet \"Jobs\", row 5, column D") && Contains(cause));
}

TEST_CASE("xlsx: a formula's 0 counts only if it was calculated") {
    const std::string row = row_with_due_date("<x:c><x:f>1-1</x:f><x:v>0</x:v></x:c>");
    CHECK(parse_workbook(workbook(row)).jobs.front().due_date == 0);
    const std::string calculation =
        GENERATE(R"(<calcPr fullCalcOnLoad="1"/>)", R"(<calcPr calcOnSave="0"/>)");
    CHECK_THROWS_WITH(parse_workbook(workbook(row, calculation)), Contains("recalculate"));
}

TEST_CASE("xlsx: escapes, long doubles and hidden rows are read as the sheet means them") {
    const JobList list = parse_workbook(workbook(
        R"(<x:row hidden="true"><x:c r="B5" t="inlineStr"><x:is><x:t>_x005F_x0041__xD83D__xDE00__x000D_</x:t></x:is></x:c>
           <x:c><x:v>20000000.100000001</x:v></x:c><x:c><x:v>2.0000000199999999E7</x:v></x:c></x:row>)"));
    CHECK(to_csv(list.jobs) == "job,processing_time,due_date\n_x0041_\U0001F600,20000000.1,20000000.2\n");
    REQUIRE(list.warnings.size() == 1);
    CHECK_THAT(list.warnings.front(), Contains("row 5: hidden"));
}

TEST_CASE("xlsx: a sheet of many megabytes is read whole") {
    std::string rows;
    for (int job = 1; job <= 30'000; ++job) {
        rows += fmt::format(
            R"(<x:row><x:c r="B"><x:v>{0}</x:v></x:c><x:c><x:v>1</x:v></x:c><x:c><x:v>{0}</x:v></x:c></x:row>)",
            job);
    }
    const JobList list = parse_workbook(workbook(rows));
    REQUIRE(list.jobs.size() == 30'000);
    CHECK(list.jobs.back().due_date == 30'000);
}

TEST_CASE("xlsx: damaged and oversized workbooks are refused") {
    std::string bytes = workbook(row_with_due_date("<x:c><x:v>3</x:v></x:c>"));
    CHECK_THROWS_WITH(parse_workbook(bytes.substr(0, bytes.size() / 2)), Contains("not a readable XLSX"));
    CHECK_THROWS_WITH(parse_workbook(workbook("<x:row>")), Contains("not a readable XLSX"));
    constexpr std::size_t kTopByteOfUnpackedSize = 27;
    bytes[bytes.find("PK\x01\x02") + kTopByteOfUnpackedSize] = 0x7F;
    CHECK_THROWS_WITH(parse_workbook(bytes), Contains("limit of 512 MiB"));
}
