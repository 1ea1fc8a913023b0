#include "io/report/plan_tables.hpp"
#include "model/job_rules.hpp"
#include "model/timetable.hpp"
#include "programs/python/binding.hpp"
#include "programs/python/operators.hpp"

namespace dfga::python {
namespace {

/// A Progress, with its decimals as text.
using StoredProgress = std::tuple<std::int64_t, double, std::string, double, std::string>;

/// A result with all that its writers need.
struct SolvedPlan {
    /// The owner of what `solved` refers to.
    std::shared_ptr<const void> owner;
    Solved solved;

    [[nodiscard]] std::string text(const std::string& name) const {
        Format format{};
        parse_value(name, format);
        return collect([&](Sink& out) { write_as(format, solved, out); });
    }
    [[nodiscard]] std::string summary_json() const {
        return collect([&](Sink& out) { write_json_without_entries(solved, out); });
    }
    [[nodiscard]] std::vector<StoredProgress> convergence() const {
        std::vector<StoredProgress> changes;
        for (const Progress& now : solved.result.convergence)
            changes.emplace_back(now.generation, now.seconds, now.best.to_string(), now.mean,
                                 now.lower_bound.to_string());
        return changes;
    }
    /// The list's own columns in the schedule's order: each one's title, whether it has dates, and its texts.
    [[nodiscard]] std::vector<std::tuple<std::string, bool, std::vector<std::string>>> other_columns() const {
        const OtherColumns& others = solved.shop.other_columns;
        std::vector<std::tuple<std::string, bool, std::vector<std::string>>> columns;
        for (std::size_t at = 0; at < others.titles.size(); ++at) {
            auto& [title, dates, texts] =
                columns.emplace_back(others.titles[at], true, std::vector<std::string>());
            for (const ScheduledJob& entry : solved.result.schedule) {
                if (texts.emplace_back(other_text(solved, entry, at)).empty()) continue;
                const CellKind kind = others.rows[solved.row(entry)][at].kind;
                dates = dates && (kind == CellKind::date || kind == CellKind::date_time);
            }
        }
        return columns;
    }
    void save(const nb::bytes& path) const {
        const std::string name = text_of(path);
        const WithoutGil released;
        save_plan(name, solved);
    }
};

void restore_setups(const Instance& instance, Schedule& schedule) {
    std::optional<MachineTimetable> machine;
    for (std::size_t at = 0; at < schedule.size() && instance.has_setups(); ++at) {
        if (at == 0 || schedule[at].machine != schedule[at - 1].machine)
            machine.emplace(instance, schedule[at].machine - 1);
        schedule[at].setup = machine.value().run(schedule[at].job).setup;
    }
}

/// Reads the list again, with all its columns, and verifies the stored schedule against it.
SolvedPlan restore_plan(nb::handle request, const std::string& json, nb::handle summary,
                        const std::vector<StoredProgress>& convergence) {
    struct Restored {
        SolveArguments arguments;
        std::optional<Workload> workload;
        Result result;
    };
    const auto made = std::make_shared<Restored>();
    made->arguments = solve_arguments(request);
    made->arguments.reading.options.keep_other_columns = true;
    Result& result = made->result;
    parse_value(nb::cast<std::string>(summary["stopped_by"]), result.stopped_by);
    result.generations = nb::cast<std::int64_t>(summary["generations"]);
    result.seconds = nb::cast<double>(summary["seconds"]);
    for (const auto& [generation, seconds, best, mean, bound] : convergence)
        result.convergence.push_back(
            {generation, seconds, Decimal::parse(best), mean, Decimal::parse(bound)});
    auto warnings = nb::cast<std::vector<std::string>>(summary["warnings"]);
    std::optional<Changes> changes;
    if (const nb::object stored = summary.attr("get")("changes"); !stored.is_none()) {
        const auto ids = [&](const char* name) { return nb::cast<std::vector<std::string>>(stored[name]); };
        changes = {ids("moved"), ids("newly_tardy"), ids("rescued"), ids("added"), ids("gone")};
    }

    const WithoutGil released;
    Workload& workload = made->workload.emplace(made->arguments, Messages::unheard());
    workload.list.warnings = std::move(warnings);
    const StatedSchedule stated =
        workload.load_schedule({"the result", std::make_shared<const std::string>(json)});
    Audit found = audit(workload.instance, stated, workload.shop.timeline, workload.shop.machine_names);
    if (!can_be_run(found.verdict))
        throw InputError("the result no longer fits its job list: " + found.verdict.faults.front());
    result.schedule = std::move(found.schedule);
    restore_setups(workload.instance, result.schedule);
    result.total_setup_time = found.verdict.total_setup_time;
    result.broken = std::move(found.verdict.broken);
    result.infeasible = stated.status == "infeasible";
    workload.shop.changes = std::move(changes);
    result.tardy_jobs = found.verdict.tardy_jobs;
    result.objective = found.verdict.objective;
    result.lower_bound = stated.totals.at("lower_bound");
    return {made, workload.solved(made->arguments.options, result)};
}

class Solving {
public:
    /// `threads`, unless 0, takes the place of the flag's. With functions among the operators, the search
    /// must be watched.
    Solving(nb::handle request, nb::handle initial, int threads, nb::handle operators) {
        SolveArguments arguments = solve_arguments(request);
        const UserFunctions functions = functions_of(operators, watched);
        arguments.options.genetic.mating_function = functions.mating;
        arguments.options.genetic.crossover_function = functions.crossover;
        if (!initial.is_none()) arguments.initial = source_of(initial);
        if (threads > 0) arguments.options.threads = threads;
        limit_threads_after_fork(arguments.options.threads,
                                 [&](const std::string& text) { arguments.flag_warnings.push_back(text); });
        quiet = arguments.quiet;
        const WithoutGil released;
        run_ = std::make_shared<SolveRun>(std::move(arguments), inbox.messages());
    }

    /// On the calling thread, which sees no signal meanwhile.
    void search() {
        const WithoutGil released(&watched.cancel);
        run_->search(watched.cancel, nullptr);
    }

    /// `watch` takes the words of a status line and then the figures, and returns whether to stop.
    void search_watched(nb::handle watch, bool every_generation) {
        double due = kProgressSeconds;
        const auto on_progress = [&](const Progress& now) {
            if (!every_generation && now.seconds < due) return;
            due = now.seconds + kProgressSeconds;
            watched.ask([&] {
                if (nb::cast<bool>(watch(progress_words(now), now.generation, now.seconds,
                                         now.best.to_double(), now.mean, now.lower_bound.to_double())))
                    watched.cancel = true;
            });
        };
        watched.run([&] { run_->search(watched.cancel, on_progress); });
    }

    /// Writes the files that the flags name. Empty if the search failed.
    std::optional<SolvedPlan> finish() {
        if (run_->solved().result.schedule.empty()) return std::nullopt;
        run_->write(false);
        return SolvedPlan{run_, run_->solved()};
    }

    bool quiet = false;
    Inbox inbox;
    Watched watched;

private:
    std::shared_ptr<SolveRun> run_;
};

}  // namespace

void bind_solve(nb::module_& module) {
    const nb::call_guard<WithoutGil> released;
    nb::class_<SolvedPlan>(module, "Plan")
        .def_static("restore", restore_plan)
        .def("text", &SolvedPlan::text, released)
        .def("summary_json", &SolvedPlan::summary_json)
        .def("convergence", &SolvedPlan::convergence)
        .def("other_columns", &SolvedPlan::other_columns)
        .def("save", &SolvedPlan::save);
    nb::class_<Solving>(module, "Solving")
        .def(nb::init<nb::handle, nb::handle, int, nb::handle>(), nb::arg("request"),
             nb::arg("initial").none(), nb::arg("threads"), nb::arg("operators"))
        .def_ro("quiet", &Solving::quiet)
        .def("search", &Solving::search)
        .def("search_watched", &Solving::search_watched)
        .def("cancel", [](Solving& self) { self.watched.cancel = true; })
        .def("finish", &Solving::finish)
        .def("take_warnings", [](Solving& self) { return self.inbox.take_warnings(); })
        .def("take_notices", [](Solving& self) { return self.inbox.take_notices(); })
        .def("take_failures", [](Solving& self) { return self.inbox.take_failures(); });
}

}  // namespace dfga::python
