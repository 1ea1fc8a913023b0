#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <set>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "study/sweep.hpp"

using namespace dfga::test;
using nlohmann::json;

namespace {

struct Sweeps : Scratch {
    /// 72 runs.
    std::string sweep =
        "dfga sweep -q --jobs 12,25 --machines 2,3 --instances 2 --methods dual,classical,hybrid "
        "--replications 3 --generations 20 ";

    [[nodiscard]] std::string rows(const std::string& folder) const {
        return output(fmt::format("dfga report {} --format csv | cut -d, -f1-7,9-13,15-", folder));
    }
    [[nodiscard]] std::string whole() const {
        output(sweep + "--out whole --threads 1");
        return rows("whole");
    }
    [[nodiscard]] json report(const std::string& folder) const {
        return json::parse(output("dfga report --format json " + folder));
    }
};

}  // namespace

TEST_CASE_METHOD(Sweeps,
                 "a sweep gives the same rows whole, in shards at once, and with shards that overlap") {
    const std::string expected = whole();
    CHECK(std::count(expected.begin(), expected.end(), '\n') == 73);
    const std::string shards = GENERATE("0/3 1/3 2/3", "0/2 0/2 1/2 2/5");
    output(
        fmt::format("for shard in {}; do {} --out parts --threads 3 --shard $shard & ids+=($!); done\n"
                    "for id in \"${{ids[@]}}\"; do wait $id; done",
                    shards, sweep));
    CHECK(rows("parts") == expected);
}

TEST_CASE_METHOD(Sweeps, "a sweep that is killed resumes to the same rows") {
    sweep = "dfga sweep -q --sizes 20x2 --methods dual --replications 400 --generations 150 ";
    const auto [name, status] = GENERATE(table<std::string, int>({{"KILL", 137}, {"TERM", 143}}));
    // Twenty threads keep many runs in flight.
    const Finished killed =
        run(fmt::format("{} --out cut --threads 20 &\n"
                        "until cat cut/results/*.csv | grep -q generations,1; do kill -0 $!; done "
                        "2>/dev/null; kill -{} $!; wait $!",
                        sweep, name));
    REQUIRE((killed.status == status || killed.status == 0));
    output(fmt::format("{0} --out cut --shard 1/2; {0} --out cut --shard 0/2", sweep));
    CHECK(rows("cut") == whole());
}

TEST_CASE_METHOD(Sweeps, "a run that a signal cuts short is not stored") {
    const Finished cut =
        run("dfga sweep --sizes 50x2 --methods dual --generations 999999999 --out cut &\n"
            "until ls cut/results/*.json; do kill -0 $!; sleep 0.02; done; sleep 0.2; kill $!; wait $!");
    CHECK(cut.status == 143);
    CHECK(report("cut")["runs_done"] == 0);
    CHECK_THAT(output("dfga report cut --format html"), Contains("Missing runs"));
}

TEST_CASE_METHOD(Sweeps, "a full disk, a torn line or a damaged one loses only its own runs") {
    const std::string expected = whole();
    SECTION("full") {
        const Finished full = run("ulimit -f 2; " + sweep + "--out harmed");
        CHECK(full.status == 1);
        CHECK_THAT(full.err, Contains("cannot write"));
        CHECK(report("harmed")["runs_done"] > 10);
    }
    SECTION("torn") {
        output("cp -r whole harmed; truncate -s -3 harmed/results/*.csv");
        CHECK(report("harmed")["runs_missing"] == 1);
    }
    SECTION("damaged") {
        output("cp -r whole harmed; sed -i -E '5s/^([0-9]+,[0-9]+,)/\\19/' harmed/results/*.csv");
        CHECK_THAT(run("dfga report harmed").err, Contains("line 5"));
        CHECK(report("harmed")["runs_missing"] == 1);
    }
    output(sweep + "--out harmed");
    CHECK(rows("harmed") == expected);
}

TEST_CASE_METHOD(Sweeps, "any row can be repeated with generate and solve") {
    output(
        "dfga sweep -q --sizes 30x3 --files paper.csv --machines 1 --methods dual,hybrid --generations 15 "
        "--mutation-rate 0.1,0.5 --out s");
    CHECK(output(R"(dfga report s --format csv | tail -n +2 | while IFS=, read -ra f; do
        if [ -n "${f[23]}" ]; then cat "s/${f[23]}"; else dfga generate -n "${f[1]}" --seed "${f[22]}"; fi |
        dfga solve - -m "${f[2]}" --method "${f[3]}" --seed "${f[5]}" --generations "${f[15]}" --mutation-rate "${f[18]}" \
            --format json > again
        grep -q "\"tardy_jobs\": ${f[6]}," again && grep -c "\"generations\": ${f[12]}," again; done | xargs)") ==
          "1 1 1 1 1 1 1 1\n");
}

TEST_CASE_METHOD(Sweeps, "another plan is refused with the difference, and a reordered one is the same") {
    output(
        "dfga sweep --jobs 9,8 --machines 2 --files paper.csv --out s; dfga sweep --jobs 8,9,9 --machines 2 "
        "--files paper.csv --out s");
    const Finished other =
        run("dfga sweep --jobs 8,9 --machines 2 --files paper.csv --replications 2 --out s");
    CHECK(other.status == 2);
    CHECK_THAT(other.err, Contains("replications: 1 there, 2 here"));
    CHECK_THAT(
        run("echo 14,1,1 >> paper.csv; dfga sweep --jobs 8,9 --machines 2 --files paper.csv --out s").err,
        Contains("files:"));
}

TEST_CASE_METHOD(Sweeps, "a config file stands in for flags, and a dry run writes nothing") {
    write("grid.toml",
          "# a comment\njobs = [10, 20]\nmachines = 2\nmethods = [\"dual\", \"ip\"]\nmutation_rate = "
          "0.1,0.2\nreplications = 9\n");
    CHECK_THAT(output("dfga sweep --config grid.toml --replications 5 --dry-run --out s"),
               Contains("Runs          30\n"));
    CHECK(!std::filesystem::exists(path() / "s"));
    CHECK_THAT(output(R"(tr '\n' '\r' < grid.toml | dfga sweep --config - --dry-run)"),
               Contains("Runs          54\n"));
    CHECK_THAT(run("echo 'colour = 3' >> grid.toml; dfga sweep --config grid.toml --dry-run").err,
               Contains("grid.toml, line 7: \"colour\""));
}

TEST_CASE_METHOD(Sweeps, "bad sweeps are refused before anything is written") {
    const auto [arguments, cause] = GENERATE(table<std::string, std::string>(
        {{"sweep --out s", "needs instances"},
         {"sweep --jobs 5 --out s", "--machines"},
         {"sweep --sizes 5x2", "--out"},
         {"sweep --sizes 5x2 --shard 3/3 --out s", "count from 0"},
         {"sweep --sizes 5x2 --shard auto --out s", "no job array"},
         {"sweep --sizes 5x2 --methods dual --population 4,9 --couples 7 --out s", "--couples"},
         {"sweep --sizes 5x2 --instances 99999 --replications 99999 --out s", "limit"},
         {"report .", "no plan.json"}}));
    const Finished refused = run("dfga " + arguments);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(cause));
    CHECK(!std::filesystem::exists(path() / "s"));
}

TEST_CASE_METHOD(Sweeps, "a sweep's progress moves while its only run goes on") {
    dfga::Plan plan;
    plan.sizes = {{100, 5}};
    plan.methods = {dfga::Method::classical};
    plan.generations = {1'000'000'000};
    const dfga::Grid grid(plan);
    const dfga::SweepFolder folder(path() / "long");
    folder.adopt(grid);
    std::atomic<bool> seen = false;
    std::set<double> amounts;
    dfga::Sweep::Control control;
    control.cancel = &seen;
    control.on_progress = [&](const dfga::SweepProgress& now) {
        if (now.done == 0 && now.running == 1 && now.cost_done < now.cost) amounts.insert(now.cost_done);
        seen = amounts.size() >= 3 || now.seconds > 60;
    };
    dfga::Sweep(grid, folder, {}).run(control);
    CHECK(amounts.size() >= 3);
}

TEST_CASE_METHOD(Sweeps, "a run that fails is reported, and the others are kept") {
    const Finished failed = run("dfga sweep --sizes 5x2,9000x900 --methods ip --out s");
    CHECK(failed.status == 1);
    CHECK_THAT(failed.err, Contains("n9000-m900-1, ip") && Contains("too large"));
    CHECK(report("s")["runs_done"] == 1);
}

TEST_CASE_METHOD(Sweeps, "reports keep a file's name as text, and the page stands alone") {
    output(
        "cp paper.csv '=<b>.csv'; dfga sweep -q --files '=<b>.csv' --machines 1,2 --methods dual,classical "
        "--replications 2 --out s");
    CHECK_THAT(rows("s"), Contains("\n'=<b>.csv,13,"));
    CHECK_THAT(output("dfga report s --format html"),
               Contains("=&lt;b&gt;.csv") && !Contains("<b>.") && !Contains("http") && !Contains("nan"));
}

TEST_CASE_METHOD(Sweeps, "sweep folders of format version 1 still open and resume") {
    output(fmt::format("cp -r '{}'/* .", source_path("tests/data/format-1")));
    CHECK(output("dfga report sweep --format csv | cut -d, -f1-24") == read("sweep-rows.csv"));
    output(
        "dfga sweep --sizes 14x2 --files paper.csv --machines 1 --methods dual,classical --generations 9 "
        "--replications 2 --reference hybrid --out sweep");
    CHECK(report("sweep")["complete"] == true);
}

TEST_CASE_METHOD(Sweeps,
                 "a folder of release 1.1 keeps its shards, and a new one is split by today's speeds") {
    const std::string command =
        "dfga sweep -q --sizes 40x2,300x3,900x4,400x100 --methods dual,classical --population 30 "
        "--generations 400 --threads 1";
    const auto first_of_three = [&](const std::string& folder) {
        output(command + " --shard 0/3 --out " + folder);
        return output("cat " + folder + "/results/*.csv | grep -o '^[0-9][0-9]*' | sort | xargs");
    };
    output(
        fmt::format("mkdir old && cp '{}' old/plan.json", source_path("tests/data/release-1.1-plan.json")));
    // As release 1.1 itself has it.
    CHECK(first_of_three("old") == "3 6\n");
    CHECK(first_of_three("new") != "3 6\n");
}

TEST_CASE_METHOD(Sweeps, "sweep folders of format version 3 still open and resume") {
    output(fmt::format("cp -r '{}'/* .", source_path("tests/data/format-3")));
    output(
        "dfga sweep --sizes 30x2 --family shop --weights value --waiting 0.5 --methods dual --generations 9 "
        "--out sweep");
    CHECK(output("dfga report sweep --format csv | cut -d, -f1-24") == read("sweep-rows.csv"));
}

TEST_CASE_METHOD(Sweeps, "a shop's run repeats on the busy machines that generate names") {
    output(
        "dfga sweep -q --sizes 40x4 --family shop --weights value --generations 30 --replications 1 --out s");
    CHECK(
        output(R"(dfga report s --format csv | awk -F, 'NR == 1 { for (i = 1; i <= NF; ++i) at[$i] = i; next }
        { print $at["instance_seed"], $at["objective"] }' | while read -r seed objective; do
        dfga generate -n 40 -m 4 --family shop --weights value --seed $seed -o in.csv 2> busy
        dfga solve in.csv -m 4 $(grep -o -e '--machine-ready .*' busy) --generations 30 --format json |
            grep -c "\"objective\": $objective,"; done | sort -u)") == "1\n");
}

TEST_CASE_METHOD(Sweeps, "sweep folders of format version 2 still open and resume") {
    output(fmt::format("cp -r '{}'/* .", source_path("tests/data/format-2")));
    output(
        "dfga sweep --sizes 14x2 --family release --slack 60 --max-weight 5 --methods dual,hybrid "
        "--generations 9 "
        "--replications 2 --out sweep");
    CHECK(output("dfga report sweep --format csv | cut -d, -f1-24") == read("sweep-rows.csv"));
}
