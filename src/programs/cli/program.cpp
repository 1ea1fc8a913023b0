#include "programs/cli/program.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "dfga/error.hpp"
#include "support/text.hpp"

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

/// CLI11's own groups come in the order of their flags' definitions, which is also that of reading them.
class GroupedHelp final : public CLI::Formatter {
public:
    explicit GroupedHelp(std::vector<HelpGroup> groups) : groups_(std::move(groups)) { column_width(34); }

    std::string make_group(std::string title, bool positional,
                           std::vector<const CLI::Option*> options) const override {
        if (positional || groups_.empty()) return Formatter::make_group(title, positional, options);
        std::string text;
        for (const HelpGroup& group : groups_) {
            std::vector<const CLI::Option*> own;
            for (const std::string_view name : split(group.flags, ' ')) {
                const auto found = std::ranges::find_if(
                    options, [&](const CLI::Option* each) { return each->check_lname(std::string(name)); });
                if (found == options.end()) continue;
                own.push_back(*found);
                options.erase(found);
            }
            if (!own.empty()) text += Formatter::make_group(group.title, false, own);
        }
        return text + Formatter::make_group("Other flags", false, options);
    }

private:
    std::vector<HelpGroup> groups_;
};

void define(CLI::App& app, Command& command) {
    app.formatter(std::make_shared<GroupedHelp>(command.groups));
    app.footer("Example:\n" + command.example);
    for (FlagSet::Entry& entry : command.flags.entries()) add_entry(app, entry);
}

}  // namespace

int run_program(Command& program, std::deque<Command>& subcommands,
                const std::function<std::string()>& version, int argc, char** argv) {
    CLI::App app(program.summary, program.name);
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
