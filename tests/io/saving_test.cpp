// A saved plan can be read again, and a failure to save never damages an earlier one.
#include <fmt/format.h>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>
#include <csignal>

#include "helpers/catch.hpp"
#include "helpers/shell.hpp"
#include "io/bytes/draft.hpp"
#include "io/bytes/file.hpp"

using namespace dfga::test;

TEST_CASE_METHOD(Scratch, "a write that fails leaves the earlier plan") {
    const std::string file = DFGA_SAVES_XLSX != 0 ? GENERATE("plan.xlsx", "plan.csv") : "plan.csv";
    output("dfga generate -n 1500 > jobs.csv; dfga solve paper.csv -m 3 --save " + file);
    const std::string before = read(file);
    // The packed workbook is within this limit, and its sheet is not.
    const int blocks = file.ends_with(".xlsx") ? GENERATE(1, 200) : 20;
    const Finished failed = run(fmt::format(
        "ulimit -f {}; dfga solve jobs.csv -m 50 --time-limit 0 --save {} >/dev/null", blocks, file));
    CHECK(failed.status == 1);
    CHECK_THAT(failed.err, Contains("--save"));
    CHECK(read(file) == before);
    CHECK_THAT(output("ls -A"), !Contains(".dfga"));
}

TEST_CASE_METHOD(Scratch, "awkward ids and numbers come back from every format, or are refused first") {
    const auto [id, fits_csv, fits_xlsx] =
        GENERATE(table<std::string, bool, bool>({{R"( a\uffff\r\u0001_x0041\u0001\t)", true, true},
                                                 {R"(a\u0000b)", false, false},
                                                 {"<r>&</r>", true, true},
                                                 {std::string(32'767, 'x'), true, true},
                                                 {std::string(32'760, 'x') + "_x0041_", true, false}}));
    write(
        "in.json",
        fmt::format(R"([{{"job": "{}", "p": 999999999.999999999, "d": 9000000000000000001, "note": "{}"}}])",
                    id, std::string(32'765, 'y') + "_x0041_"));
    for (const auto& [file, fits] :
         {std::pair("p.json", true), {"p.csv", fits_csv}, {"p.xlsx", fits_xlsx && DFGA_SAVES_XLSX != 0}}) {
        CAPTURE(id.substr(0, 30), file);
        const Finished saved = run(fmt::format("dfga solve in.json -m 1 --save {}", file));
        CHECK(saved.status == (fits ? 0 : 2));
        CHECK(run(fmt::format("dfga check in.json {} -m 1", file)).status == (fits ? 0 : 2));
    }
}

TEST_CASE_METHOD(Scratch, "a second Ctrl-C ends a run that cannot finish") {
    // Nobody reads the pipe, so the result can never be written. The process is ready once it has read its
    // list.
    const Finished ended =
        run("mkfifo in out; exec 3<>out; dfga generate -n 20000 > jobs.csv\n"
            "dfga solve in -m 9 --time-limit 0 --save p.csv > out & cat jobs.csv > in\n"
            "while [ ! -e p.csv ]; do sleep 0.02; done\n"
            "for try in $(seq 100); do kill -INT $! 2>/dev/null || break; sleep 0.1; done; kill -KILL $! "
            "2>/dev/null || true; wait $!");
    CHECK(ended.status == 130);
    CHECK_THAT(output("ls -A"), !Contains(".dfga"));
}

TEST_CASE_METHOD(Scratch, "a closed standard output costs no file") {
    output(
        "dfga generate -n 20000 > jobs.csv\n"
        "dfga solve jobs.csv -m 9 --time-limit 0 --trace trace.csv --save plan.csv | head -n 1 || true");
    CHECK_THAT(read("trace.csv"), StartsWith("generation,"));
    CHECK_THAT(read("plan.csv"), StartsWith("job,"));
}

TEST_CASE_METHOD(Scratch, "a process that is killed while it saves leaves nothing behind") {
    const int unnamed = open(path().c_str(), O_WRONLY | O_TMPFILE, 0600);
    if (unnamed < 0) {
        WARN("this file system has no files without a name");
        return;
    }
    close(unnamed);
    const pid_t child = fork();
    if (child == 0) dfga::Destination(path() / "plan.csv").write([](dfga::Sink&) { raise(SIGKILL); });
    int status = 0;
    waitpid(child, &status, 0);
    CHECK(WIFSIGNALED(status));
    CHECK_THAT(output("ls -A"), !Contains(".dfga") && !Contains("plan.csv"));
}

TEST_CASE_METHOD(Scratch, "abandoned drafts are removed, but not those in use nor other files") {
    output(
        "touch -d '1 hour ago' .dfga-0123456789abcdef .dfga-1111111111111111 .dfga-notes; touch "
        ".dfga-2222222222222222");
    const dfga::Descriptor in_use(open((path() / ".dfga-1111111111111111").c_str(), O_WRONLY));
    REQUIRE(flock(in_use.number(), LOCK_EX) == 0);
    dfga::remove_abandoned_drafts(path());
    CHECK(output("LC_ALL=C ls -d .dfga*") == ".dfga-1111111111111111\n.dfga-2222222222222222\n.dfga-notes\n");
}
