// The flags that say what a sweep is to run.
#pragma once

#include <map>

#include "programs/planner/reading_flags.hpp"
#include "study/plan.hpp"

namespace dfga {

struct PlanArguments {
    PlanArguments() { plan.families.clear(); }

    std::string preset;
    /// The settings given, less the ones below.
    Plan plan;
    std::map<std::string, NamedVariant> variants;
    /// The flags of the plan that have a value, with underscores in the place of dashes.
    std::set<std::string> given;
    bool extend = false;
    std::vector<std::int64_t> jobs;
    std::vector<std::int64_t> machines;
    std::vector<std::string> sizes;
    std::vector<std::string> files;
    Reading reading;
    MachineFlags differences;
    LoadedTables loaded_tables;
};

void add_plan_flags(FlagSet& flags, PlanArguments& arguments);
/// Once the flags have their values.
void note_given_flags(FlagSet& flags, PlanArguments& arguments);

}  // namespace dfga
