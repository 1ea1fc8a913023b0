#include <system_error>

#include "model/limits.hpp"
#include "programs/cli/commands.hpp"
#include "programs/commands/check.hpp"
#include "programs/commands/config.hpp"
#include "programs/commands/generate.hpp"
#include "programs/python/binding.hpp"
#include "runtime/resources.hpp"
#include "runtime/version.hpp"
#include "support/require.hpp"

namespace dfga::python {

Source source_of(nb::handle input) {
    if (input.is_none()) return {};
    const auto [name, content] = nb::cast<std::pair<nb::bytes, std::optional<nb::bytes>>>(input);
    return {text_of(name), content ? std::make_shared<const std::string>(text_of(*content)) : nullptr};
}

LoadedTables tables_of(nb::handle tables) {
    LoadedTables loaded;
    for (const nb::handle table : tables) {
        Source source = source_of(table);
        loaded[source.name] = std::move(source.bytes);
    }
    return loaded;
}

void set_jobs(WorkloadArguments& arguments, nb::handle request) {
    arguments.loaded_tables = tables_of(request.attr("tables"));
    const nb::object input = request.attr("jobs");
    if (!nb::isinstance<ColumnTable>(input[1])) {
        arguments.file = source_of(input);
        return;
    }
    arguments.file = {text_of(nb::cast<nb::bytes>(input[0]))};
    arguments.table = nb::cast<std::shared_ptr<ColumnTable>>(input[1]);
}

void take_settings(FlagSet& flags, nb::handle settings) {
    for (const auto& [name, listed, values] :
         nb::cast<std::vector<std::tuple<std::string, bool, std::vector<nb::bytes>>>>(settings)) {
        Setting setting = {0, "", name, listed ? Setting::Kind::list : Setting::Kind::single, {}};
        for (const nb::bytes& value : values) setting.values.push_back(text_of(value));
        flags.take(setting);
    }
}

SolveArguments solve_arguments(nb::handle request) {
    SolveArguments arguments;
    FlagSet flags;
    add_solve_flags(flags, arguments);
    set_jobs(arguments, request);
    take_settings(flags, request.attr("settings"));
    arguments.config = source_of(request.attr("config"));
    finish_solve_flags(flags, arguments);
    return arguments;
}

void limit_threads_after_fork(int& threads, const Messages::Listener& warn) {
    if (can_use_threads()) return;
    if (std::exchange(threads, 1) != 1)
        warn(
            "this process was forked while dfga's threads were in use, and so has only one; start it with "
            "multiprocessing's \"spawn\", or give threads=1");
}

namespace {

using Texts = std::vector<std::string>;

/// The faults, the warnings and the notices.
std::tuple<Texts, Texts, Texts> check(nb::handle request, nb::handle schedule) {
    CheckArguments arguments;
    FlagSet flags;
    add_check_flags(flags, arguments);
    set_jobs(arguments, request);
    arguments.schedule = source_of(schedule);
    take_settings(flags, request.attr("settings"));
    Inbox inbox;
    apply_shop_config(flags, source_of(request.attr("config")), inbox.messages().warn);
    const WithoutGil released;
    Checked checked = run_check(arguments, inbox.messages());
    return {std::move(checked.verdict.faults), inbox.take_warnings(), inbox.take_notices()};
}

/// The list as CSV, when the machines are free, and whether it has set-ups that were not written.
std::tuple<std::string, std::string, bool> generate(nb::handle settings) {
    GenerateArguments arguments;
    FlagSet flags;
    add_generate_flags(flags, arguments);
    take_settings(flags, settings);
    const WithoutGil released;
    Generated made = run_generate(arguments);
    if (!arguments.output.empty()) Destination(arguments.output).write(made.csv);
    return {std::move(made.csv), std::move(made.machine_ready),
            !made.setups.empty() && arguments.setups_output.empty()};
}

/// The threads that solve's flags allow.
int threads_for(nb::handle settings, nb::handle config) {
    SolveArguments arguments;
    FlagSet flags;
    add_solve_flags(flags, arguments);
    take_settings(flags, settings);
    apply_config(flags, source_of(config), Messages::unheard().warn);
    require_within("--threads", arguments.options.threads, 0, limits::kThreads);
    return arguments.options.threads > 0 ? arguments.options.threads : default_threads();
}

nb::bytes read_whole(const nb::bytes& path, std::size_t byte_limit) {
    std::string content = text_of(path);
    {
        const WithoutGil released;
        content = read_file(content, byte_limit);
    }
    return nb::bytes(content.data(), content.size());
}

int run_command(const std::vector<nb::bytes>& arguments) {
    std::vector<std::string> words(arguments.size());
    std::vector<char*> pointers(arguments.size() + 1);
    for (std::size_t at = 0; at < words.size(); ++at)
        pointers[at] = (words[at] = text_of(arguments[at])).data();
    return cli::run_dfga(static_cast<int>(words.size()), pointers.data());
}

void translate_system_error(const std::exception_ptr& thrown, void* /*payload*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (const std::system_error& error) {
        PyErr_SetObject(PyExc_OSError, nb::make_tuple(error.code().value(), printable(error.what())).ptr());
    }
}

void bind_all(nb::module_& module) {
    // Objects that a traceback or a notebook still holds at exit are no leak.
    nb::set_leak_warnings(false);
    const nb::exception<InputError> input_error(module, "InputError", PyExc_ValueError);
    input_error.attr("__module__") = "dfga";
    input_error.attr("__doc__") = "Input or flags that dfga cannot honour. The message is the command's.";
    nb::register_exception_translator(translate_system_error);
    module.attr("VERSION") = version();
    module.attr("JOB_FILE_BYTES") = limits::kJobFileBytes;
    module.attr("CONFIG_BYTES") = kConfigBytes;
    module.def("threads_for", threads_for, nb::arg("settings"), nb::arg("config").none());
    module.def("read_file", read_whole);
    module.def("check", check);
    module.def("generate", generate);
    module.def("run_command", run_command);
    watch_interpreter(module);
    bind_table(module);
    bind_solve(module);
    bind_sweep(module);
}

}  // namespace
}  // namespace dfga::python

NB_MODULE(_core, module) {  // NOLINT(performance-unnecessary-value-param): nanobind's signature.
    dfga::python::bind_all(module);
}
