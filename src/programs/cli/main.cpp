#include "programs/cli/commands.hpp"

int main(int argc, char** argv) {
    return dfga::cli::run_dfga(argc, argv);
}
