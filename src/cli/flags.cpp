#include "cli/flags.hpp"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <sstream>

#include "dfga/error.hpp"
#include "io/bytes/encoding.hpp"
#include "io/bytes/file.hpp"

namespace dfga::cli {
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

void read_into(const Flag& flag, const std::function<void(const std::string&)>& reader,
               const std::string& text) {
    try {
        reader(text);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", split(flag.names, ',').back(), error.what()));
    }
}

/// Takes in the further lines of a list in brackets, and returns their number.
int join_list(std::string& line, std::istream& text) {
    const std::size_t equals = line.find('=');
    int joined = 0;
    if (equals == std::string::npos || !trim(std::string_view(line).substr(equals + 1)).starts_with('['))
        return joined;
    for (std::string more; line.find(']') == std::string::npos && std::getline(text, more); ++joined) {
        if (joined == 0) line.erase(std::min(line.find(" #"), line.size()));
        if (!trim(more).starts_with('#')) line += more.substr(0, more.find(" #"));
    }
    return joined;
}

void apply_setting(CLI::Option& option, std::vector<std::string> inputs, const std::string& line) {
    if (option.count() > 0) return;
    // CLI11 parts a value at commas, or else at spaces, and a flag with one value would keep the last part.
    if (option.get_items_expected_max() == 1 && inputs.size() > 1) {
        std::erase(inputs, "");
        inputs = {fmt::format("{}", fmt::join(inputs, line.find(',') == std::string::npos ? " " : ","))};
    }
    option.add_result(inputs)->run_callback();
}

/// CLI11 2.1 reads a config file only for the main command, and names no line, so it parses one line at a
/// time.
void apply_config(CLI::App& command, const std::string& path) {
    std::string content = decode_text(read_file(path, kConfigBytes), display_name(path));
    if (content.find('\n') == std::string::npos) std::replace(content.begin(), content.end(), '\r', '\n');
    std::istringstream text(content);
    std::map<std::string, int> first_line;
    int number = 0;
    int joined = 0;
    for (std::string line; std::getline(text, line);) {
        number += 1 + joined;
        joined = trim(line).starts_with('#') ? 0 : join_list(line, text);
        try {
            if (trim(line).starts_with('[')) continue;  // A section such as [sweep].
            std::istringstream one_line(line);
            for (CLI::ConfigItem& item : CLI::ConfigTOML().from_config(one_line)) {
                std::replace(item.name.begin(), item.name.end(), '_', '-');
                CLI::Option* const option = command.get_option_no_throw("--" + item.name);
                // A shop's file serves check as it does solve.
                if (option == nullptr && command.get_name() == "check" &&
                    command.get_parent()->get_subcommand("solve")->get_option_no_throw("--" + item.name) !=
                        nullptr)
                    continue;
                if (option == nullptr || item.name == "config" || item.name == "help") {
                    throw InputError(quote(item.name) + " is not a setting");
                }
                if (!first_line.emplace(item.name, number).second) {
                    throw InputError(
                        fmt::format("{} is already set on line {}", quote(item.name), first_line[item.name]));
                }
                apply_setting(*option, item.inputs, line);
            }
        } catch (const std::runtime_error& error) {
            throw InputError(fmt::format("{}, line {}: {}", display_name(path), number, error.what()));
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
    return Command(*app_->add_subcommand(name, summary)->footer("Example:\n" + example));
}

void Command::on_run(std::function<int()> action) {
    app_->final_callback([app = app_, action = std::move(action)] {
        const CLI::Option* const config = app->get_option_no_throw("--config");
        if (config != nullptr && config->count() > 0) apply_config(*app, config->results().back());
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
    program.define(Command(app));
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
