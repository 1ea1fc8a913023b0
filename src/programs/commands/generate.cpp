#include "programs/commands/generate.hpp"

#include "dfga/error.hpp"
#include "io/bytes/file.hpp"
#include "io/jobs/plain_form.hpp"
#include "programs/commands/common_flags.hpp"

namespace dfga {

void add_generate_flags(FlagSet& flags, GenerateArguments& arguments) {
    flags.option({"-n,--jobs", "N", "The number of jobs", true}, arguments.jobs);
    flags.option({"-m,--machines", "M", "The number of machines, for every family but paper"},
                 arguments.machines);
    flags.option({"--seed", "N", "Default 1"}, arguments.seed);
    add_generator_flags(flags, arguments.options);
    flags.option({"-o,--output", "FILE", "Write here rather than to standard output"}, arguments.output);
    flags.option({"--write-setups", "FILE", "Where --family setups writes its table"},
                 arguments.setups_output);
}

void add_generator_flags(FlagSet& flags, GeneratorOptions& options) {
    flags.option({"--family", "NAME", all_names<Family>() + " (default paper); the manual describes each"},
                 options.family);
    add_family_parameters(flags, options);
}

void add_family_parameters(FlagSet& flags, GeneratorOptions& options) {
    flags.option({"--tardiness-factor", "T", "Due dates centre on (1 - T) * total time / m (default 0.6)"},
                 options.tardiness_factor);
    flags.option({"--due-date-range", "R", "They spread over R * total time / m (default 0.4)"},
                 options.due_date_range);
    flags.option({"--spread", "A", "For release: jobs are released from 0 to A * n / m (default 20)"},
                 options.spread);
    flags.option({"--slack", "B", "For release: a job may wait from 0 to B (default 400)"}, options.slack);
    flags.option({"--weight-noise", "K", "For correlated: a job weighs p + 20, less 0 to K (default 0)"},
                 options.weight_noise);
    flags.option({"--due-dates", "K", "For few-due-dates: how many there are (default 4)"},
                 options.due_dates);
    flags.option({"--weights", "KIND",
                  "For shop, eligible and setups: " + all_names<ShopWeights>() + " (default unit)"},
                 options.weights);
    flags.option({"--waiting", "SHARE",
                  "For shop, eligible and setups: the share of jobs that wait for material (default 0.3)"},
                 options.waiting);
    flags.option({"--max-weight", "W", "Draw whole weights from 1 to W (default 1: no weights)"},
                 options.max_weight);
}

Generated run_generate(const GenerateArguments& arguments) {
    const GeneratorOptions& options = arguments.options;
    if (options.family != Family::paper && !arguments.machines) {
        throw InputError(std::string("--family ") + name_of(options.family) +
                         " scales its dates by the number of machines; give -m");
    }
    const std::int64_t machines = arguments.machines.value_or(1);
    const std::vector<Job> jobs = generate_jobs(arguments.jobs, machines, arguments.seed, options);
    Generated made = {options.family == Family::unrelated ? to_csv_by_machine(jobs, machines) : to_csv(jobs),
                      to_list(generate_machine_ready(machines, arguments.seed, options)), ""};
    if (options.family == Family::setups)
        made.setups = to_csv(generate_setups(machines, arguments.seed, options));
    if (!arguments.setups_output.empty()) {
        if (made.setups.empty()) throw InputError("--write-setups goes with --family setups");
        require_distinct(arguments.setups_output, arguments.output);
        Destination(arguments.setups_output).write(made.setups);
    }
    return made;
}

}  // namespace dfga
