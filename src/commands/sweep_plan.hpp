// From the flags of a sweep to its plan.
#pragma once

#include <map>

#include "planner/reading_flags.hpp"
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
};

void add_plan_flags(FlagSet& flags, PlanArguments& arguments);
/// Once the flags have their values.
void note_given_flags(FlagSet& flags, PlanArguments& arguments);

struct PlanDraft {
    Plan plan;
    /// The files in their plain form, for the folder's copies.
    std::vector<std::pair<PlanFile, std::string>> copies;
};

/// Reads the files. `stored` is the folder's latest plan, or null. Throws InputError.
PlanDraft draft_plan(PlanArguments arguments, const Plan* stored, const Messages& messages);

}  // namespace dfga
