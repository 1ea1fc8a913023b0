#pragma once

namespace dfga::cli {

/// The dfga program. Returns its exit status.
int run_dfga(int argc, char** argv);

}  // namespace dfga::cli
