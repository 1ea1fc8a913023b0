#include <iostream>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "cli/generator_flags.hpp"
#include "dfga/error.hpp"
#include "io/bytes/file.hpp"
#include "io/jobs/plain_form.hpp"

namespace dfga::cli {
namespace {

struct GenerateArguments {
    std::int64_t jobs = 0;
    std::optional<std::int64_t> machines;
    std::uint64_t seed = 1;
    GeneratorOptions options;
    std::string output;
};

int run_generate(const GenerateArguments& arguments) {
    const GeneratorOptions& options = arguments.options;
    if (options.family != Family::paper && !arguments.machines) {
        throw InputError(std::string("--family ") + name_of(options.family) +
                         " scales its dates by the number of machines; give -m");
    }
    const Destination output(arguments.output);
    const std::vector<Job> jobs =
        generate_jobs(arguments.jobs, arguments.machines.value_or(1), arguments.seed, options);
    output.write(options.family == Family::unrelated ? to_csv_by_machine(jobs, arguments.machines.value_or(1))
                                                     : to_csv(jobs));
    std::string ready;
    for (const Decimal& time :
         generate_machine_ready(arguments.machines.value_or(1), arguments.seed, options))
        ready += (ready.empty() ? "" : ",") + time.to_string();
    if (!ready.empty())
        std::cerr << "The machines are busy at first; solve it with --machine-ready " << ready << '\n';
    return 0;
}

}  // namespace

void define_generate(Command program) {
    Command command =
        program.subcommand("generate", "Write a random job list",
                           "  dfga generate -n 100 --seed 7 > jobs.csv\n"
                           "  dfga generate -n 100 -m 4 --family tardiness --max-weight 10 > jobs.csv");
    const auto arguments = std::make_shared<GenerateArguments>();
    command.option({"-n,--jobs", "N", "The number of jobs", true}, arguments->jobs);
    command.option({"-m,--machines", "M", "The number of machines, for every family but paper"},
                   arguments->machines);
    command.option({"--seed", "N", "Default 1"}, arguments->seed);
    add_generator_flags(command, arguments->options);
    command.option({"-o,--output", "FILE", "Write here rather than to standard output"}, arguments->output);
    command.on_run([arguments] { return run_generate(*arguments); });
}

}  // namespace dfga::cli
