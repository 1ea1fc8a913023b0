#include "methods/ip/linear_model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "model/modes.hpp"
#include "runtime/resources.hpp"

namespace dfga {
namespace {

/// Up to here the rows are written out, since Cbc finds cover cuts only in that form.
constexpr std::size_t kMostWrittenOut = 100'000;
/// Past this, merely loading the model would overrun a time limit.
constexpr std::size_t kMostBinaries = 1'000'000;
constexpr double kBytesPerBinary = 1500;

/// The first job whose window reaches this one's; all from there to it do.
JobId first_meeting(const Problem& problem, const MachineType& type, JobId job) {
    return static_cast<JobId>(std::lower_bound(problem.due.begin() + type.first_mode,
                                               problem.due.begin() + type.end_mode, problem.release[job]) -
                              problem.due.begin());
}

void require_buildable(const Presolved& presolved, const Problem& problem) {
    std::size_t binaries = 0;
    std::size_t pairs = 0;
    double entries = presolved.has_all_modes() ? 0 : kMostBinaries;
    for (const MachineType& type : problem.types()) {
        binaries += type.size() * type.machines;
        std::size_t own = 0;
        for (JobId job = type.first_mode; job < type.end_mode && problem.has_releases(); ++job)
            own += job - first_meeting(problem, type, job);
        pairs += own;
        entries += static_cast<double>(own) * static_cast<double>(type.machines + 2);
    }
    entries += static_cast<double>(binaries);
    const std::string size =
        fmt::format("the integer program, with {} assignment variables and {},", binaries,
                    problem.has_releases() ? fmt::format("{} pairs of jobs to order on each machine", pairs)
                                           : fmt::format("{} rows", binaries + problem.size()));
    if (entries > kMostBinaries) {
        throw InputError(fmt::format("{} is too large: the limit is {} variables{}; use --method hybrid",
                                     size, kMostBinaries,
                                     problem.has_releases() ? " and rows for pairs" : ""));
    }
    require_memory(entries * kBytesPerBinary, size, "use --method hybrid");
}

}  // namespace

LinearModel::LinearModel(const Presolved& presolved, const Problem& problem, const Scale& scale,
                         Coarsening coarsening) {
    if (problem.side) {
        add_successions(problem, scale, coarsening);
        return;
    }
    require_buildable(presolved, problem);
    const std::vector<MachineType> types = problem.types();
    for (JobId job = 0; job < problem.job_count(); ++job) {
        const JobId mode = problem.shortest_mode(job);
        add_column(
            {Kind::tardy, mode, 0, presolved.original(mode) ? scale.weight(problem.weight[mode]) : 0, 1});
    }
    std::size_t written_out = 0;
    for (const MachineType& type : types) {
        written_out += type.size() * type.size() * type.machines;
        for (std::size_t machine = type.first_machine; machine < type.first_machine + type.machines;
             ++machine) {
            first_placed_.push_back(static_cast<int>(columns.size()) - static_cast<int>(type.first_mode));
            for (JobId mode = type.first_mode; mode < type.end_mode; ++mode)
                add_column({Kind::placed, mode, machine, 0, 1});
        }
    }
    running_loads_ = written_out / 2 > kMostWrittenOut;

    for (JobId job = 0; job < problem.job_count(); ++job) {
        terms.push_back({tardy(job), 1});
        problem.for_modes_of(job, [&](JobId mode) {
            const MachineType& type = types[problem.type_of(mode)];
            for (std::size_t machine = 0; machine < type.machines; ++machine)
                terms.push_back({placed(mode, type.first_machine + machine), 1});
        });
        rows.push_back({terms.size(), true, 1});
        const JobId mode = problem.shortest_mode(job);
        if (presolved.original(mode)) continue;
        terms.push_back({placed(mode, presolved.machine_of_dummy(mode)), 1});
        rows.push_back({terms.size(), true, 1});
    }
    for (const MachineType& type : types) {
        if (problem.has_releases()) {
            add_orders(problem, scale, type);
            add_intervals(problem, scale, type, kMostWrittenOut / types.size());
        } else {
            add_loads(problem, scale, type);
        }
    }
}

int LinearModel::add_column(const Column& column) {
    columns.push_back(column);
    return static_cast<int>(columns.size() - 1);
}

std::optional<int> LinearModel::before(JobId first, JobId second) const {
    const auto found = before_.find({first, second});
    return found == before_.end() ? std::nullopt : std::optional(found->second);
}

void LinearModel::add_loads(const Problem& problem, const Scale& scale, const MachineType& type) {
    for (std::size_t machine = type.first_machine; machine < type.first_machine + type.machines; ++machine) {
        for (JobId last = type.first_mode; last < type.end_mode; ++last) {
            for (JobId job = running_loads_ ? last : type.first_mode; job <= last; ++job) {
                if (problem.processing[job] > 0)
                    terms.push_back({placed(job, machine), scale.time(problem.processing[job])});
            }
            const Decimal due = scale.time(problem.due[last]);
            if (running_loads_) {
                const int load = add_column({Kind::load, last, machine, 0, due});
                if (last > type.first_mode) terms.push_back({load - 1, 1});
                terms.push_back({load, -1});
            }
            rows.push_back({terms.size(), running_loads_, running_loads_ ? 0 : due});
        }
    }
}

void LinearModel::add_orders(const Problem& problem, const Scale& scale, const MachineType& type) {
    const auto first_wait = static_cast<int>(columns.size());
    const auto wait = [&](JobId job) { return first_wait + static_cast<int>(job - type.first_mode); };
    const auto slack = [&](JobId job) { return problem.latest_start(job) - problem.release[job]; };
    for (JobId job = type.first_mode; job < type.end_mode; ++job)
        add_column({Kind::wait, job, 0, 0, scale.time(slack(job))});
    for (JobId later = type.first_mode; later < type.end_mode; ++later) {
        for (JobId earlier = first_meeting(problem, type, later); earlier < later; ++earlier) {
            std::vector<Term> either;
            for (const auto& [first, second] : {std::pair(earlier, later), std::pair(later, earlier)}) {
                if (problem.release[first] + problem.processing[first] > problem.latest_start(second))
                    continue;
                const int order = before_[{first, second}] = add_column({Kind::before, first, second, 0, 1});
                either.push_back({order, -1});
                const Time overlap = problem.due[first] - problem.release[second];
                if (overlap <= 0) continue;
                terms.insert(terms.end(),
                             {{wait(first), 1}, {wait(second), -1}, {order, scale.time(overlap)}});
                rows.push_back({terms.size(), false, scale.time(slack(first)), false});
            }
            for (std::size_t machine = type.first_machine; machine < type.first_machine + type.machines;
                 ++machine) {
                terms.insert(terms.end(), {{placed(earlier, machine), 1}, {placed(later, machine), 1}});
                terms.insert(terms.end(), either.begin(), either.end());
                rows.push_back({terms.size(), false, 1});
            }
        }
    }
}

// From each release, the intervals that end at the 1st, 2nd, 4th... due date after it, and so on while there
// is room in the model.
void LinearModel::add_intervals(const Problem& problem, const Scale& scale, const MachineType& type,
                                std::size_t room) {
    const std::size_t end = type.end_mode;
    std::vector<Time> starts(problem.release.begin() + type.first_mode,
                             problem.release.begin() + type.end_mode);
    std::sort(starts.begin(), starts.end());
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    const std::size_t most_terms = terms.size() + room;
    for (std::size_t reach = 1; reach < 2 * type.size() && type.size() * starts.size() < 100 * room;
         reach *= 2) {
        for (const Time from : starts) {
            const auto first =
                static_cast<std::size_t>(std::upper_bound(problem.due.begin() + type.first_mode,
                                                          problem.due.begin() + type.end_mode, from) -
                                         problem.due.begin());
            if (first + reach / 2 >= end || terms.size() > most_terms) continue;
            const Time to = problem.due[std::min(first + reach, end) - 1];
            std::vector<std::pair<JobId, Time>> work;
            Time all = 0;
            for (auto job = static_cast<JobId>(first); job < end; ++job) {
                const Time length = problem.processing[job];
                const Time inside = std::min({length, to - from, problem.release[job] + length - from,
                                              to - problem.latest_start(job)});
                if (inside > 0) all += work.emplace_back(job, inside).second;
            }
            for (std::size_t machine = type.first_machine;
                 machine < type.first_machine + type.machines && all > to - from; ++machine) {
                for (const auto& [job, inside] : work)
                    terms.push_back({placed(job, machine), scale.time(inside)});
                rows.push_back({terms.size(), false, scale.time(to - from)});
            }
        }
    }
}

}  // namespace dfga
