#include "helpers/catch.hpp"
#include "helpers/job_lists.hpp"
#include "io/jobs/job_list.hpp"
#include "io/jobs/plain_form.hpp"

using namespace dfga;
using namespace dfga::test;
using namespace std::chrono_literals;

namespace {

Timekeeping from_march(const char* hours = nullptr) {
    Timekeeping time;
    time.start = Day(2027y / 3 / 1);
    if (hours != nullptr) time.hours = parse_working_hours(hours);
    return time;
}

JobList parse_timed(const std::string& text, const Timekeeping& time) {
    return parse_job_list(text, "in.csv", {{}, time});
}

std::string jobs_with_unit(const JobList& list) {
    return plain(list) + " " + name_of(list.timeline.unit.value_or(TimeUnit::shifts));
}

}  // namespace

TEST_CASE("dates are read as people write them") {
    const auto due_at = [](const std::string& date) {
        return iso_text(
            parse_timed("job;Duration (h);Due\nA;1;" + date + "\n", from_march()).timeline.dates.at(0).due);
    };
    for (const char* day :
         {"2027-03-15", "2027/3/15", "15/03/2027", "3/15/2027", "15.03.2027", "15.3.27", "15-Mar-27",
          "3/15/27", "20270315", "March 15th, 2027", "Mon 3/15/27", "15. März 2027", "15 de marzo de 2027",
          "lundi 15 mars 2027", "2027年3月15日", "2027-03-15 24:00"}) {
        CAPTURE(day);
        CHECK(due_at(day) == "2027-03-16T00:00:00");
    }
    for (const char* time :
         {"2027-03-15T14:30:00", "2027-03-15 14:30:00.000", "3/15/2027 2:30 PM", "15.03.2027 14.30 Uhr",
          "15/03/2027 14h30", "Mar 15, 2027 at 2:30 p.m.", "2027/3/15 下午2:30"}) {
        CAPTURE(time);
        CHECK(due_at(time) == "2027-03-15T14:30:00");
    }
    CHECK(due_at("3/15/2027 12:05 AM") == "2027-03-15T00:05:00");
    CHECK(due_at("Mar 15 2027 12pm") == "2027-03-15T12:00:00");
    CHECK(due_at("03.04.2027") == "2027-04-04T00:00:00");
    CHECK(due_at("29 Feb 2028") == "2028-03-01T00:00:00");
}

TEST_CASE("durations and mixed units are converted exactly") {
    const auto read = [](const std::string& text, const Timekeeping& time = {}) {
        return jobs_with_unit(parse_timed(text, time));
    };
    CHECK(read("job,p,d\nA,1:30,2:00\nB,0:00:20,26:00\n") == "A,5400,7200 B,20,93600 seconds");
    CHECK(read("job;p;d\nA;1h 30m;2 hours\nB;1,5 Std.;1h45\nC;PT20M;90 min\n") ==
          "A,90,120 B,90,105 C,20,90 minutes");
    CHECK(read("job,Duration (min),Due (h)\nA,20,1.5\n") == "A,20,90 minutes");
    CHECK(read("job,Duration (min),Due (min)\nA,1:30,4\n") == "A,1.5,4 minutes");
    CHECK(read("job,Duration (h),due\nA,2,5\n") == "A,2,5 hours");
    CHECK(read("job,Qty,Time per piece,Due (h)\nA,4,0:15,2\nTotal,,,\n") == "A,60,120 minutes");
    CHECK(read("job,Duration (days),Due\nA,1.5,2027-03-08\nB,1d 2h,2027-02-26\n",
               from_march("Mon-Fri 08:00-16:00")) == "A,720,2880 B,600,0 minutes");
    CHECK(read("job,Duration (h),Release,Due\nA,1,2027-03-02,2027-03-02 08:20\n", from_march()) ==
          "A,60,1940,1440 minutes");
    // One date settles the order of those before it.
    CHECK(read("job,Duration (days),Due\nA,1,03/04/2027\nB,1,03/13/2027\n", from_march()) ==
          "A,1,4 B,1,13 days");
}

TEST_CASE("an ambiguous or impossible time is refused with its value and the flag that settles it") {
    const auto refusal = [](const std::string& rows, const Timekeeping& time,
                            const std::string& header = "job,Duration (h),Due\n") {
        try {
            parse_timed(header + rows, time);
        } catch (const InputError& error) {
            return std::string(error.what());
        }
        return std::string("accepted");
    };
    CHECK_THAT(refusal("A,1,2027-03-04", {}),
               Contains("line 2") && Contains("\"2027-03-04\"") && Contains("--start"));
    CHECK_THAT(refusal("A,1,03/04/2027", from_march()),
               Contains("03/04/2027") && Contains("--date-order dmy"));
    CHECK_THAT(refusal("A,1,13/04/2027\nB,1,04/13/2027", from_march()),
               Contains("line 3") && Contains("13/04/2027"));
    CHECK_THAT(refusal("A,1,2027-02-29", from_march()), Contains("\"2027-02-29\" is no day"));
    CHECK_THAT(refusal("A,1,2027-03-04 25:00", from_march()), Contains("no such time"));
    CHECK_THAT(refusal("A,1,2027-03-04T08:00:00+01:00", from_march()), Contains("time zone"));
    CHECK_THAT(refusal("A,1,4 March", from_march()), Contains("lacks its year"));
    CHECK_THAT(refusal("A,2027-03-04,5", from_march()), Contains("not a length of time"));
    CHECK_THAT(refusal("A,1,14:00", from_march("8-16")),
               Contains("time of day") && Contains("due_date=time-of-day"));
    CHECK_THAT(refusal("A,1,46450", from_march()), Contains("serial number"));
    CHECK_THAT(refusal("A,1,2 days", {}), Contains("ambiguous") && Contains("--working-hours"));
    CHECK_THAT(refusal("A,1 day,2027-03-04", from_march("Mon-Fri 8-16; Sat 8-12")),
               Contains("differ in length"));
    CHECK_THAT(refusal("A,30,2027-03-04", from_march(), "job,p,d\n"),
               Contains("\"30\"") && Contains("--time-unit"));
    CHECK_THAT(refusal("A,1:30,2", {}, "job,p,d\n"), Contains("--time-unit"));
}
