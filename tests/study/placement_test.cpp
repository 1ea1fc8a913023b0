#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "helpers/instances.hpp"
#include "helpers/shell.hpp"
#include "study/placement.hpp"

using namespace dfga;
using namespace dfga::test;
using nlohmann::json;

namespace {

using Variables = std::map<std::string, long long>;

Environment environment_of(const Variables& variables) {
    return {[variables](const char* name) {
        return variables.contains(name) ? std::optional(std::to_string(variables.at(name))) : std::nullopt;
    }};
}

Shard shard_in(const Variables& variables, const std::vector<JobArray>& earlier = {},
               const std::string& flag = "auto", const std::string& ids = "") {
    return find_placement(flag, environment_of(variables), {ids, earlier}).shard;
}

Variables array_task(long long id, long long first, long long last, long long count, long long step = 1) {
    return {{"SLURM_ARRAY_TASK_ID", id},     {"SLURM_ARRAY_TASK_MIN", first},
            {"SLURM_ARRAY_TASK_MAX", last},  {"SLURM_ARRAY_TASK_COUNT", count},
            {"SLURM_ARRAY_TASK_STEP", step}, {"SLURM_PROCID", 1}};
}

/// Runs the command under a process with the title that Slurm gives the parent of a script or a task.
std::string under_slurm(const std::string& step, const std::string& command) {
    return fmt::format("(exec -a 'slurmstepd: [7.{}]' bash -c '{}; true') 2>&1", step, command);
}

}  // namespace

TEST_CASE("a shard is found from an array, srun or mpirun") {
    Variables array = array_task(11, 5, 15, 4, 3);
    CHECK(shard_in(array) == Shard{2, 4});
    array["SLURM_STEP_NUM_TASKS"] = 2;
    CHECK(shard_in(array) == Shard{5, 8});
    CHECK(shard_in(array, {}, "array") == Shard{2, 4});
    CHECK(shard_in({{"PMI_RANK", 1}, {"PMI_SIZE", 3}}) == Shard{1, 3});
    CHECK(shard_in({{"OMPI_COMM_WORLD_RANK", 6},
                    {"OMPI_COMM_WORLD_SIZE", 8},
                    {"SLURM_PROCID", 0},
                    {"SLURM_STEP_NUM_TASKS", 2}}) == Shard{6, 8});
    // A batch script without srun would otherwise run one shard of four, and seem to be done.
    CHECK_THROWS_WITH(shard_in({{"SLURM_PROCID", 0}, {"SLURM_NTASKS", 4}}),
                      Contains("neither srun nor mpirun"));
}

TEST_CASE("failed indices of an array keep their shards when they are run again") {
    const std::vector<JobArray> earlier = {{9, 0, 1, 2}, {8, 0, 1, 8}, {7, 0, 1, 16}};
    CHECK(shard_in(array_task(3, 1, 6, 3), earlier) == Shard{3, 8});
    CHECK(shard_in(array_task(8, 5, 14, 3), {{1, 5, 3, 4}}) == Shard{1, 4});
    CHECK(shard_in(array_task(3, 1, 3, 2)) == Shard{1, 2});
}

TEST_CASE_METHOD(Scratch, "any list of ids covers the plan once, whatever order its tasks start in") {
    const std::string ids = GENERATE("5 1 7 3", "2 1 7 3", "6 7 5 1");
    const std::string said = output(
        "for id in " + ids +
        " 7; do SLURM_ARRAY_JOB_ID=4 SLURM_ARRAY_TASK_ID=$id SLURM_ARRAY_TASK_MIN=1 "
        "SLURM_ARRAY_TASK_MAX=7 SLURM_ARRAY_TASK_COUNT=4 SLURM_ARRAY_TASK_STEP=1 dfga sweep --sizes 9x2 "
        "--replications 12 --out s --shard auto 2>&1; done | grep -o 'shard [0-9/]*, as task [0-9]*' | sort "
        "-u | cut -c7-9");
    CHECK(said == "0/4\n1/4\n2/4\n3/4\n");
    CHECK(json::parse(output("dfga report s --format json"))["complete"] == true);
}

TEST_CASE("the arrays of Grid Engine, LSF and PBS give shards too") {
    CHECK(shard_in(
              {{"SGE_TASK_ID", 8}, {"SGE_TASK_FIRST", 2}, {"SGE_TASK_LAST", 12}, {"SGE_TASK_STEPSIZE", 3}}) ==
          Shard{2, 4});
    CHECK(shard_in({{"LSB_JOBINDEX", 3}, {"LSB_JOBINDEX_END", 8}, {"LSB_JOBINDEX_STEP", 1}}) == Shard{2, 8});
    CHECK(shard_in({{"LSB_JOBINDEX", 4}, {"LSB_JOBINDEX_END", 8}, {"LSB_JOBINDEX_STEP", 2}}) == Shard{1, 4});
    CHECK(shard_in({{"LSB_JOBINDEX", 0}, {"LSB_JOBINDEX_END", 0}, {"PMI_RANK", 1}, {"PMI_SIZE", 3}}) ==
          Shard{1, 3});
    const Variables pbs = {{GENERATE("PBS_ARRAY_INDEX", "PBS_ARRAYID"), 5}, {"PMI_RANK", 1}, {"PMI_SIZE", 2}};
    CHECK_THROWS_WITH(shard_in(pbs), Contains("--array 1-8"));
    CHECK(shard_in(pbs, {}, "auto", "1-7:2") == Shard{5, 8});
    CHECK(shard_in(pbs, {}, "array", "9,4-5%2") == Shard{1, 3});
    CHECK_THROWS_WITH(shard_in(pbs, {}, "auto", "1-4"), Contains("task 5"));
    CHECK_THROWS_WITH(shard_in(pbs, {}, "auto", "4-1"), Contains("is not like"));
}

TEST_CASE("each batch system's slots limit the threads") {
    CHECK(allotted_cpus(environment_of({{"PBS_JOBID", 1}, {"NCPUS", 6}})) == 6);
    CHECK(allotted_cpus(environment_of({{"NCPUS", 6}})) == std::nullopt);
    // NCPUS is one rank's already, so it limits a rank's share of the node and is not shared out again.
    const auto share = allotted_cpus(environment_of({{"MPI_LOCALNRANKS", 2}}));
    CHECK(allotted_cpus(environment_of({{"PBS_JOBID", 1}, {"NCPUS", 2}, {"MPI_LOCALNRANKS", 2}})) ==
          std::min(share.value_or(0), 2LL));
    CHECK(allotted_cpus(environment_of({{"PBS_NUM_PPN", 3}})) == 3);
    CHECK(allotted_cpus(environment_of({{"NSLOTS", 8}, {"NHOSTS", 2}})) == 4);
    CHECK(allotted_cpus(environment_of({{"LSB_DJOB_NUMPROC", 5}})) == 5);
    CHECK(allotted_cpus(environment_of({{"NSLOTS", 2}, {"MPI_LOCALNRANKS", 2}})) == 1);
    CHECK(allotted_cpus({[](std::string_view name) {
              return name == "LSB_MCPU_HOSTS" ? std::optional<std::string>("first-node 3 second-node 9 ")
                                              : std::nullopt;
          }}) == 3);
}

TEST_CASE_METHOD(Scratch, "the folder remembers its array") {
    const std::string task =
        "task() { SLURM_ARRAY_JOB_ID=$1 SLURM_ARRAY_TASK_ID=$2 SLURM_ARRAY_TASK_MIN=$3 "
        "SLURM_ARRAY_TASK_MAX=$4 "
        "SLURM_ARRAY_TASK_COUNT=$5 dfga sweep --sizes 9x2 --replications 10 --out s --shard auto 2>&1; }\n";
    CHECK_THAT(output(task + "task 7 0 0 4 5; task 7 2 0 4 5"),
               Contains("shard 2/5, as task 2 of job array 0-4\n"));
    CHECK_THAT(output(task + "for id in 1 3 4; do task 8 $id 1 4 3; done"),
               Contains("shard 3/5, as task 3 of job array 0-4, run again"));
    CHECK(json::parse(output("dfga report s --format json"))["complete"] == true);
}

TEST_CASE_METHOD(Scratch, "a batch script does not believe the launcher that sbatch was called under") {
    const std::string inherited = GENERATE("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=2", "PMI_RANK=0 PMI_SIZE=2");
    const std::string job =
        "export SLURM_JOB_ID=7 SLURM_ARRAY_TASK_ID=1 SLURM_ARRAY_TASK_COUNT=4 " + inherited + "\n";
    const std::string sweep = "dfga sweep --sizes 9x2 --shard auto --dry-run";
    CHECK_THAT(output(job + under_slurm("batch", sweep)), Contains("shard 1/4,"));
    CHECK_THAT(output(job + under_slurm("0", sweep)), Contains("shard 2/8,"));
    write("job.sh", "PMI_RANK=1 PMI_SIZE=2 " + sweep + "; true");
    CHECK_THAT(output(job + under_slurm("batch", "bash job.sh")), Contains("shard 3/8,"));
}

TEST_CASE_METHOD(Scratch, "ranks on one node share its cores") {
    const int alone = std::stoi(output("dfga --version | sed -n 's/^threads //p'"));
    const int cores = std::stoi(output("nproc"));
    const std::string variable = GENERATE("OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS");
    CHECK_THAT(output(variable + "=2 dfga --version"),
               Contains(fmt::format("threads {}\n", std::clamp(cores / 2, 1, alone))));
}

TEST_CASE_METHOD(Scratch, "shards that start together write a file's copy once") {
    CHECK(output("for shard in 0 1 2 3 4 5 6 7; do\n"
                 "  (dfga sweep -q --files paper.csv -m 2 --replications 8 --out s --shard $shard/8; stat -c "
                 "%i s/instances/*) &\n"
                 "done | sort -u | wc -l") == "1\n");
}
