#pragma once

#include "programs/planner/workload.hpp"

namespace dfga {

struct InspectArguments : WorkloadArguments {
    Source config;
    bool json = false;
    std::string output;
};

void add_inspect_flags(FlagSet& flags, InspectArguments& arguments);
void run_inspect(const InspectArguments& arguments);

}  // namespace dfga
