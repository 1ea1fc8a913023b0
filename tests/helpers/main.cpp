#define CATCH_CONFIG_RUNNER
#include <tbb/global_control.h>

#include "helpers/catch.hpp"

int main(int argc, char** argv) {
    // Tests ask for more threads than a small machine has cores.
    const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, 8);
    return Catch::Session().run(argc, argv);
}
