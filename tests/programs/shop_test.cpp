#include "helpers/catch.hpp"
#include "helpers/plans.hpp"

using namespace dfga::test;
using nlohmann::json;

TEST_CASE_METHOD(Plans, "machines, capabilities and downtime come from their own tables") {
    write("in.csv", "job,duration,due,Mould\nA,4,5,M1\nB,4,5,M2\nC,4,5,M2\n");
    write("m.csv", "Machine,Type,Speed,Ready\nP1,small,1,1\nP2,large,2,0\nP3,hand,1,0\n");
    write("c.csv", "Mould,small,large,hand\nM1,x,,\nM2,,x,\n");
    write("d.csv", "Machine,From,To\nP2,1,2\n");
    const std::string flags = "--machine-table m.csv --capabilities c.csv --downtime-table d.csv";
    const json result = solved(flags);
    CHECK(result["objective"] == 0);
    CHECK(result["schedule"][0]["machine_name"] == "P1");
    CHECK(result["schedule"][0]["start"] == 1);
    CHECK(result["schedule"][1]["end"] == 3);
    CHECK(result["schedule"][2]["end"] == 5);
    CHECK_THAT(result["warnings"].dump(), Contains("P3"));
    CHECK(solved(flags + " --machine-speeds P2=1")["objective"] == 1);

    write("d.csv", "Machine,From,To\nP2,1,2\nP9,1,2\n");
    CHECK_THAT(refusal(flags), Contains("d.csv, line 3") && Contains("P9"));
    write("c.csv", "Mould,small,large,hand\nM1,x,,\n");
    CHECK_THAT(refusal("--machine-table m.csv --capabilities c.csv"),
               Contains("in.csv, line 3") && Contains("M2"));
}

TEST_CASE_METHOD(Plans, "a type stands for its machines") {
    write("in.csv", "job,duration,due,eligible_machines\nA,4,4,Mill\nB,4,4,Mill\nC,4,4,Mill\nD,1,9,Saw\n");
    CHECK(solved("--machine-names M1,S1,M2 --machine-types Mill,Saw,Mill")["objective"] == 1);
}

TEST_CASE_METHOD(Plans, "words give weights, and rows with a value are left out") {
    write("in.csv", "job,duration,due,Prio,Status\nA,4,4,low,open\nB,4,4,High,open\nC,?,4,top,Cancelled\n");
    const std::string flags = "-m 1 --column weight=Prio --skip-where Status=cancelled --weight-of low=2 ";
    const json result = solved(flags + "--weight-of high=7");
    CHECK(result["jobs"] == 2);
    CHECK(result["objective"] == 2);
    CHECK_THAT(refusal(flags), Contains("in.csv, line 3") && Contains("High") && Contains("--weight-of"));
    CHECK_THAT(refusal("-m 1 --skip-where State=cancelled"), Contains("State"));
}

TEST_CASE_METHOD(Plans, "each tardy job has its reason, and each machine its load") {
    write("in.csv",
          "job,duration,due,release,weight\nold,1,-2,0,9\nwaits,2,21,20,1\nlong,5,4,0,1\nkept,3,3,0,9\nlost,"
          "3,3,0,8\n");
    const json result = solved("-m 1");
    std::map<std::string, json> late;
    for (const json& each : result["tardy"])
        late[each["job"]] = {each["reason"], each["late_by"], each["earliest_end"]};
    CHECK(late == std::map<std::string, json>{{"old", {"overdue", 6, 1}},
                                              {"lost", {"capacity", 4, 3}},
                                              {"long", {"too_long", 8, 5}},
                                              {"waits", {"release", 1, 22}}});
    CHECK(result["load"][0]["work"] == 14);
    CHECK(result["load"][0]["idle"] == 8);
}

TEST_CASE_METHOD(Plans, "an earlier plan stays as it is unless the objective improves") {
    write("in.csv", "job,duration,due\nA,2,2\nB,9,1\nC,1,1\nD,3,30\n");
    write("old.csv", "job,machine,start\nA,1,0\nD,1,2\nB,1,5\nC,2,0\n");
    CHECK(order_in(solved("-m 2 --initial old.csv")) == "A D B | C");

    write("old.csv", "job,machine,start,tardy\nA,1,0,false\nC,1,2,true\nB,1,3,true\nX,2,0,false\n");
    const json result = solved("-m 2 --initial old.csv");
    CHECK(result["changes"]["moved"].size() == 1);
    CHECK(result["changes"]["rescued"] == json{"C"});
    CHECK(result["changes"]["added"] == json{"D"});
    CHECK(result["changes"]["gone"] == json{"X"});
    const json frozen = solved("-m 2 --initial old.csv --freeze 2.5");
    CHECK_THAT(order_in(frozen), StartsWith("A C"));
    CHECK(frozen["objective"] == 2);
    CHECK_THAT(refusal("-m 2 --freeze 1"), Contains("--initial"));
}

TEST_CASE_METHOD(Plans, "an edited machine or start is kept, or the warning says why not") {
    write("in.csv", "job,hours,due\nA,1,2027-03-01 09:00\nB,1,2027-03-05\nC,1,2027-03-05\nD,1,2027-03-05\n");
    const std::string flags = "--machine-names Mill,Saw --start '2027-03-01 08:00' --initial ";
    const auto write_plan = [&](const std::string& machine_of_c, const std::string& start_of_d) {
        write("old.csv",
              "job,machine,start,end,starts_at,machine_name\nA,1,0,1,2027-03-01T08:00:00,Mill\n"
              "B,1,1,2,2027-03-01T09:00:00,Mill\nC,1,2,3,2027-03-01T10:00:00," +
                  machine_of_c + "\nD,1,3,4,2027-03-01T" + start_of_d + ":00,Mill\n");
    };
    write_plan("Saw", "08:30");
    CHECK(order_in(solved(flags + "old.csv")) == "A D B | C");
    write_plan("Mill", "07:00");
    const json result = solved(flags + "old.csv");
    CHECK(result["objective"] == 0);
    CHECK_THAT(result["warnings"].dump(), Contains(R"(did not stay where it was edited to (\"D\"))"));
}

TEST_CASE_METHOD(Plans, "users' text stays text in the page's details and tables") {
    write("in.csv", "job,duration,due,family,<b>Customer\nA,2,1,</script><i>,=1+1<u>\nB,2,9,=x,&\n");
    output("dfga solve in.csv -m 1 --setup-time 1 --save p.html --save p.csv");
    CHECK_THAT(read("p.html"),
               !Contains("<b>C") && !Contains("<i>") && !Contains("1<u>") && Contains("Customer"));
    CHECK_THAT(read("p.csv"), !Contains(",=x"));
}
