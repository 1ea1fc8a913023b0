#include "programs/commands/sweep.hpp"

#include "programs/commands/report.hpp"
#include "programs/python/binding.hpp"
#include "programs/python/operators.hpp"
#include "study/report/sweep_report.hpp"

namespace dfga::python {
namespace {

class Sweeping {
public:
    /// `variants` has a name, settings and `Operators` for each.
    Sweeping(nb::handle settings, const nb::list& variants, nb::handle tables) {
        SweepArguments arguments;
        arguments.loaded_tables = tables_of(tables);
        FlagSet flags;
        add_sweep_flags(flags, arguments);
        take_settings(flags, settings);
        for (const nb::handle variant : variants) {
            const std::string name = text_of(nb::cast<nb::bytes>(variant[0]));
            try {
                take_settings(flags.section(name), variant[1]);
            } catch (const InputError& error) {
                throw InputError(fmt::format("the variant {}: {}", quote(name), error.what()));
            }
            const nb::object operators = variant[2];
            UserCode& code = arguments.variants.at(name).code;
            std::tie(code.mating_function, code.crossover_function) =
                nb::cast<std::pair<std::string, std::string>>(operators.attr("names")());
            arguments.functions[name] = functions_of(operators, watched);
        }
        finish_sweep_flags(flags, arguments, inbox.messages().warn);
        limit_threads_after_fork(arguments.threads, inbox.messages().warn);
        quiet = arguments.quiet;
        dry_run = arguments.dry_run;
        const WithoutGil released;
        steps = std::make_unique<SweepRun>(std::move(arguments), inbox.messages());
    }

    /// `watch` takes the words of a status line, and the seconds so far.
    void run(nb::handle watch) {
        double due = kProgressSeconds;
        watched.run([&] {
            steps->run(watched.cancel, [&](const SweepProgress& now) {
                if (now.seconds < due) return;
                due = now.seconds + kProgressSeconds;
                watched.ask([&] { watch(progress_words(now), now.seconds); });
            });
        });
    }

    bool quiet = false;
    bool dry_run = false;
    Inbox inbox;
    Watched watched;
    std::unique_ptr<SweepRun> steps;
};

/// The rows as CSV, and the warnings.
std::pair<std::string, std::vector<std::string>> report(const nb::bytes& path, bool expect_all,
                                                        bool convergence) {
    const SweepFolder folder(text_of(path));
    const WithoutGil released;
    Inbox inbox;
    const auto findings = read_findings(folder, inbox.messages().warn);
    if (expect_all) warn_if_unfinished(*findings, inbox.messages().warn);
    return {collect([&](Sink& out) {
                convergence ? write_convergence(*findings, out) : write_csv(*findings, out);
            }),
            inbox.take_warnings()};
}

}  // namespace

void bind_sweep(nb::module_& module) {
    nb::class_<Sweeping>(module, "Sweeping")
        .def(nb::init<nb::handle, const nb::list&, nb::handle>())
        .def_ro("quiet", &Sweeping::quiet)
        .def_ro("dry_run", &Sweeping::dry_run)
        .def("run", &Sweeping::run)
        .def("description", [](const Sweeping& self) { return self.steps->description(); })
        .def("summary", [](const Sweeping& self) { return self.steps->summary(); })
        .def("take_warnings", [](Sweeping& self) { return self.inbox.take_warnings(); })
        .def("take_notices", [](Sweeping& self) { return self.inbox.take_notices(); })
        .def("take_failures", [](Sweeping& self) { return self.inbox.take_failures(); });
    module.def("report", report);
}

}  // namespace dfga::python
