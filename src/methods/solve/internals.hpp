// What the programs need of solve() beyond the public API.
#pragma once

#include "dfga/options.hpp"
#include "methods/hybrid/switches.hpp"
#include "runtime/stage_profile.hpp"

namespace dfga {

/// The limit given, or the method's default.
std::optional<double> time_limit_of(const Options& options);

/// Throws InputError for options that no instance of this many jobs could be solved with.
void validate(const Options& options, std::size_t jobs);

/// Throws InputError for a method that cannot take what the problem has.
void require_suitable(Method method, bool machines_differ, bool side_constraints);

/// With a profile, tasks run one at a time and are timed. The switches leave parts of `hybrid` out.
Result solve(const Instance& instance, const Options& options, StageProfile* profile, Switches switches = {});

}  // namespace dfga
