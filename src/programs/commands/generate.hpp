#pragma once

#include "io/flags/flag_set.hpp"
#include "model/generate/generator.hpp"

namespace dfga {

struct GenerateArguments {
    std::int64_t jobs = 0;
    std::optional<std::int64_t> machines;
    std::uint64_t seed = 1;
    GeneratorOptions options;
    std::string output;
    std::string setups_output;
};

void add_generate_flags(FlagSet& flags, GenerateArguments& arguments);
/// The flags that say what to draw, which dfga-bench takes too.
void add_generator_flags(FlagSet& flags, GeneratorOptions& options);
/// The generator's flags without --family.
void add_family_parameters(FlagSet& flags, GeneratorOptions& options);

struct Generated {
    std::string csv;
    /// As --machine-ready takes it; empty if all machines are free.
    std::string machine_ready;
    /// As --setups takes it; empty if there are none.
    std::string setups;
};

/// Throws InputError.
Generated run_generate(const GenerateArguments& arguments);

}  // namespace dfga
