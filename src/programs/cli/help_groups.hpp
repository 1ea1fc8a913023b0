#pragma once

#include <string>
#include <vector>

#include "programs/cli/program.hpp"

namespace dfga::cli {

/// The flags of dfga's commands by task, after those that most users of one command need.
std::vector<HelpGroup> help_groups(std::string most_needed);

}  // namespace dfga::cli
