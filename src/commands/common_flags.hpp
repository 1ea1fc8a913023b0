// Flags and steps that several commands share.
#pragma once

#include <tbb/global_control.h>

#include <memory>

#include "dfga/options.hpp"
#include "flags/flag_set.hpp"
#include "report/format.hpp"

namespace dfga {

void add_output_flags(FlagSet& flags, Format& format, std::string& path);
void add_cpu_flags(FlagSet& flags, int& threads, Simd& simd);

/// While it lives, oneTBB may start that many threads, even more than there are cores.
std::unique_ptr<tbb::global_control> allow_threads(int threads);

/// Throws InputError if writing `output` would destroy `other`.
void require_distinct(const std::string& output, const std::string& other);

}  // namespace dfga
