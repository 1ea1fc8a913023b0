#pragma once

#include "programs/planner/workload.hpp"

namespace dfga {

struct CheckArguments : WorkloadArguments {
    Source schedule;
    Source config;
};

void add_check_flags(FlagSet& flags, CheckArguments& arguments);

struct Checked {
    Verdict verdict;
    std::int64_t jobs = 0;

    [[nodiscard]] std::string text() const;
};

/// Throws InputError.
Checked run_check(const CheckArguments& arguments, const Messages& messages);

}  // namespace dfga
