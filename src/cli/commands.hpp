#pragma once

#include "cli/flags.hpp"

namespace dfga::cli {

void define_solve(Command program);
void define_inspect(Command program);
void define_check(Command program);
void define_generate(Command program);
void define_sweep(Command program);
void define_report(Command program);

}  // namespace dfga::cli
