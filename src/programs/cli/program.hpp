// A thin layer over CLI11, so that one file alone pays for compiling it.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "io/flags/flag_set.hpp"

namespace dfga::cli {

/// Flags that --help shows under one title, by their long names.
struct HelpGroup {
    std::string title;
    std::string flags;
};

struct Command {
    Command(std::string its_name, std::string its_summary, std::string its_example)
        : name(std::move(its_name)), summary(std::move(its_summary)), example(std::move(its_example)) {}

    std::string name;
    std::string summary;
    std::string example;
    FlagSet flags;
    /// A flag stands in the first that names it, or else after them all.
    std::vector<HelpGroup> groups;
    /// Once the flags have their values. Returns the exit status. Null for a program that needs a subcommand.
    std::function<int()> run;
};

/// Parses the arguments and runs the command. Returns the exit status; bad usage throws InputError.
int run_program(Command& program, std::deque<Command>& subcommands,
                const std::function<std::string()>& version, int argc, char** argv);

}  // namespace dfga::cli
