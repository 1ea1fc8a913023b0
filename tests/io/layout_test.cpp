// Every row and column is used, or the user is told why not.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "helpers/job_lists.hpp"
#include "helpers/shell.hpp"
#include "io/table/delimited.hpp"
#include "model/limits.hpp"

using namespace dfga;
using namespace dfga::test;
using nlohmann::json;

TEST_CASE_METHOD(Scratch, "each hard file gives its expected result and says why") {
    const auto [name, count] = GENERATE(
        table<std::string, int>({{"reading", 28}, {"meaning", 37}, {"machines", 13}, {"unused", 27}}));
    const std::string folder = source_path("tests/data/" + name + "/");
    const std::string cases = read(folder + "expected.csv");
    DelimitedRows rows(cases, ',', "expected.csv");
    int checked = 0;
    for (Row row; rows.next(row);) {
        const std::string file(row.at(0).text);
        if (row.line == 1) continue;
        ++checked;
        if (DFGA_WITH_XLSX == 0 && file.ends_with(".xlsx")) continue;
        CAPTURE(file);
        const Finished done =
            run(fmt::format("cd '{}'; dfga solve - {} --format json < '{}'", folder, row.at(1).text, file));
        const std::string objective(row.at(3).text);
        CHECK_THAT(lower_case(done.err), Contains(lower_case(row.at(4).text)));
        if (objective.ends_with("told")) continue;
        REQUIRE(done.status == (objective == "refused" ? 2 : 0));
        if (done.status != 0) continue;
        const json result = json::parse(done.out);
        CHECK(result["jobs"].dump() == row.at(2).text);
        CHECK(result["objective"].dump() == objective);
        if (name == "reading") CHECK(result["warnings"].empty() == row.at(4).text.empty());
    }
    CHECK(checked == count);
}

TEST_CASE("headers are matched by words, in ten languages") {
    const std::string header = GENERATE(
        as<std::string>{}, "Production Order;Planned Duration (h);Requested Delivery Date",
        "WO#;Est. Hrs;Promise Date", "Issue key;Original Estimate;Due date", "job_id;execTime;dl",
        "Order Ref;Machine Hours;Customer due date", "Nº de Orden;Tiempo de Producción (horas);Fecha Límite",
        "OP;Tempo de Execução;Prazo", "N° OF;Durée estimée (h);Date d’échéance",
        "Ta\u0302che;Dure\u0301e;E\u0301che\u0301ance", "Fertigungsauftrag;Bearbeitungsdauer [Std];Fällig am",
        "Auftrags-Nr.;Dauer in Stunden;Wunschliefertermin", "Ordine;Durata prevista;Data di scadenza",
        "İŞ EMRİ;ÜRETİM SÜRESİ (saat);TESLİM TARİHİ", "No Pesanan;Waktu Proses (jam);Batas Waktu",
        "工单号;标准工时（小时）;交货日期", "製造指図番号;作業時間(分);納期", "ID;Duration 工期;Due 納期",
        "# columns: job;p;d", "job;duration;due\n;[min];min");
    CAPTURE(header);
    const JobList list = parse(header + "\nA;3;4\nB;2;7\n");
    CHECK(plain(list) == "A,3,4 B,2,7");
    CHECK(list.warnings.empty());
}

TEST_CASE("a legacy code page is known by its header") {
    CHECK(
        plain(parse(
            "\xB6\xA9\xB5\xA5,\xBC\xD3\xB9\xA4\xCA\xB1\xBC\xE4,\xBD\xBB\xBB\xF5\xC6\xDA\n\xBC\xD7,3,4\n")) ==
        "甲,3,4");
    CHECK(plain(parse("ID,\x8D\xEC\x8B\xC6\x8E\x9E\x8A\xD4,\x94\x5B\x8A\xFA\n\x82\xA0,3,4\n")) == "あ,3,4");
    CHECK(plain(parse("Sipari\xFE;\xDD\xFElem S\xFCresi;Teslim\n\xDE;3;4\n")) == "Ş,3,4");
}

TEST_CASE("other layouts give the same jobs, with no warning") {
    const std::string text = GENERATE(
        as<std::string>{}, R"([{"id": "A", "p": 2.5, "d": 4}, {"d": 7, "id": "B", "p": "2", "after": []}])",
        "{\"id\": \"A\", \"p\": 2.5, \"d\": 4}\r\n\n{\"id\": \"B\", \"p\": 2, \"d\": 7}\n",
        R"({"machines": 2, "data": {"tasks": {"A": {"p": 2.5, "d": 4}, "B": {"p": 2, "d": 7}}}})",
        R"({"job": ["A", "B"], "processing_times": [2.5, 2], "due_dates": [4, 7], "m": 3})",
        R"({"job": {"0": "A", "1": "B"}, "p": {"0": 2.5, "1": 2}, "d": {"0": 4, "1": 7}})",
        R"([["job", "p", "d"], ["A", 2.5, 4], ["B", 2, 7]])", "job,p,d\n,-,-\nA,2.5,4\nB,2,7\n",
        "```json\n// week 12\n[[\"job\", \"p\", \"d\"], // rush\n[\"A\", 2.5, 4], [\"B\", 2, 7]]\n```\n",
        "Week 12\nJob,A,B\nDue,4,7\nDuration (h),2.5,2\n",
        "job id A B\nprocessing time 2.5 2\ndue date 4 7\n",
        "| job | p | d |\n|---|--:|--:|\n| A | 2.5 | 4 |\n| B | 2 | 7 |\n",
        "% job p d\nA 2.5 4\n% 3 more to come\nB 2 7\n", "job p d\n[h] [h]\nA 2.5 4\nB 2 7\n",
        "job,p,d\nA,2.5,4\n# C,1,1\n####\nB,2,7\n", "job,Qty,Time per piece,d\nA,50,0.05,4\nB,1000,0.002,7\n",
        "job,p,d,Customer,Status,Qty,Priority,Work "
        "centre,Predecessors\nA,2.5,4,x,open,1,2,Saw,none\nB,2,7,y,new,1,2,Saw,\n",
        "job,p,d,Penalty clause\nA,2.5,4,see contract\nB,2,7,\n");
    CAPTURE(text);
    const JobList list = parse(text);
    CHECK(plain(list) == "A,2.5,4 B,2,7");
    CHECK(list.warnings.empty());
}

TEST_CASE("jobs lettered across the columns are not taken for a header") {
    std::string text = "job";
    for (char id = 'A'; id <= 'Z'; ++id) text += {',', id};
    for (const char* row : {"\np", "\nd"})
        text += row + fmt::format(",{}", fmt::join(std::vector(26, 3), ","));
    CHECK(parse(text).jobs.size() == 26);
}

TEST_CASE("what is passed over, or read in doubt, gets a warning") {
    const auto [text, columns, jobs, warning] =
        GENERATE(table<std::string, std::string, std::string, std::string>(
            {{"po,job,p,d\n77,A,1,2\n#78,B,1,2\n", "", "A,1,2 B,1,2", "line 3: read as a job"},
             {"po,job,p,d\n77,A,1,2\n# 78,B,1,2\n", "", "A,1,2", "line 3: skipped as a comment"},
             {"p,d\n1,2\n#3,4\n", "", "1,1,2", "line 3: skipped as a comment"},
             {"A,3,4\njob,p,d\nB,2,5\n", "", "B,2,5", "line 1: the row looks like a job"},
             {"job,p,d\nA,TBD,TBD\nB,2,5\n", "job,p,d", "B,2,5", "line 2: the row looks like a job"},
             {"job,p,d\nA,1,4\nB,2,5\nSubtotal,3,\nC,1,5\nZwischensumme,1,5\n合计,4,\n", "",
              "A,1,4 B,2,5 C,1,5", "line 4 and 2 more: skipped as a row of totals"},
             {"job,p,d\nA,1.33,4\nB,1.33,5\n,2.67,\n", "", "A,1.33,4 B,1.33,5", "totals"},
             {"job;p;d\nA;600,5;4\nB;599,5;5\nTotal week 12;1.200;9\n", "", "A,600.5,4 B,599.5,5", "totals"},
             {"job,p,d\nA,1,4\nB,2,5\nTotal,9,5\n", "", "A,1,4 B,2,5 Total,9,5", "read as a job"},
             {"p,d\n1,9\n1,9\n1,9\n1,9\n1,9\n5,45\n", "", "1,1,9 2,1,9 3,1,9 4,1,9 5,1,9 6,5,45",
              "total of all others"},
             {"job,p,d,Arbeitsplatz\nA,1,4,Saw\nB,2,5,Mill\n", "", "A,1,4 B,2,5", "any machine"},
             {"job,p,d,Resource Names\nA,1,4,Saw\n", "", "A,1,4", "any machine"},
             {"job,p,d,数量\nA,1,4,20\n", "", "A,1,4", "--column quantity=数量"},
             {"job,p,d,Prioridad\nA,1,4,1\nB,1,4,3\n", "", "A,1,4 B,1,4", "--column weight=Prioridad"},
             {"job,p,d,weight_lbs\nA,1,4,9\n", "", "A,1,4", "physical weight"},
             {"job,p,d,weight\n,h,h,kg\nA,1,4,9\n", "", "A,1,4", "physical weight"},
             {"job,p,d,weight\nA,1,4,9 kg\n", "", "A,1,4", "physical weight"},
             {"job,p,d,Penalty per day\nA,1,4,9\nB,1,4,2\n", "", "A,1,4 B,1,4", "Penalty per day"},
             {"job,p,unit,d\nA,1,h,4\nB,1,min,4\n", "", "A,1,4 B,1,4", "one unit"},
             {"job,p,d,Estimated hours\nA,1,4,2\n", "", "A,1,4", "if it is the processing time"},
             {"job,p,d,pred\nA,1,4,B\n", "job,p,d", "A,1,4", "independent"},
             {"job,due,x\nA,1,4\n", "job,p,d", "A,1,4", "looks like the due date"},
             {"6 7 2\n3 9 1\n", "job,p,d", "6,7,2 3,9,1", "do not look like ids"},
             {"job,p,d\nA,3600,1803891600\n", "", "A,3600,1803891600", "timestamps"},
             {"job,p,d\nA,0,4\nB,0,4\n", "", "A,0,4 B,0,4", "every processing time is 0"},
             {"Task,Work,Finish\nA,1,4\n", "", "A,1,4", "\"Finish\" was taken for the due date"},
             {"Batch,p,d\nA,1,4\nA,2,4\n", "", "1,1,4 2,2,4", "numbered from 1"},
             {R"({"jobs": [{"p": 1, "d": 4}], "setup_times": [[0]]})", "", "1,1,4",
              "\"setup_times\" was ignored"}}));
    CAPTURE(text);
    const JobList list = parse(text, columns);
    CHECK(plain(list) == jobs);
    REQUIRE(list.warnings.size() == 1);
    CHECK_THAT(list.warnings.front(), Contains(warning));
    const std::string& said = list.warnings.front();
    const JobList confirmed =
        parse_with(text, (columns.empty() ? "" : "--columns " + columns) + said.substr(said.rfind(" --")));
    CHECK(plain(confirmed) == jobs);
    CHECK(confirmed.warnings.empty());
}

TEST_CASE("a job that is merely named like a total stays, and so does one after a failed lookup") {
    CHECK(plain(parse("job,p,d\nA,1,4\nB,2,5\nSummer fair,3,5\nTotal Energies,7,9\n")) ==
          "A,1,4 B,2,5 Summer fair,3,5 Total Energies,7,9");
    CHECK(plain(parse("po,job,p,d\n#REF!,A,1,4\n########,B,2,5\n")) == "A,1,4 B,2,5");
    CHECK_THROWS_WITH(parse("p,d\n1,4\n#DIV/0!,5\n"), Contains("line 3, column 1"));
}

TEST_CASE("predecessors are refused however they are spelled") {
    const std::string title =
        GENERATE(as<std::string>{}, "Predecessor IDs", "immediate_predecessors", "pred", "DependsOnTask",
                 "Blocked by", "Prerequisites", "after", "Successor", "Predecesoras", "Tâches antécédentes",
                 "Vorgänger-Nr.", "Öncüller", "Kegiatan pendahulu", "前置任务", "先行タスク");
    CHECK_THROWS_WITH(parse("job,p,d," + title + "\nA,1,2,\nB,1,2,A\n"),
                      Contains("line 3, column 4 (predecessors)"));
}

TEST_CASE("a refusal names the layout or the format") {
    using namespace std::string_literals;
    const auto [text, message] = GENERATE(table<std::string, std::string>(
        {{"job,p,d\nA,1,2\n\nLast week\njob,p,d\nB,1,2\n", "line 5: a second header starts a second table"},
         {"job,p,d\nA,,\njob,p,d\nB,1,2\n", "line 2, column 2"},
         {"job,p,d\nA,1,2\n\nMachines\nM1,2\n", "another table"},
         {"job,p,d,,job,p,d\nA,1,2,,B,1,2\n", "side by side"},
         {"4 2 6 3 1 7\n5 4 9 12 13 20\n", "across the columns"},
         {"job,A,B\np,1,x\nd,2,3\n", "column 3, line 2 (processing time)"},
         {"job,size,due\nA,3,4\n",
          "known as the processing time. The header has \"job\" (job), \"size\", \"due\" (due date)"},
         {"job,p,colour\nA,3,red\n", "No other column's values fit"},
         {"job,p,d\n,h,days\nA,1,2\n", "is ambiguous"},
         {"PK\x03\x04....mimetypeapplication/vnd.oasis.opendocument.spreadsheet", ".ods"},
         {"\xD0\xCF\x11\xE0", ".xls"},
         {"<html><table>", "HTML"},
         {"[]", "there are no jobs"},
         {"[{\"p\": 1, \"d\": 2},\n{\"p\": 1,}]", "line 2: not valid JSON"},
         {"{\"p\": 1, \"d\": 2}\n{\"p\": 1}", "line 2, entry 2, key \"d\" (due date): the cell is empty"},
         {R"([{"p": 1, "d": 2}, {}])", "entry 2"},
         {R"([{"p": 1, "d": 2}, 7])", "a job must be an object"},
         {R"([{"p": 1, "d": 2, "p": 3}])", "twice"},
         {R"({"p": [1, 2, 3], "d": [4, 5]})", "entry 3"},
         {R"({"p": {"A": 1, "B": 2}, "d": {"B": 4, "A": 5}})", "same order"},
         {R"({"today": [{"p": 1, "d": 2}], "later": [{"p": 1, "d": 2}]})", "two tables"},
         {R"({"jobs": [{"p": 1, "d": 2}], "precedences": [[1, 2]]})", "independent"},
         {std::string(200, '['), "limit of 100 levels"},
         {"[{\"p\": \"" + std::string(limits::kFieldBytes + 1, '1') + "\"}]", "limit of 65536 bytes"}}));
    CAPTURE(text.substr(0, 100));
    CHECK_THROWS_WITH(parse(text), Contains(message));
}

TEST_CASE("the first flag that a refusal offers reads the file") {
    const auto [text, jobs] = GENERATE(table<std::string, std::string>(
        {{"2\n6 70 2\n3 90 1\n", "1,6,70,2 2,3,90,1"},
         {"6 2 70\n3 1 90\n", "1,6,70,2 2,3,90,1"},
         {"1;9;3\n2;8;4\n3;7;5\n", "1,3,9 2,4,8 3,5,7"},
         {"red,A,3,9\nred,B,4,8\n", "A,3,9 B,4,8"},
         {"Kunde,job,X,due\nK,A,3,9\nK,B,4,8\n", "A,3,9 B,4,8"},
         {"job,Nr2,p,Bis\nA,4711,3,9\nB,4715,4,8\n", "A,3,9 B,4,8"},
         {"job,Zlecenie,Czas,due\nA,1,30,90\nB,2,40,80\n", "A,30,90 B,40,80"},
         {R"({"job": {"0": "A", "1": "B"}, "czas": {"0": 3, "1": 4}, "d": {"0": 9, "1": 8}})", "A,3,9 B,4,8"},
         {"job,p,d,after\nA,3,9,\nB,4,8,A\n", "A,3,9 B,4,8"}}));
    std::string flag;
    try {
        parse(text);
    } catch (const InputError& error) {
        flag = error.what();
    }
    CAPTURE(text, flag);
    const std::size_t start = flag.find("--");
    CHECK(plain(parse_with(text, flag.substr(start, flag.find_first_of(" \n", flag.find(' ', start) + 1) -
                                                        start))) == jobs);
}

TEST_CASE_METHOD(Scratch, "warnings reach every output, and --strict refuses them") {
    write("in.csv", "job,p,d,<machine>\nA,1,2,M1\n");
    const Finished warned = run("dfga solve in.csv -m 1 --format json");
    CHECK_THAT(warned.err,
               StartsWith("dfga: warning: " + json::parse(warned.out)["warnings"][0].get<std::string>() +
                          "\ndfga: note: "));
    CHECK_THAT(output("dfga solve in.csv -m 1 --format html"),
               Contains("Warning:</b> in.csv") && !Contains("<machine>"));
    const std::string command =
        GENERATE("solve in.csv", "check in.csv absent", "sweep --out s --files in.csv");
    const Finished refused = run("dfga " + command + " -m 1 --strict");
    CHECK(refused.status == 2);
    CHECK(refused.out.empty());
    CHECK_THAT(refused.err, Contains("<machine>"));
    CHECK(run("dfga solve paper.csv -m 3 --strict").err.empty());
}

TEST_CASE_METHOD(Scratch, "rounding is blamed only where it decided") {
    const auto [rows, machines, blamed] = GENERATE(table<std::string, int, bool>(
        {{"0.66666666666667,2\n0.66666666666667,2\n0.66666666666666,2\n1,50\n", 1, true},
         {"0.5,0.83333333333333\n0.333333334,0.83333333334\n", 1, true},
         {"1.16666666666667,2\n0.83333333333333,2\n0.6666666666666667,2\n0.6666666666666667,2\n0."
          "6666666666666666,2\n",
          2, true},
         {"0.66666666666667,1\n0.66666666666667,1\n", 1, false},
         {"0.666666667,2\n0.666666667,2\n0.666666667,2\n", 1, false}}));
    write("in.csv", "p,d\n" + rows);
    CAPTURE(rows);
    const json result = json::parse(output(fmt::format("dfga solve in.csv -m {} --format json", machines)));
    CHECK(result["tardy_jobs"] == 1);
    CHECK(result["warnings"].size() == (blamed ? 1 : 0));
}

TEST_CASE_METHOD(Scratch, "a schedule that numbers its jobs still fits a list whose ids are now known") {
    write("in.csv", "Production Order,p,d\nX,1,2\nY,2,3\n");
    write("old.csv", "job,machine,start,end,due_date,tardy\n1,1,0,1,2,false\n2,1,1,3,3,false\n");
    CHECK_THAT(output("dfga check in.csv old.csv -m 1"), StartsWith("valid"));
    CHECK_THAT(output("dfga solve in.csv -m 1 --initial old.csv --format csv"), Contains("\nY,1,1,3"));
}
