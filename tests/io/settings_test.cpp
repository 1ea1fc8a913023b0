#include <algorithm>
#include <utility>

#include "io/settings/settings.hpp"

#include <fmt/ranges.h>

#include "helpers/catch.hpp"
#include "helpers/shell.hpp"

using namespace dfga;
using namespace dfga::test;

TEST_CASE("a setting is TOML, or lacks only its quotation marks") {
    const auto [text, values] = GENERATE(table<std::string, std::string>({
        {R"(a = ["Lathe #1", 'Saw, big', "\u00e9]"] # three)", "Lathe #1|Saw, big|é]"},
        {"a = [\n 2027-03-26,\t# it's Friday\n 2027-03-25T08:00:00, # ]\n]",
         "2027-03-26|2027-03-25T08:00:00"},
        {"a = []", ""},
        {"a = ['é', 123456789.123456789, 1_000, 1e-3, true]", "é|123456789.123456789|1000|1e-3|true"},
        {"a = \"\"\"\nMon 8-12; \\\n  Tue 8-9\"\"\"", "Mon 8-12; Tue 8-9"},
        {R"(a = { due_date = "Due, latest" })", "Due, latest"},
        {"a = { b = { c = [1, # one\n 2] } }", "1|2"},
        {"a = [+1e0, +2]", "1e0|2"},
        {"a = 18446744073709551615", "18446744073709551615"},
        {"a = [20x2,\n 100x5]", "20x2|100x5"},
        {"a = Bob's lathe, 12\" saw # old, slow", "Bob's lathe|12\" saw"},
        {"a = 2027-03-01 08:00", "2027-03-01|08:00"},
        {"; note\r\n[shop]\r\na\r\n", "true"},
    }));
    CAPTURE(text);
    const std::vector<Setting> settings = parse_settings(text + "\nb = 1\n", "in");
    REQUIRE(settings.size() == 2);
    CHECK(fmt::format("{}", fmt::join(settings[0].values, "|")) == values);
    CHECK(std::cmp_equal(settings[1].line, 2 + std::count(text.begin(), text.end(), '\n')));
}

TEST_CASE("a setting that could be misread is refused with its line") {
    const std::string text =
        GENERATE(as<std::string>{}, R"(a = ["A", "B")", R"(a = ["A" "B"])", R"(a = "A)", "a = [[1], [2]]",
                 "a = Lathe #1, Lathe #2", "a = {b = }", "= 3", "a = [1] 2");
    CHECK_THROWS_WITH(parse_settings("b = 1\n" + text + "\nc = 2\n", "in"), StartsWith("in, line 2: "));
}

TEST_CASE_METHOD(Scratch, "a file's columns and forms add to those of the flags, which win") {
    write("in.csv", "Nr,Czas,Termin1,Termin2\nA,30,1,2\n");
    write("shop.toml",
          "machine-names = [\"Saw, big\"]\nformat = csv\nread_as = [\"processing_time=minutes\", "
          "\"due_date=hours\"]\n"
          "[column]\nprocessing_time = \"Czas\"\ndue_date = Termin1\n");
    CHECK_THAT(output("dfga solve in.csv --config shop.toml"), EndsWith("A,1,0,30,60,false,\"Saw, big\"\n"));
    CHECK_THAT(output("dfga solve in.csv --config shop.toml --column due_date=Termin2"),
               Contains("A,1,0,30,120,"));
    CHECK_THAT(output("dfga inspect in.csv --config shop.toml"), Contains("takes 30 minutes"));
}

TEST_CASE_METHOD(Scratch, "a section's lists, inline tables and escaped keys mean what the flags do") {
    write("in.csv", "job,p (h),d (h),Qty,Prio\nA,4,9,5,a\nB,2,2,6,b\n");
    const std::string solve =
        "dfga solve in.csv --start 2027-03-01 --machine-names Säge --format csv --strict-columns ";
    write("shop.toml",
          GENERATE(as<std::string>{},
                   "[column]\nignore = ['Qty', 'Prio']\n[downtime]\n\"S\\u00e4ge\" = ['2..3', '4..5']\n"
                   "[machine-hours]\n'Säge' = ['Mon 00:00-06:00', 'Tue 08:00-12:00', '13:00-17:00']\n",
                   "time-limit = +1e0\ncolumn = {ignore = ['Qty', 'Prio']}\ndowntime = [{'Säge' = '2..3'}, "
                   "{'Säge' = '4..5'}]\n"
                   "machine-hours.'Säge' = Mon 00:00-06:00; Tue 08:00-12:00,13:00-17:00\n"));
    CHECK(output(solve + "--config shop.toml") ==
          output(solve + "--column ignore=Qty --column ignore=Prio --downtime Säge=2..3 --downtime Säge=4..5 "
                         "--machine-hours 'Säge=Mon 00:00-06:00; Tue 08:00-12:00,13:00-17:00'"));
}

TEST_CASE_METHOD(Scratch, "a section or a flag that has no effect of its own gets a warning") {
    write("grid.toml", "sizes = ['9x2']\n[dual]\ngenerations = 5\npopulation = 6\n");
    const Finished sweep = run("dfga sweep --config grid.toml --dry-run");
    CHECK_THAT(sweep.err, Contains("grid.toml, line 3: the section \"dual\"") && !Contains("line 4"));
    write("shop.toml", "[shop]\nmachines = 3\n");
    CHECK_THAT(output("dfga solve paper.csv --config shop.toml --strict --format json"),
               Contains("means nothing"));
    CHECK_THAT(run("dfga solve paper.csv -m 3 --method dual --mating sff").err,
               Contains("--mating is for hybrid"));
    CHECK_THAT(run("dfga sweep --sizes 9x2 --methods dual --mating sff --dry-run").err,
               Contains("--mating is for hybrid"));
    CHECK(run("dfga solve paper.csv -m 3 --mating mff").err.empty());
}
