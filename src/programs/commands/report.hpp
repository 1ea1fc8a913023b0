#pragma once

#include <memory>

#include "io/flags/flag_set.hpp"
#include "io/report/format.hpp"
#include "programs/planner/messages.hpp"
#include "study/findings.hpp"

namespace dfga {

struct ReportArguments {
    std::string folder;
    /// Empty for the convergence, which only a sweep has.
    std::optional<Format> format = Format::text;
    std::string output;
};

void add_report_flags(FlagSet& flags, ReportArguments& arguments);

/// Throws InputError.
std::unique_ptr<Findings> read_findings(const SweepFolder& folder, const Messages::Listener& warn);
/// For a reader who would not see it otherwise.
void warn_if_unfinished(const Findings& findings, const Messages::Listener& warn);
void run_report(const ReportArguments& arguments, const Messages::Listener& warn);

}  // namespace dfga
