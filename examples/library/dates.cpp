// Plans a job list with dates, prints when each job ends, and saves the plan.
#include <dfga/dfga.hpp>
#include <iostream>

int main(int argc, char** argv) {
    if (argc != 3) {
        std::cerr << "usage: dates FILE PLAN\n";
        return 2;
    }
    try {
        const dfga::Planner planner(argv[1], {{"machine-names", "Lathe 1,Lathe 2,Lathe 3"},
                                              {"start", "2027-03-22 06:00"},
                                              {"working-hours", "Mon-Fri 06:00-22:00"}});
        for (const std::string& warning : planner.warnings()) std::cerr << warning << '\n';
        const dfga::Result result = dfga::solve(planner.instance());
        for (const dfga::ScheduledJob& entry : result.schedule) {
            const std::chrono::year_month_day day(
                std::chrono::floor<std::chrono::days>(planner.dates(entry).ends_at));
            std::cout << planner.instance().jobs()[entry.job].id << " ends on day " << unsigned{day.day()}
                      << " of month " << unsigned{day.month()} << '\n';
        }
        planner.save(argv[2], result);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
