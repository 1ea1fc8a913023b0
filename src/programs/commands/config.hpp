#pragma once

#include "io/bytes/source.hpp"
#include "io/flags/flag_set.hpp"
#include "programs/planner/messages.hpp"

namespace dfga {

/// Gives the flags that have no value yet those of a TOML file. With `shared`, the file may also be that of
/// another command with these flags, and what is for that one alone is passed over. Throws InputError.
void apply_config(FlagSet& flags, const Source& file, const Messages::Listener& warn,
                  FlagSet* shared = nullptr);

inline constexpr std::size_t kConfigBytes = std::size_t{16} << 20U;

}  // namespace dfga
