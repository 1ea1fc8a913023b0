#pragma once

#include "cli/flags.hpp"
#include "generate/generator.hpp"

namespace dfga::cli {

void add_generator_flags(Command& command, GeneratorOptions& options);

}  // namespace dfga::cli
