// Flags and steps that several commands share.
#pragma once

#include "dfga/options.hpp"
#include "io/flags/flag_set.hpp"
#include "io/report/format.hpp"

namespace dfga {

void add_output_flags(FlagSet& flags, Format& format, std::string& path);
void add_output_file(FlagSet& flags, std::string& path);
void add_cpu_flags(FlagSet& flags, int& threads, Simd& simd);

/// Throws InputError if writing `output` would destroy `other`.
void require_distinct(const std::string& output, const std::string& other);

}  // namespace dfga
