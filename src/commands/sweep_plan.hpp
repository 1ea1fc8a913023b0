// From the flags of a sweep to its plan.
#pragma once

#include "planner/reading_flags.hpp"
#include "study/plan.hpp"

namespace dfga {

struct PlanArguments {
    std::string preset;
    /// The settings given, less the ones below, which a preset may fill.
    Plan plan;
    std::vector<std::int64_t> jobs;
    std::vector<std::int64_t> machines;
    std::vector<std::string> sizes;
    std::vector<std::string> files;
    std::optional<std::int64_t> replications;
    std::optional<double> reference_time_limit;
    Reading reading;
    MachineFlags differences;
};

void add_plan_flags(FlagSet& flags, PlanArguments& arguments);

struct PlanDraft {
    Plan plan;
    /// The files in their plain form, for the folder's copies.
    std::vector<std::pair<PlanFile, std::string>> copies;
};

/// Reads the files. Throws InputError.
PlanDraft draft_plan(const PlanArguments& arguments, const Messages& messages);

}  // namespace dfga
