// Dates and files through the public API alone.
#include <dfga/dfga.hpp>

#include "helpers/catch.hpp"
#include "helpers/shell.hpp"

using namespace dfga::test;

TEST_CASE_METHOD(Scratch, "a planner gives the dates and files that the program does") {
    using namespace std::chrono_literals;
    write("orders.csv", "order,duration,due,customer\nA,3h,2027-03-01 12:00,X\nB,2h,,Y\n");
    const dfga::Planner planner(path() / "orders.csv", {{"machine-names", "Mill"},
                                                        {"start", "2027-03-01 08:00"},
                                                        {"working_hours", "Mon-Fri 08:00-12:00"},
                                                        {"read-as", "due_date=optional"}});
    const dfga::Result result = dfga::solve(planner.instance());
    const std::chrono::local_days monday(2027y / 3 / 1);
    const dfga::JobDates first = planner.dates(result.schedule.at(0));
    const dfga::JobDates second = planner.dates(result.schedule.at(1));
    CHECK((first.starts_at == monday + 8h && first.ends_at == monday + 11h && first.due_at == monday + 12h));
    CHECK((second.ends_at == monday + 33h && !second.due_at));

    const std::string flags =
        " --machine-names Mill --start '2027-03-01 08:00' --working-hours 'Mon-Fri 08:00-12:00' --read-as "
        "due_date=optional";
    planner.save(path() / "plan.csv", result);
    CHECK(read("plan.csv") == output("dfga solve orders.csv --format csv" + flags));
    if (DFGA_SAVES_XLSX != 0) {
        planner.save(path() / "plan.xlsx", result);
        CHECK_THAT(output("dfga check orders.csv plan.xlsx" + flags), Contains("valid: 0 of 2"));
    }
}

TEST_CASE_METHOD(Scratch, "a planner refuses bad flags, and a result that is not its own") {
    const std::string list = path() / "paper.csv";
    CHECK_THROWS_WITH(dfga::Planner(list, {{"machine", "3"}}), Contains("is not a setting"));
    CHECK_THROWS_WITH(dfga::Planner(list, {{"machines", "3"}, {"start", "soon"}}), Contains("--start"));
    const dfga::Planner planner(list, {{"machines", "2"}});
    dfga::Result result = dfga::solve(planner.instance());
    CHECK_THROWS_WITH(planner.dates(result.schedule.front()), Contains("start"));
    ++result.tardy_jobs;
    CHECK_THROWS_WITH(planner.save(path() / "plan.json", result), Contains("counts"));
    result.schedule.pop_back();
    CHECK_THROWS_WITH(planner.save(path() / "plan.json", result), Contains("not valid"));
    CHECK_FALSE(std::filesystem::exists(path() / "plan.json"));
}
