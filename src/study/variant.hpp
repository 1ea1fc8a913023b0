#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "study/plan.hpp"

namespace dfga {

/// A method with one value of each parameter.
struct Variant {
    enum Choice : std::size_t { kMating, kMates, kCrossover, kChoices };

    /// Without a seed or a user's functions. Of a command's, only the time limit means anything.
    Options options;
    std::int64_t replications = 1;
    bool reference = false;
    /// The method, or the name that the user gave.
    std::string base;
    /// The base, and the values that set it apart from the others of its base.
    std::string name;
    /// The name's values of the parameters that every genetic method has.
    std::string setting = {};
    /// The name's values for the choices that only some have. Each is empty where it does not vary.
    std::array<std::string, kChoices> choices = {};
    UserCode code = {};

    [[nodiscard]] bool is_command() const { return !code.command.empty(); }
    [[nodiscard]] const char* method_name() const {
        return is_command() ? "command" : name_of(options.method);
    }
};

/// In the order of their runs: the plan's methods, its named variants, and its references. Throws InputError
/// if there are too many.
std::vector<Variant> variants_of(const Plan& plan);

/// Throws InputError for too many combinations of problem and variant.
void require_groups(std::size_t groups);

}  // namespace dfga
