// From the flags of a sweep to its plan.
#pragma once

#include "programs/commands/plan_flags.hpp"

namespace dfga {

struct PlanDraft {
    Plan plan;
    /// The files in their plain form, for the folder's copies.
    std::vector<std::pair<PlanFile, std::string>> copies;
};

/// Reads the files. `stored` is the folder's latest plan, or null. Throws InputError.
PlanDraft draft_plan(PlanArguments arguments, const Plan* stored, const Messages& messages);

}  // namespace dfga
