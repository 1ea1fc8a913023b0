#include "dfga/planner.hpp"

#include "model/job_rules.hpp"
#include "programs/planner/saved_files.hpp"
#include "programs/planner/workload.hpp"

namespace dfga {

struct Planner::State {
    Workload workload;
};

Planner::Planner(const std::string& path, const Flags& flags) {
    WorkloadArguments arguments;
    arguments.file.name = path;
    arguments.reading.options.keep_other_columns = true;
    FlagSet known;
    add_shop_flags(known, arguments);
    add_reading_flags(known, arguments.reading);
    for (const auto& [name, value] : flags) known.take({0, "", name, Setting::Kind::single, {value}});
    state_ = std::make_shared<const State>(State{Workload(arguments, Messages::unheard())});
}

const Instance& Planner::instance() const {
    return state_->workload.instance;
}

const std::vector<std::string>& Planner::warnings() const {
    return state_->workload.list.warnings;
}

const std::vector<std::string>& Planner::unused() const {
    return state_->workload.list.unused.names();
}

JobDates Planner::dates(const ScheduledJob& entry) const {
    const Result none;
    const Options any;
    const Solved solved = state_->workload.solved(any, none);
    if (!solved.dated()) throw InputError("dates need the flag \"start\"");
    if (entry.job >= instance().jobs().size() || entry.machine < 1 || entry.machine > instance().machines())
        throw InputError("the entry has a job or a machine that the instance lacks");

    JobDates found = {solved.starts_at(entry), solved.ends_at(entry), std::nullopt};
    if (solved.words().has_due_date(solved.terms(entry))) found.due_at = solved.due_at(entry);
    return found;
}

void Planner::save(const std::string& path, const Result& result, const Options& options) const {
    const Verdict verdict = verify(instance(), result.schedule);
    if (!can_be_run(verdict)) throw InputError("the schedule is not valid: " + verdict.faults.front());
    if (verdict.objective != result.objective || verdict.tardy_jobs != result.tardy_jobs ||
        verdict.broken != result.broken || result.lower_bound > result.objective)
        throw InputError("the result's counts are not those of its schedule");
    save_plan(path, state_->workload.solved(options, result));
}

}  // namespace dfga
