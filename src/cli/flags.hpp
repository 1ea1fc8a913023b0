// A thin layer over CLI11, so that one file alone pays for compiling it, and every number is read one way.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "support/names.hpp"
#include "support/text.hpp"

namespace CLI {
class App;
}

namespace dfga::cli {

/// Each throws InputError with the cause alone.
void parse_value(const std::string& text, std::string& value);
void parse_value(const std::string& text, int& value);
void parse_value(const std::string& text, std::int64_t& value);
void parse_value(const std::string& text, std::uint64_t& value);
void parse_value(const std::string& text, double& value);
void parse_value(const std::string& text, Decimal& value);
[[noreturn]] void refuse_choice(const std::string& text, const std::string& choices);

template <class Enum>
requires std::is_enum_v<Enum>
void parse_value(const std::string& text, Enum& value) {
    const auto found = find_name<Enum>(lower_case(text));
    if (!found) refuse_choice(text, all_names<Enum>());
    value = *found;
}

template <class Value>
void parse_value(const std::string& text, std::optional<Value>& value) {
    parse_value(text, value.emplace());
}

/// How a flag appears in --help. Names without a dash make a positional argument.
struct Flag {
    std::string names;
    std::string placeholder;
    std::string help;
    bool required = false;
};

class Command {
public:
    /// How the flags that need it take the values of a config file.
    struct ListReaders;

    Command(CLI::App& app, ListReaders& readers) : app_(&app), readers_(&readers) {}

    Command subcommand(const std::string& name, const std::string& summary, const std::string& example);
    /// Runs after parsing; its result is the exit status.
    void on_run(std::function<int()> action);

    template <class Value>
    void option(const Flag& flag, Value& value) {
        add(flag, [&value](const std::string& text) { parse_value(text, value); });
    }

    /// Values separated by commas or spaces.
    template <class Value>
    void list(const Flag& flag, std::vector<Value>& values) {
        add_list(flag, std::is_same_v<Value, std::string> ? '\0' : ',',
                 [&values](const std::string& text) { parse_value(text, values.emplace_back()); });
    }

    /// One value each time that it is given.
    void repeated(const Flag& flag, std::vector<std::string>& values);
    void toggle(const std::string& names, const std::string& help, bool& value);
    /// Lets a file of "name = value" lines stand in for flags, which win over it.
    void config_file(const Flag& flag);

    /// Throws InputError with the cause alone.
    using Reader = std::function<void(const std::string&)>;
    void add(const Flag& flag, const Reader& reader);
    using ListReader = std::function<void(const std::vector<std::string>&)>;
    /// One argument with commas in it. The items of a config file's list may have commas of their own.
    void add_items(const Flag& flag, const ListReader& reader);
    /// NAME=VALUE, each time that it is given. Those of a config file come first, so that the flags' win.
    void assignments(const Flag& flag, std::vector<std::string>& values, const Reader& check);
    /// Each time that it is given, by flag or config file, in any order.
    void accumulated(const Flag& flag, const Reader& reader);

private:
    void add_repeatable(const Flag& flag, const ListReader& from_flags, const ListReader& from_file);
    void add_list(const Flag& flag, char separator, const Reader& reader);

    CLI::App* app_;
    ListReaders* readers_;
};

struct Program {
    std::string name;
    std::string summary;
    std::string example;
    std::function<std::string()> version;
    std::function<void(Command)> define;
};

/// Parses the arguments and runs the command. Returns the exit status; bad usage throws InputError.
int run_program(const Program& program, int argc, char** argv);

}  // namespace dfga::cli
