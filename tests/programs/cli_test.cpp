#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"

using namespace dfga::test;
using nlohmann::json;

TEST_CASE_METHOD(Scratch, "solve writes the documented JSON and CSV") {
    write("two.csv", "job,processing_time,due_date,weight\nA,0.1,0.3,2\nB,0.2,0.25,1.5\nC,0.2,0.3,2\n");
    json result = json::parse(output("dfga solve two.csv -m 1 --format json"));
    CHECK(result["seconds"] >= 0);
    result.erase("seconds");
    result.erase("generations");
    result.erase("columns");
    CHECK(result == json::parse(R"({
        "format_version": 1, "method": "hybrid", "seed": 1, "jobs": 3, "machines": 1, "status": "optimal",
        "stopped_by": "proof", "tardy_jobs": 1, "objective": 1.5, "lower_bound": 1.5, "warnings": [], "unused": [],
        "total_tardiness": 0.25, "weighted_tardiness": 0.375,
        "tardy": [{"job": "B", "late_by": 0.25, "earliest_end": 0.2, "reason": "capacity"}],
        "load": [{"machine": 1, "work": 0.5, "setup": 0, "idle": 0, "setups": 0}], "schedule": [
        {"job": "A", "machine": 1, "start": 0, "end": 0.1, "due_date": 0.3, "tardy": false},
        {"job": "C", "machine": 1, "start": 0.1, "end": 0.3, "due_date": 0.3, "tardy": false},
        {"job": "B", "machine": 1, "start": 0.3, "end": 0.5, "due_date": 0.25, "tardy": true}]})"));
    CHECK(output("dfga solve - -m 1 --format csv < two.csv") ==
          "job,machine,start,end,due_date,tardy\nA,1,0,0.1,0.3,false\nC,1,0.1,0.3,0.3,false\nB,1,0.3,0.5,0."
          "25,true\n");
    CHECK_THAT(output("dfga solve two.csv -m 1"),
               Contains("Tardy weight 1.5") && Contains("Machine 1: 3 jobs, 1 tardy"));
}

TEST_CASE_METHOD(Scratch, "bad input and flags give status 2 and one clear message") {
    const auto [arguments, cause] = GENERATE(table<std::string, std::string>(
        {{"solve absent.csv -m 3", "absent.csv: No such file"},
         {"solve . -m 3", "directory"},
         {"solve paper.csv", "--machines is required"},
         {"solve paper.csv -m 0", "machines must be from 1"},
         {"solve paper.csv -m 2.5", "--machines: \"2.5\" is not a whole number"},
         {"solve paper.csv -m 3 --mutation-rate 2", "--mutation-rate must be from 0 to 1"},
         {"solve paper.csv -m 3 --crossover-rate nan", "--crossover-rate"},
         {"solve paper.csv -m 3 --method dual --population 4 --couples 7", "--couples must be from 1 to 6"},
         {"solve paper.csv -m 3 --method dual --population 1", "--population"},
         {"solve paper.csv -m 9000000 --method dual --population 2000000", "GiB of memory"},
         {"solve paper.csv -m 3 --seed -1", "--seed"},
         {"solve paper.csv -m 3 --time-limit -1", "--time-limit"},
         {"solve paper.csv -m 3 --threads -2", "--threads"},
         {"solve paper.csv -m 3 --method best", "hybrid|dual|classical|ip"},
         {"solve paper.csv -m 3 --simd neon; dfga solve paper.csv -m 3 --simd avx2", "this CPU cannot run"},
         {"solve paper.csv -m 3 --method dual --generations 999999999 -o no/such/out",
          "cannot write no/such/out"},
         {"solve paper.csv -m 3 -o ./paper.csv", "destroy"},
         {"solve paper.csv -m 3 --write-model m.txt", ".lp or .mps"},
         {"check paper.csv paper.csv -m 3", "not a schedule"},
         {"generate -n 0", "--jobs"},
         {"generate -n 5 --family tardiness", "give -m"},
         {"frobnicate", "frobnicate"},
         {"", "a command is needed"}}));
    const Finished finished = run("dfga " + arguments + " > result");
    CAPTURE(arguments);
    CHECK(finished.status == 2);
    CHECK_THAT(finished.err, Contains(cause));
    CHECK(std::count(finished.err.begin(), finished.err.end(), '\n') == 1);
}

TEST_CASE_METHOD(Scratch, "check accepts solve's output and names the faults of an edited one") {
    const std::string format = GENERATE("json", "csv");
    output(
        fmt::format("dfga generate -n 30 > jobs.csv; dfga solve jobs.csv -m 3 --format {} -o plan", format));
    CHECK_THAT(output("dfga check jobs.csv plan -m 3"), StartsWith("valid"));
    const Finished edited =
        run("sed -E 's/^7,/seven,/; s/\"7\"/\"seven\"/' plan | dfga check jobs.csv - -m 2");
    CHECK(edited.status == 1);
    CHECK_THAT(edited.out, Contains("\"seven\" is not in the job list") && Contains("\"7\" is missing") &&
                               Contains("on machine 3"));
}

TEST_CASE_METHOD(Scratch, "a signal ends the run with the best schedule so far") {
    const auto [name, status] = GENERATE(table<std::string, int>({{"INT", 130}, {"TERM", 143}}));
    const std::string method = GENERATE("dual", "hybrid", "ip");
    // The model is written just before the search starts.
    const Finished finished = run(
        fmt::format("dfga generate -n 300 --max-weight 1000 > jobs.csv\n"
                    "dfga solve jobs.csv -m 15 --method {} --generations 999999999 --time-limit 200 "
                    "--write-model m.lp --format json -o plan &\n"
                    "while [ ! -e m.lp ] && kill -0 $!; do sleep 0.02; done; sleep 0.1; kill -{} $!; wait $!",
                    method, name));
    CHECK(finished.status == status);
    CHECK(json::parse(read("plan"))["stopped_by"] == "signal");
    CHECK(run("dfga check jobs.csv plan -m 15").status == 0);
}

TEST_CASE_METHOD(Scratch, "a failed write leaves the old file whole") {
    write("plan", "old");
    const Finished finished =
        run("dfga generate -n 500 > jobs.csv; ulimit -f 2; dfga solve jobs.csv -m 500 -o plan");
    CHECK(finished.status == 1);
    CHECK_THAT(finished.err, Contains("cannot write plan"));
    CHECK(read("plan") == "old");
    CHECK(output("ls -A | grep -c dfga- || true") == "0\n");
    CHECK(run("dfga solve paper.csv -m 3 > /dev/full").status == 1);
}

TEST_CASE_METHOD(Scratch, "output follows a link and keeps the file's permissions") {
    CHECK(
        output("touch real; chmod 600 real; ln -s real link; dfga solve paper.csv -m 3 --format csv -o link\n"
               "stat -c %a real; test -L link; wc -l < real") == "600\n14\n");
}

TEST_CASE_METHOD(Scratch, "the trace has a row for each generation") {
    output("dfga solve paper.csv -m 3 --method classical --generations 7 --trace trace.csv");
    CHECK(output("cut -d, -f1 trace.csv | xargs") == "generation 0 1 2 3 4 5 6 7\n");
    CHECK(output("awk -F, 'NR > 1 && $2 > $3' trace.csv").empty());
}

TEST_CASE_METHOD(Scratch, "the default thread count respects Slurm and affinity") {
    CHECK_THAT(output("SLURM_CPUS_PER_TASK=1 dfga --version"),
               Contains("threads 1\n") && Contains("back end"));
    CHECK_THAT(output("taskset -c \"$(taskset -pc $$ | grep -oE '[0-9]+$')\" dfga --version"),
               Contains("threads 1\n"));
}

TEST_CASE_METHOD(Scratch, "every command's help has each flag under a task, and an example") {
    const std::string command = GENERATE("solve", "inspect", "check", "generate", "sweep", "report");
    const std::string help = output("dfga " + command + " --help");
    CHECK_THAT(help, Contains("Most needed:") && Contains("dfga " + command + ' '));
    const std::size_t others = help.find("Other flags:");
    const std::string rest = help.substr(others, help.find("Example:") - others);
    CHECK(rest.find("--") == rest.find("--help"));
    CHECK(rest.rfind("--") == rest.find("--help"));
}

TEST_CASE_METHOD(Scratch, "dual and classical repeat the schedules of release 1.0") {
    const auto [jobs, flags, checksum] = GENERATE(table<int, std::string, std::string>(
        {{100, "-m 5 --method dual --generations 400", "794647144 3384"},
         {100, "-m 5 --method classical --generations 400", "636457472 3383"},
         {300, "-m 20 --method dual --generations 100", "898918548 10280"}}));
    CHECK(
        output(fmt::format("dfga generate -n {} --seed 4 | dfga solve - {} --seed 7 -q --format csv | cksum",
                           jobs, flags)) == checksum + '\n');
}
