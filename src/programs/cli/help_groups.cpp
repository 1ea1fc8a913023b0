#include "programs/cli/help_groups.hpp"

namespace dfga::cli {

std::vector<HelpGroup> help_groups(std::string most_needed) {
    return {{"Most needed", std::move(most_needed)},
            {"Which job lists",
             "jobs sizes instances files family tardiness-factor due-date-range spread slack weight-noise "
             "due-dates weights waiting max-weight"},
            {"Dates and working hours", "start working-hours holidays time-unit date-order max-late"},
            {"Machines",
             "machine-names machine-table machine-types machine-speeds machine-ready machine-hours downtime "
             "downtime-table capabilities"},
            {"Set-ups", "setups setup-time machine-family write-setups"},
            {"Planning again", "initial freeze"},
            {"When a list is misread",
             "sheet column columns read-as weight-of skip-where skip-rows keep-rows decimal-mark "
             "alternatives strict strict-columns"},
            {"The search", "method time-limit gap seed reference reference-time-limit threads simd"},
            {"The genetic algorithm",
             "population generations couples crossover-rate mutation-rate mating mates-per-parent crossover"},
            {"On a cluster", "shard array"},
            {"Output", "format output trace checkpoint write-model quiet"}};
}

}  // namespace dfga::cli
