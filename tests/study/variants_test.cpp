// Sweeps that grow, named variants, other people's solvers, and convergence as data.
#include <fmt/format.h>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "support/text.hpp"

using namespace dfga::test;

namespace {

struct Studies : Scratch {
    [[nodiscard]] std::string rows(const std::string& folder) const {
        return output(fmt::format("dfga report {} --format csv | cut -d, -f1-7,9-13,15-", folder));
    }
    /// Of all results files, with repeats.
    [[nodiscard]] int stored_lines(const std::string& folder) const {
        return std::stoi(output(fmt::format("cat {}/results/*.csv | grep -c '^[0-9]'", folder)));
    }
    /// One run of a shell script, as a variant beside classical. It gets the file and the machines.
    [[nodiscard]] Finished sweep_with(const std::string& script) const {
        write("solver.sh", script);
        write("plan.toml",
              "sizes = ['9x2']\nmethods = 'classical'\ntime-limit = 0.1\n[variant.theirs]\n"
              "command = ['sh', 'solver.sh', '{instance}', '{machines}', 'a b;{seed}', '{time_limit}']\n");
        return run("dfga sweep --config plan.toml --out s");
    }
};

}  // namespace

TEST_CASE_METHOD(Studies, "an extended sweep reruns nothing, and has the rows of the larger plan") {
    output(
        "sed 5d paper.csv > other.csv; printf '[variant.a]\\nmethod=\"ga\"\\ncrossover=\"merge\"' > a.toml");
    const std::string whole =
        "--jobs 9,14 --machines 2,3 --instances 2 --family paper,release --files paper.csv other.csv "
        "--methods "
        "dual,classical --config a.toml --replications 3 --generations 5,8 --reference hybrid";
    output("dfga sweep -q --out whole " + whole);
    output(
        "dfga sweep -q --out grown --jobs 14 --machines 3 --files paper.csv --methods classical "
        "--generations 8");
    SECTION("at once") {
        CHECK_THAT(run("dfga sweep --out grown " + whole).err, Contains("--extend"));
        output("dfga sweep -q --out grown --extend " + whole);
    }
    SECTION("by additions alone") {
        output(
            "for more in '--replications 3' '--jobs 9 --instances 2' '-m 2' '--files other.csv' '--family "
            "release' "
            "'--config a.toml' '--methods dual --generations 5 --reference hybrid'; do "
            "dfga sweep -q --out grown --extend $more; done");
    }
    CHECK(rows("grown") == rows("whole"));
    CHECK(stored_lines("grown") == stored_lines("whole"));
}

TEST_CASE_METHOD(Studies, "an extension that would change or drop a run is refused, and writes nothing") {
    output("dfga sweep -q --out s --sizes 9x2 --methods dual --replications 2 --generations 5");
    const auto [flags, cause] =
        GENERATE(table<std::string, std::string>({{"--seed 2", "seed: 1 there, 2 here"},
                                                  {"--max-weight 3", "max_weight"},
                                                  {"--replications 1", "dual, replication 2"},
                                                  {"--time-limit 9", "time_limit"},
                                                  {"--population 9", "population"}}));
    const Finished refused = run("dfga sweep --out s --extend " + flags);
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(cause));
    CHECK(!std::filesystem::exists(path() / "s/extensions"));
}

TEST_CASE_METHOD(Studies,
                 "an extension survives shards of the earlier plan and kill -9, and --out alone resumes it") {
    const std::string first =
        "dfga sweep -q --sizes 20x2 --methods classical --replications 60 --generations 100 ";
    const std::string more = "dfga sweep -q --out s --extend --sizes 12x2 --methods dual --replications 90 ";
    output(fmt::format(
        "{0} --out s --shard 0/3\n"
        "{0} --out s --shard 1/3 & old=$!\n"
        "{1} --shard 0/2 & one=$!\n"
        "{1} --shard 1/2 & other=$!\n"
        "until grep -qs '^# plan 2' s/results/*.csv; do sleep 0.01; done; kill -9 $one $other || true\n"
        "wait $old; wait; {0} --out s --shard 2/3; dfga sweep --out s",
        first, more));
    output(first + "--sizes 12x2 --methods dual --replications 90 --out whole");
    CHECK(rows("s") == rows("whole"));
    CHECK(run("dfga report s").err.empty());
}

TEST_CASE_METHOD(Studies, "folders of every released format can be extended, and get their evaluations") {
    const int version = GENERATE(1, 2, 3);
    output(fmt::format("cp -r '{}{}'/* .; dfga sweep -q --out sweep", source_path("tests/data/format-"),
                       version));
    output("mkdir afresh; cp -r sweep/* afresh; rm afresh/results/*; dfga sweep -q --out afresh");
    const int before = stored_lines("sweep");
    for (const char* const folder : {"sweep", "afresh"})
        output(fmt::format("dfga sweep -q --out {} --extend --sizes 8x2 --replications 3", folder));
    CHECK(stored_lines("sweep") > before);
    CHECK(stored_lines("sweep") == stored_lines("afresh"));
    const auto convergence = [&](const std::string& folder) {
        return output("dfga report --format convergence " + folder + " | grep -v hybrid");
    };
    CHECK(convergence("sweep") == convergence("afresh"));
    CHECK(output("dfga report sweep --format csv | cut -d, -f1-24 | grep -cxFf - sweep-rows.csv") ==
          output("wc -l < sweep-rows.csv"));
}

TEST_CASE_METHOD(Studies, "sweep folders of format version 4 still open, and ga repeats their runs") {
    output(fmt::format("cp -r '{}'/* .", source_path("tests/data/format-4")));
    CHECK(output("dfga report sweep --format csv") == read("sweep-rows.csv"));
    output("cp -r sweep again; rm again/results/*; dfga sweep -q --out again");
    CHECK(output("dfga report again --format convergence") ==
          output("dfga report sweep --format convergence"));
}

TEST_CASE_METHOD(Studies, "convergence is the trace at its generations, and counts evaluations") {
    output(
        "dfga sweep -q --out s --sizes 30x3 --methods ga --population 10 --generations 50 --crossover-rate 1 "
        "--mating random");
    CHECK(output(R"(IFS=, read -ra f < <(dfga report s --format csv | tail -n 1)
        dfga generate -n 30 --seed ${f[22]} | dfga solve - -m 3 --method ga --population 10 --generations 50 \
            --crossover-rate 1 --mating random --seed ${f[5]} --trace trace.csv > /dev/null
        dfga report s --format convergence | awk -F, 'NR == FNR { best[$1] = $2; next }
            FNR > 1 { wrong += $9 != 10 + 10 * $8 || $10 != best[$8]; last = $8; ++rows }
            END { print wrong, last, (rows > 2) }' trace.csv -)") == "0 50 1\n");
}

TEST_CASE_METHOD(Studies, "a variant has its own settings, and the plan's for the rest") {
    write("plan.toml",
          "sizes = ['30x2']\nmutation-rate = 0.5\n[variant.hybrid]\n[variant.'=a.b']\nmethod = 'dual'\n"
          "generations = [3, 4]\ncouples = '10%'\nreplications = 2\n[variant]\ntimed = {method = "
          "'classical', generations = "
          "'unlimited', time_limit = 0.05}\n");
    CHECK_THAT(output("dfga sweep --config plan.toml --dry-run"),
               Contains("cannot tell") && Contains("at most 10 s"));
    output("dfga sweep -q --config plan.toml --out s");
    CHECK(output("dfga report s --format csv | cut -d, -f4,12,16,17,19,21,25- | uniq") ==
          "method,stopped_by,generations,couples,mutation_rate,time_limit,variant\n"
          "dual,generations,3,15,0.5,,'=a.b G=3\ndual,generations,4,15,0.5,,'=a.b G=4\n"
          "hybrid,proof,,4,0.5,10,hybrid\nclassical,time,,75,0.5,0.05,timed\n");
}

TEST_CASE_METHOD(Studies, "a variant that cannot be run as it is written is refused") {
    const auto [lines, cause] = GENERATE(table<std::string, std::string>(
        {{"[variant.a]", "needs either one method or a command"},
         {"[variant.a]\nmethod = 'ga'\ncommand = ['x']", "needs either"},
         {"[variant.a]\nmethod = 'ga'\nseed = 2", "line 4: \"seed\" is not a setting of a variant; move it"},
         {"[variant.a.b]\nmethod = 'ga'", "line 2: a variant has no sections"},
         {"methods = 'ga'\n[variant.ga]", "--methods has that name"},
         {"[variant.a]\ncommand = './x {instance}'", "as a list"},
         {"[variant.dual]\ngenerations = 'unlimited'", "need a --time-limit"},
         {"[variant.a]\nmethod = 'ga'\npopulation = 1", "the variant \"a\": --population"}}));
    write("plan.toml", "sizes = ['9x2']\n" + lines);
    const Finished refused = run("dfga sweep --config plan.toml --out s");
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(cause));
}

TEST_CASE_METHOD(Studies, "a dry run gives no time for hybrid without a limit") {
    const Finished dry = run("dfga sweep --sizes 100x5 --methods dual,hybrid --generations 2000 --dry-run");
    CHECK_THAT(dry.out, Contains("cannot tell") && Contains("1 run with no time limit"));
    CHECK_THAT(dry.err, Contains("holds for hybrid too"));
}

TEST_CASE_METHOD(Studies, "a command gets its words as they are, and only its schedule is believed") {
    REQUIRE(
        sweep_with("printf '%s|' \"$2\" \"$3\" \"$4\" > words; dfga solve $1 -m $2 --format json").status ==
        0);
    const std::string row = output("dfga report s --format csv | tail -n 1");
    CHECK(read("words") == fmt::format("2|a b;{}|0.1|", dfga::split(row, ',').at(5)));
    CHECK_THAT(row, Contains(",command,") && EndsWith(",theirs\n"));
    CHECK(dfga::split(row, ',').at(9) == "0");
}

TEST_CASE_METHOD(Studies, "a command that fails is a failed run with its reason, and leaves no process") {
    const auto [script, reason] = GENERATE(
        table<std::string, std::string>({{"echo 'no licence' >&2; exit 3", "status 3: no licence"},
                                         {"kill -SEGV $$", "signal 11"},
                                         {"trap '' TERM; sleep 300", "still running"},
                                         {"echo hello", "not a schedule"},
                                         {"yes", "far more than a schedule"},
                                         {"dfga solve $1 -m $2 --format csv | sed 2d", "is missing"}}));
    const Finished failed = sweep_with("setsid sleep 300 & echo $! > child; echo $1 > file\n" + script);
    CHECK(failed.status == 1);
    CHECK_THAT(failed.err, Contains("theirs, replication 1") && Contains(reason));
    CHECK(run("kill -0 $(cat child) || test -e $(cat file)").status != 0);
    CHECK_THAT(output("dfga report s"), Contains("1 of 2 runs done") && Contains(reason));
}

TEST_CASE_METHOD(Studies, "a folder's command is not run on its own, and ends with a sweep that is killed") {
    CHECK(sweep_with("exit 1").status == 1);
    write("solver.sh", "setsid sleep 300 & echo $! > child; wait");
    const Finished alone = run("dfga sweep --out s --extend --replications 2");
    CHECK(alone.status == 1);
    CHECK_THAT(alone.err, Contains("\"theirs\" is not run") && Contains("2 of 4 runs done"));
    CHECK(!std::filesystem::exists(path() / "child"));
    output(
        "dfga sweep --config plan.toml --out s & until test -s child; do sleep 0.01; done; kill -9 $!\n"
        "for try in {1..500}; do kill -0 $(cat child) || exit 0; sleep 0.01; done; exit 1");
}
