#include "cli/flags.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>

#include "dfga/error.hpp"
#include "io/bytes/file.hpp"
#include "io/settings/settings.hpp"

namespace dfga::cli {

struct Command::ListReaders {
    std::map<const CLI::Option*, ListReader> items;
    std::map<const CLI::Option*, ListReader> repeatable;
};

namespace {

constexpr std::size_t kConfigBytes = std::size_t{16} << 20U;

/// Carries a command's exit status out through CLI11.
struct Finished {
    int status;
};

template <class Number>
void parse_number(std::string_view text, Number& value, const char* kind) {
    text = trim(text);
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::result_out_of_range) throw InputError(quote(text) + " is out of range");
    if (error != std::errc{} || end != text.data() + text.size()) {
        throw InputError(fmt::format("{} is not {}", quote(text), kind));
    }
}

template <class Value>
void read_into(const Flag& flag, const std::function<void(const Value&)>& reader, const Value& text) {
    try {
        reader(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", split(flag.names, ',').back(), error.what()));
    }
}

std::vector<std::string> parted_at_commas(const std::string& text) {
    const auto parts = split(text, ',');
    return {parts.begin(), parts.end()};
}

CLI::Option* option_named(CLI::App& command, std::string name) {
    std::replace(name.begin(), name.end(), '_', '-');
    return name == "config" || name == "help" ? nullptr : command.get_option_no_throw("--" + name);
}

void apply_setting(CLI::Option& option, const Setting& setting, const Command::ListReaders& readers) {
    const bool listed = setting.kind == Setting::Kind::list;
    const std::string whole = fmt::format("{}", fmt::join(setting.values, listed ? "," : " "));
    if (const auto merge = readers.repeatable.find(&option); merge != readers.repeatable.end())
        return merge->second(listed ? setting.values : std::vector{whole});
    if (option.count() > 0) return;
    if (const auto take = readers.items.find(&option); take != readers.items.end())
        return take->second(listed ? setting.values : parted_at_commas(whole));
    if (setting.values.empty()) return;
    option.add_result(option.get_items_expected_max() > 1 ? setting.values : std::vector{whole})
        ->run_callback();
}

/// CLI11 2.1 reads a config file only for the main command, names no line, and is no reader of TOML.
void apply_config(CLI::App& command, const std::string& path, const Command::ListReaders& readers) {
    // A shop's file serves check and inspect as it does solve.
    const bool shares_file = command.get_name() == "check" || command.get_name() == "inspect";
    std::map<const CLI::Option*, std::size_t> first_line;
    for (Setting& setting : parse_settings(read_file(path, kConfigBytes), display_name(path))) {
        try {
            // As in column.due_date = "Finish".
            if (const auto merge = readers.repeatable.find(option_named(command, setting.parent));
                merge != readers.repeatable.end()) {
                const char* const joint = setting.kind == Setting::Kind::words ? " " : ",";
                merge->second({fmt::format("{}={}", setting.name, fmt::join(setting.values, joint))});
                continue;
            }
            CLI::Option* const option = option_named(command, setting.name);
            const bool not_its_own =
                option == nullptr || setting.name == "format" || setting.name == "output";
            if (shares_file && not_its_own &&
                option_named(*command.get_parent()->get_subcommand("solve"), setting.name) != nullptr)
                continue;
            if (option == nullptr) throw InputError(quote(setting.name) + " is not a setting");
            if (!first_line.emplace(option, setting.line).second && !readers.repeatable.contains(option))
                throw InputError(
                    fmt::format("{} is already set on line {}", quote(setting.name), first_line[option]));
            apply_setting(*option, setting, readers);
        } catch (const std::runtime_error& error) {
            throw InputError(fmt::format("{}, line {}: {}", display_name(path), setting.line, error.what()));
        }
    }
}

}  // namespace

void parse_value(const std::string& text, std::string& value) {
    value = text;
}

void parse_value(const std::string& text, int& value) {
    parse_number(text, value, "a whole number");
}

void parse_value(const std::string& text, std::int64_t& value) {
    parse_number(text, value, "a whole number");
}

void parse_value(const std::string& text, std::uint64_t& value) {
    parse_number(text, value, "a whole number from 0 up");
}

void parse_value(const std::string& text, double& value) {
    parse_number(text, value, "a number");
    if (!std::isfinite(value)) throw InputError(quote(text) + " is not a finite number");
}

void parse_value(const std::string& text, Decimal& value) {
    value = Decimal::parse(trim(text));
}

void refuse_choice(const std::string& text, const std::string& choices) {
    throw InputError(fmt::format("{} is not one of {}", quote(text), choices));
}

Command Command::subcommand(const std::string& name, const std::string& summary, const std::string& example) {
    return Command(*app_->add_subcommand(name, summary)->footer("Example:\n" + example), *readers_);
}

void Command::on_run(std::function<int()> action) {
    app_->final_callback([app = app_, readers = readers_, action = std::move(action)] {
        const CLI::Option* const config = app->get_option_no_throw("--config");
        if (config != nullptr && config->count() > 0) apply_config(*app, config->results().back(), *readers);
        throw Finished{action()};
    });
}

void Command::toggle(const std::string& names, const std::string& help, bool& value) {
    app_->add_flag(names, value, help);
}

void Command::repeated(const Flag& flag, std::vector<std::string>& values) {
    app_->add_option(flag.names, values, flag.help)->type_name(flag.placeholder)->allow_extra_args(false);
}

void Command::config_file(const Flag& flag) {
    add(flag, [](const std::string&) {});
}

void Command::add(const Flag& flag, const Reader& reader) {
    const auto take = [flag, reader](const std::string& text) { read_into(flag, reader, text); };
    CLI::Option* const option = app_->add_option_function<std::string>(flag.names, take, flag.help);
    option->type_name(flag.placeholder)->required(flag.required);
    // A script may add a flag to a line that already has it.
    if (option->nonpositional()) option->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

void Command::add_items(const Flag& flag, const ListReader& reader) {
    add(flag, [reader](const std::string& text) { reader(parted_at_commas(text)); });
    readers_->items[app_->get_options().back()] = [flag, reader](const std::vector<std::string>& items) {
        read_into(flag, reader, items);
    };
}

void Command::add_repeatable(const Flag& flag, const ListReader& from_flags, const ListReader& from_file) {
    const CLI::Option* const option = app_->add_option_function<std::vector<std::string>>(
                                              flag.names,
                                              [flag, from_flags](const std::vector<std::string>& texts) {
                                                  read_into(flag, from_flags, texts);
                                              },
                                              flag.help)
                                          ->type_name(flag.placeholder)
                                          ->allow_extra_args(false);
    readers_->repeatable[option] = [flag, from_file](const std::vector<std::string>& texts) {
        read_into(flag, from_file, texts);
    };
}

void Command::assignments(const Flag& flag, std::vector<std::string>& values, const Reader& check) {
    // Each inserts after what it has inserted so far, and the file's is called last.
    const ListReader insert = [check, &values,
                               next = std::ptrdiff_t{0}](const std::vector<std::string>& texts) mutable {
        for (const std::string& text : texts) {
            check(text);
            values.insert(values.begin() + next++, text);
        }
    };
    add_repeatable(flag, insert, insert);
}

void Command::accumulated(const Flag& flag, const Reader& reader) {
    const ListReader each = [reader](const std::vector<std::string>& texts) {
        std::for_each(texts.begin(), texts.end(), reader);
    };
    add_repeatable(flag, each, each);
}

void Command::add_list(const Flag& flag, char separator, const Reader& reader) {
    const auto take = [flag, reader](const std::vector<std::string>& texts) {
        for (const std::string& text : texts) read_into(flag, reader, text);
    };
    app_->add_option_function<std::vector<std::string>>(flag.names, take, flag.help)
        ->type_name(flag.placeholder)
        ->delimiter(separator);
}

int run_program(const Program& program, int argc, char** argv) {
    CLI::App app(program.summary, program.name);
    app.get_formatter()->column_width(34);
    app.footer("Example:\n" + program.example);
    app.set_version_flag("--version", program.version, "Show the version and the SIMD back end in use");
    app.require_subcommand(0, 1);
    Command::ListReaders readers;
    program.define(Command(app, readers));
    try {
        app.parse(argc, argv);
    } catch (const Finished& finished) {
        return finished.status;
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        throw InputError(fmt::format("{} (see {}{} --help)", printable(error.what()), program.name,
                                     chosen.empty() ? "" : " " + chosen.front()->get_name()));
    }
    throw InputError(fmt::format("a command is needed (see {} --help)", program.name));
}

}  // namespace dfga::cli
