#include "cli/generator_flags.hpp"

namespace dfga::cli {

void add_generator_flags(Command& command, GeneratorOptions& options) {
    command.option({"--family", "NAME", all_names<Family>() + " (default paper); the manual describes each"},
                   options.family);
    command.option({"--tardiness-factor", "T", "Due dates centre on (1 - T) * total time / m (default 0.6)"},
                   options.tardiness_factor);
    command.option({"--due-date-range", "R", "They spread over R * total time / m (default 0.4)"},
                   options.due_date_range);
    command.option({"--spread", "A", "For release: jobs are released from 0 to A * n / m (default 20)"},
                   options.spread);
    command.option({"--slack", "B", "For release: a job may wait from 0 to B (default 400)"}, options.slack);
    command.option({"--weight-noise", "K", "For correlated: a job weighs p + 20, less 0 to K (default 0)"},
                   options.weight_noise);
    command.option({"--due-dates", "K", "For few-due-dates: how many there are (default 4)"},
                   options.due_dates);
    command.option(
        {"--weights", "KIND", "For shop and eligible:  " + all_names<ShopWeights>() + " (default unit)"},
        options.weights);
    command.option({"--waiting", "SHARE",
                    "For shop and eligible:  the share of jobs that wait for material (default 0.3)"},
                   options.waiting);
    command.option({"--max-weight", "W", "Draw whole weights from 1 to W (default 1: no weights)"},
                   options.max_weight);
}

}  // namespace dfga::cli
