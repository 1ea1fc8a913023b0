// What dfga does not understand it says, and flags put it right.
#include <nlohmann/json.hpp>

#include "helpers/job_lists.hpp"
#include "helpers/shell.hpp"

using namespace dfga;
using namespace dfga::test;
using namespace std::string_literals;
using nlohmann::json;
using Text = std::string;

namespace {

Text with_unit(const JobList& list) {
    return plain(list) + (list.timeline.unit ? " "s + name_of(*list.timeline.unit) : "");
}

/// Its warnings, or its refusal.
Text said_of(const Text& text, const Text& flags) {
    try {
        Text all;
        for (const Text& warning : parse_with(text, flags).warnings) all += warning + '\n';
        return all;
    } catch (const InputError& error) {
        return error.what();
    }
}

const Text kEight = "--start '2027-03-01 08:00' ";

}  // namespace

TEST_CASE("a doubt offers the flag that gives the right jobs, and that flag ends it") {
    const auto [text, flags, offered, jobs] = GENERATE(table<Text, Text, Text, Text>({
        {"job,minutes,due\nA,40,08:40\nB,50,09:30\n", kEight, "--read-as due_date=time-of-day",
         "A,40,40 B,50,90 minutes"},
        {"job,minutes,due\nA,40,9:30 AM\nB,5,2pm\n", kEight, "--read-as due_date=time-of-day",
         "A,40,90 B,5,360 minutes"},
        {"job,minutes,due\nA,40,09:30\n", kEight, "--read-as due_date=h:mm", "A,40,570 minutes"},
        {"job,minutes,Due (h),ready\nA,40,5,09:30:00\n", kEight + "--time-unit hours ",
         "--read-as release_date=time-of-day", "A,40,300,90 minutes"},
        {"job,p,Due (min)\nA,75:00,90\nB,1:30,90\n", "", "--read-as processing_time=mm:ss",
         "A,75,90 B,1.5,90 minutes"},
        {"job,p,Due (min)\nA,1:00:00,90\nB,1:30,90\n", "", "--read-as processing_time=mm:ss",
         "A,60,90 B,1.5,90 minutes"},
        {"job,qty,Time (s/12),d\nA,1,4,9\nB,24,4,9\n", "", "--read-as processing_time=seconds/12",
         "A,0.333333334,9 B,8,9 seconds"},
        {"job,qty,Run time (min) per 100,d\nA,50,4,9\n", "", "--read-as processing_time=minutes/100",
         "A,2,9 minutes"},
        {"job,qty,Run (pcs/h),d\nA,100,30,9\n", "", "--read-as processing_time=pieces/hours",
         "A,3.333333334,9 hours"},
        {"job,Duration (мин),Due (h)\nA,30,40\n", "", "--read-as processing_time=minutes",
         "A,30,2400 minutes"},
        {"job,Duration (h),Due date (D)\nA,3,4\n", kEight, "--read-as due_date=hours", "A,3,4 hours"},
        {"job,Duration,Due (d)\nA,3,2\n", kEight + "--time-unit hours ", "--read-as due_date=days",
         "A,3,48 hours"},
        {"job,hours,due,Przyjęcie\nA,3,2027-03-02,2027-03-02\nB,3,2027-03-01,\n", kEight,
         "--column release_date=Przyjęcie", "A,3,40,16 B,3,16,0 hours"},
        {"Заказ,Часы,Срок,Приход\nА,3,9,5\nБ,3,9,2\n",
         "--column job=Заказ --column processing_time=2 --column due_date=Срок ",
         "--column release_date=Приход", "А,3,9,5 Б,3,9,2"},
        {"job,p,d,Pilne\nA,3,9,tak\nB,3,9,nie\n", "", "--column ignore=Pilne", "A,3,9 B,3,9"},
        {"job,p,d,frozen\nA,3,9,x\nB,3,9,\n", "", "--column ignore=frozen", "A,3,9 B,3,9"},
        {"job,r,p,d\nA,10,2,3\nB,20,2,4\nC,0,1,1\n", "", "--read-as due_date=after-release",
         "A,2,13,10 B,2,24,20 C,1,1,0"},
        {"job,r,hours,Relative deadline (h)\nA,2027-03-01,2,12\n", kEight, "--read-as due_date=after-release",
         "A,2,4 hours"},
        {"job,p,d\nA,30,1\nB,45,2\nC,20,2\n", "",
         "--read-as processing_time=minutes --read-as due_date=hours", "A,30,60 B,45,120 C,20,120 minutes"},
        {"job,p,d\nA,1,60\nB,2,120\nC,1,200\n", "",
         "--read-as processing_time=hours --read-as due_date=minutes", "A,60,60 B,120,120 C,60,200 minutes"},
        {"job,length,czas,d\nA,7,2,9\nB,5,4,9\n", "", "--column processing_time=czas", "A,2,9 B,4,9"},
        {"job,hours,d\nA,3,46448\n", kEight, "--read-as due_date=spreadsheet-dates", "A,3,40 hours"},
        {"job,hours,d\nA,3,1803895200\n", kEight, "--read-as due_date=unix-seconds", "A,3,2 hours"},
        {"job,hours,d\nA,3,2027-03-02T00:00:00.000\n", kEight, "--read-as due_date=end-of-day",
         "A,3,40 hours"},
        {"job,hours,d\nA,3,2027-03-01-05:00\nB,3,2027-03-01Z\n", kEight, "--read-as due_date=as-is",
         "A,3,16 B,3,16 hours"},
        {"job,p,Due (h)\nA,P1DT6H,40\n", kEight + "--working-hours 8-16 ",
         "--read-as processing_time=24-hour-days", "A,1800,2400 minutes"},
        {R"([{"job": "A", "p": 5400000, "d": "2027-03-01T10:00:00.000"}])", kEight,
         "--read-as processing_time=milliseconds", "A,5400000,7200000 milliseconds"},
        {"order,part,p,d\n5,lid,3,9\n5,box,3,9\n6,lid,2,9\n", "", "--read-as job=one-job-each",
         "5,3,9 6,2,9"},
        {"order,p,d\n5,3,9\n5,4,9\n", "", "--read-as job=row-numbers", "1,3,9 2,4,9"},
        {"job,p,d\nA,3,9\nB,2,NA\n", "", "--read-as due_date=optional", "A,3,9 B,2,9223372036854775807"},
        {"job,p,d\nA,1,2\n\nLast week\njob,p,d\nB,1,2\n", "", "--skip-rows 4-", "A,1,2"},
        {"job,p,d\nA,1,2\njob,p,d\nB,1,2\n", "", "--skip-rows 3-3", "A,1,2 B,1,2"},
        {"job,p,d\nA,1,4\nB,2,5\nTotal,9,5\n", "", "--skip-rows 4", "A,1,4 B,2,5"},
        {R"({"today": [{"p": 1, "d": 2}], "later": [{"p": 3, "d": 4}]})", "", "--sheet later", "1,3,4"},
        {R"({"jobs": [{"p": 1, "d": 2}], "stops": [{"from": 3, "to": 4}]})", "", "--column ignore=stops",
         "1,1,2"},
    }));
    CAPTURE(text, flags);
    CHECK_THAT(said_of(text, flags), Contains(offered));
    const JobList list = parse_with(text, flags + offered);
    CHECK(with_unit(list) == jobs);
    CHECK(list.warnings.empty());
}

TEST_CASE("what programs write is read with no warning") {
    const auto [text, flags, jobs] = GENERATE(table<Text, Text, Text>({
        {R"({"p": {"7": 2, "0": 1}, "d": {"7": 4, "0": 5}})", "", "7,2,4 0,1,5"},
        {R"({"columns": ["p", "d"], "index": ["X", "Y"], "data": [[2, 4], [1, 5]]})", "", "X,2,4 Y,1,5"},
        {R"({"columns": ["p", "d"], "data": [[2, 4]]})", "", "1,2,4"},
        {R"({"schema": {"fields": [{"name": "index", "type": "integer"}, {"name": "p", "type": "integer"}], "primaryKey": ["index"]},
             "data": [{"index": 0, "p": 2, "d": 4}]})",
         "", "0,2,4"},
        {",p,d\n0,2,4\n1,1,5\n", "", "0,2,4 1,1,5"},
        {"job,p,d,r\nNA,2,4,NA\nB,1,5,nan\nC,1,5,N/A\nD,1,5,1\n", "", "NA,2,4,0 B,1,5,0 C,1,5,0 D,1,5,1"},
        {"job;p;Due (h)\nA;2-01:00:00;60\nB;1 days 06:00:00;60\nC;1 day, 0:30:00;60\nD;1.02:00:00;60\n",
         kEight + "--working-hours 8-16", "A,2940,3600 B,1800,3600 C,1470,3600 D,1560,3600 minutes"},
        {"job;p;d\nA;P1DT6H;P0Y0M2DT0H\nB;PT1,500H;-PT1H\nC;P0000-00-00T02:00:00;PT3H\n", "",
         "A,1800,2880 B,90,-60 C,120,180 minutes"},
        {"job;hours;d\nA;1;2027-061\nB;1;2027-W09-2\nC;1;20270301T1000\nD;1;2027-03-01T11\nE;1;2027W091T12:"
         "00:00,5\n",
         kEight, "A,1,40 B,1,40 C,1,2 D,1,3 E,1,4 hours"},
        {"job,Processing time (p),Due date (d),Weight (w)\nA,3,4,2\n", kEight + "--time-unit hours",
         "A,3,4,2 hours"},
        {"job,Duration,Due date (d_j)\nA,3,4\n", kEight + "--time-unit hours", "A,3,4 hours"},
        {"job,Duration (h),Due (d)\nA,3,2\n", kEight, "A,3,48 hours"},
        {"job,Duration (h:mm),Due (dd/mm/yyyy),Penalty (EUR)\nA,30:00,13/03/2027,5\n", kEight,
         "A,1800,18240,5 minutes"},
        {"job,Duration (мин),Due (мин)\nA,30,40\n", "", "A,30,40"},
        {"job: A, B\np: 9, 2\nd: 10, 4\n", "", "A,9,10 B,2,4"},
        {"job,p,d\nM\xC3\xBCller,1,2\nCaf\xE9,1,2\n", "", "Müller,1,2 Café,1,2"},
        {"\0\0\0p\0\0\0,\0\0\0d\0\0\0\n\0\0\0"s + "1\0\0\0,\0\0\0"s + "2", "", "1,1,2"},
        {"job,p,d,Order no,Rush\nA,1,2,2027-001,no\nB,1,2,2027-002,no\n", "", "A,1,2 B,1,2"},
    }));
    CAPTURE(text);
    const JobList list = parse_with(text, flags);
    CHECK(with_unit(list) == jobs);
    CAPTURE(list.warnings);
    CHECK(list.warnings.empty());
}

TEST_CASE("flags that cannot be followed are refused") {
    const auto [flags, message] = GENERATE(table<Text, Text>({
        {"--column weight=cost", R"(names "cost", which is the title of no column)"},
        {"--column colour=p", R"("colour" is not one of)"},
        {"--read-as processing_time=time-of-day", "is not one of milliseconds"},
        {"--read-as processing_time=minutes/0", "is not one of"},
        {"--read-as processing_time=minutes/10", "--column quantity=HEADER"},
        {"--read-as due_date=after-release", "--column release_date=HEADER"},
        {"--read-as due_date=unix-seconds", "--start"},
        {"--read-as job=one-job-each", "has other values on line 2"},
        {"--column quantity=d --column due_date=d --column quantity=x --read-as processing_time=pieces/hours",
         "line 3, column 2 (processing time): at a rate of 0"},
    }));
    CHECK_THAT(said_of("job,p,d,x\nA,1,4,2\nA,0,4,2\n", flags), Contains(message));
}

TEST_CASE_METHOD(Scratch, "inspect's flags give the same jobs with no doubt left") {
    const auto [file, given] = GENERATE(table<Text, Text>(
        {{"../../examples/orders.csv", "--start 2027-03-22 --machine-names 'Lathe 1,Lathe 2'"},
         {"meaning/clock-due.csv", ""},
         {"meaning/length-is-a-size.csv", ""},
         {"meaning/per-thousand.csv", ""},
         {"meaning/json-other-table.json", ""},
         {"meaning/pandas-epoch.json", "--start 2027-03-01"},
         {"meaning/pandas-timedelta.csv", "--start 2027-03-01"},
         {"reading/units-row.csv", ""},
         {"reading/transposed-labelled.csv", ""},
         {"inputs/decimal-comma.csv", ""}}));
    const Text list = source_path("tests/data/" + file) + ' ' + given;
    const json inspected = json::parse(output("dfga inspect --format json " + list));
    Text flags;
    for (const Text word : inspected["flags"]) flags += ' ' + shell_word(word);
    CAPTURE(file, flags);
    CHECK(output("dfga solve -m 2 --format csv --strict " + list + flags) ==
          output("dfga solve -m 2 --format csv " + list));
    CHECK_THAT(output("dfga inspect " + list), EndsWith(flags + '\n'));
}

TEST_CASE_METHOD(Scratch, "inspect shows values as written and as understood, or why they are refused") {
    write("in.csv",
          "Order,Qty,Time per piece (min),Due,Note\nA,10,9,2027-03-02,x\nB,4,5,2027-03-01 12:00,y\n");
    const json read = json::parse(output("dfga inspect in.csv --start 2027-03-01 --format json"));
    CHECK(read["total_work"] == 110);
    CHECK(
        read["columns"][2] ==
        json::parse(R"json({"header": "Time per piece (min)", "role": "processing_time", "unit": "minutes/1",
        "written": ["9", "5"], "understood": ["90 minutes", "20 minutes"], "least": "20 minutes", "most": "90 minutes"})json"));
    CHECK(read["columns"][3]["most"] == "Tue 2027-03-02 24:00");
    CHECK(read["columns"][4]["role"] == nullptr);
    CHECK_THAT(output("dfga inspect in.csv"), Contains("column 4, \"Due\": due date") &&
                                                  Contains("Refused      in.csv, line 2") &&
                                                  Contains("--start"));
    CHECK_THAT(output("dfga solve in.csv -m 1 --start 2027-03-01"),
               Contains("First job    \"A\" takes 90 minutes and is due at Tue 2027-03-02 24:00; the total "
                        "work is 110 minutes\n"));
}

TEST_CASE_METHOD(Scratch, "a job with no due date shows none, and is never tardy") {
    write("in.csv", "job,p,d\nA,3,3\nB,2,\n");
    const Text list = "in.csv -m 1 --read-as due_date=optional";
    CHECK(output("dfga solve " + list + " --format csv --save p.json") ==
          "job,machine,start,end,due_date,tardy\nA,1,0,3,3,false\nB,1,3,5,,false\n");
    CHECK(json::parse(read("p.json"))["schedule"][1]["due_date"] == nullptr);
    write("late.csv", "job,machine,start\nA,1,0\nB,1,1000000\n");
    for (const Text plan : {"p.json", "late.csv"})
        CHECK_THAT(output(("dfga check " + list + ' ').append(plan)), StartsWith("valid: 0 of 2"));
}
