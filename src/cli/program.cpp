#include "cli/program.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "dfga/error.hpp"

namespace dfga::cli {
namespace {

void add_entry(CLI::App& app, FlagSet::Entry& entry) {
    using Kind = FlagSet::Kind;
    const Flag& flag = entry.flag;
    if (entry.kind == Kind::toggle) {
        app.add_flag_function(
            flag.names, [&entry](std::int64_t count) { entry.take(std::vector{std::to_string(count)}); },
            flag.help);
    } else if (entry.kind == Kind::single || entry.kind == Kind::items) {
        const auto take = [&entry](const std::string& text) { entry.take(std::vector{text}); };
        CLI::Option* const option = app.add_option_function<std::string>(flag.names, take, flag.help);
        option->type_name(flag.placeholder)->required(flag.required);
        // A script may add a flag to a line that already has it.
        if (option->nonpositional()) option->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    } else {
        const auto take = [&entry](const std::vector<std::string>& texts) { entry.take(texts); };
        app.add_option_function<std::vector<std::string>>(flag.names, take, flag.help)
            ->type_name(flag.placeholder)
            ->allow_extra_args(entry.kind == Kind::list || entry.kind == Kind::words);
    }
}

void define(CLI::App& app, Command& command) {
    app.footer("Example:\n" + command.example);
    for (FlagSet::Entry& entry : command.flags.entries()) add_entry(app, entry);
}

}  // namespace

int run_program(Command& program, std::deque<Command>& subcommands,
                const std::function<std::string()>& version, int argc, char** argv) {
    CLI::App app(program.summary, program.name);
    app.get_formatter()->column_width(34);
    app.set_version_flag("--version", version, "Show the version and the SIMD back end in use");
    app.require_subcommand(0, 1);
    define(app, program);
    for (Command& command : subcommands) define(*app.add_subcommand(command.name, command.summary), command);
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        throw InputError(fmt::format("{} (see {}{} --help)", printable(error.what()), program.name,
                                     chosen.empty() ? "" : " " + chosen.front()->get_name()));
    }
    for (const Command& command : subcommands) {
        if (app.got_subcommand(command.name)) return command.run();
    }
    if (!program.run) throw InputError(fmt::format("a command is needed (see {} --help)", program.name));
    return program.run();
}

}  // namespace dfga::cli
