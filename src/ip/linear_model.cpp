#include "ip/linear_model.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "dfga/error.hpp"
#include "runtime/resources.hpp"

namespace dfga {
namespace {

/// Up to here the rows are written out, since Cbc finds cover cuts only in that form.
constexpr std::size_t kMostWrittenOut = 100'000;
/// Past this, merely loading the model would overrun a time limit.
constexpr std::size_t kMostBinaries = 1'000'000;
constexpr double kBytesPerBinary = 1500;

/// The first job whose window reaches this one's; all from there to it do.
JobId first_meeting(const Problem& problem, JobId job) {
    return static_cast<JobId>(std::lower_bound(problem.due.begin(), problem.due.end(), problem.release[job]) -
                              problem.due.begin());
}

void require_buildable(const Problem& problem) {
    const std::size_t binaries = problem.size() * problem.machines;
    std::size_t pairs = 0;
    for (JobId job = 0; job < problem.release.size(); ++job) pairs += job - first_meeting(problem, job);
    const std::string size =
        fmt::format("the integer program, with {} assignment variables and {},", binaries,
                    problem.has_releases() ? fmt::format("{} pairs of jobs to order on each machine", pairs)
                                           : fmt::format("{} rows", binaries + problem.size()));
    const double entries = static_cast<double>(binaries) +
                           static_cast<double>(pairs) * static_cast<double>(problem.machines + 2);
    if (entries > kMostBinaries) {
        throw InputError(fmt::format("{} is too large: the limit is {} variables{}; use --method hybrid",
                                     size, kMostBinaries,
                                     problem.has_releases() ? " and rows for pairs" : ""));
    }
    require_memory(entries * kBytesPerBinary, size, "use --method hybrid");
}

}  // namespace

LinearModel::LinearModel(const Presolved& presolved, const Problem& problem, const Scale& scale)
    : jobs_(problem.size()), machines_(problem.machines) {
    require_buildable(problem);
    for (JobId job = 0; job < jobs_; ++job)
        add_column({Kind::tardy, job, 0, presolved.original(job) ? scale.weight(problem.weight[job]) : 0, 1});
    for (std::size_t machine = 0; machine < machines_; ++machine) {
        for (JobId job = 0; job < jobs_; ++job) add_column({Kind::placed, job, machine, 0, 1});
    }
    for (JobId job = 0; job < jobs_; ++job) {
        terms.push_back({tardy(job), 1});
        for (std::size_t machine = 0; machine < machines_; ++machine)
            terms.push_back({placed(job, machine), 1});
        rows.push_back({terms.size(), true, 1});
        if (presolved.original(job)) continue;
        terms.push_back({placed(job, presolved.machine_of_dummy(job)), 1});
        rows.push_back({terms.size(), true, 1});
    }
    if (problem.has_releases()) {
        add_orders(problem, scale);
        add_intervals(problem, scale);
        return;
    }
    for (std::size_t machine = 0; machine < machines_; ++machine)
        add_loads(problem, scale, machine, jobs_ * jobs_ * machines_ / 2 > kMostWrittenOut);
}

int LinearModel::add_column(const Column& column) {
    columns.push_back(column);
    return static_cast<int>(columns.size() - 1);
}

std::optional<int> LinearModel::before(JobId first, JobId second) const {
    const auto found = before_.find({first, second});
    return found == before_.end() ? std::nullopt : std::optional(found->second);
}

void LinearModel::add_loads(const Problem& problem, const Scale& scale, std::size_t machine,
                            bool running_loads) {
    for (JobId last = 0; last < jobs_; ++last) {
        for (JobId job = running_loads ? last : 0; job <= last; ++job) {
            if (problem.processing[job] > 0)
                terms.push_back({placed(job, machine), scale.time(problem.processing[job])});
        }
        const Decimal due = scale.time(problem.due[last]);
        if (running_loads) {
            const int load = add_column({Kind::load, last, machine, 0, due});
            if (last > 0) terms.push_back({load - 1, 1});
            terms.push_back({load, -1});
        }
        rows.push_back({terms.size(), running_loads, running_loads ? 0 : due});
    }
}

void LinearModel::add_orders(const Problem& problem, const Scale& scale) {
    const auto first_wait = static_cast<int>(columns.size());
    const auto wait = [&](JobId job) { return first_wait + static_cast<int>(job); };
    const auto slack = [&](JobId job) { return problem.latest_start(job) - problem.release[job]; };
    for (JobId job = 0; job < jobs_; ++job) add_column({Kind::wait, job, 0, 0, scale.time(slack(job))});
    for (JobId later = 0; later < jobs_; ++later) {
        for (JobId earlier = first_meeting(problem, later); earlier < later; ++earlier) {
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
            for (std::size_t machine = 0; machine < machines_; ++machine) {
                terms.insert(terms.end(), {{placed(earlier, machine), 1}, {placed(later, machine), 1}});
                terms.insert(terms.end(), either.begin(), either.end());
                rows.push_back({terms.size(), false, 1});
            }
        }
    }
}

// From each release, the intervals that end at the 1st, 2nd, 4th... due date after it, and so on while there
// is room in the model.
void LinearModel::add_intervals(const Problem& problem, const Scale& scale) {
    std::vector<Time> starts = problem.release;
    std::sort(starts.begin(), starts.end());
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    const std::size_t most_terms = terms.size() + kMostWrittenOut;
    for (std::size_t reach = 1; reach < 2 * jobs_ && jobs_ * starts.size() < 100 * kMostWrittenOut;
         reach *= 2) {
        for (const Time from : starts) {
            const auto first = static_cast<std::size_t>(
                std::upper_bound(problem.due.begin(), problem.due.end(), from) - problem.due.begin());
            if (first + reach / 2 >= jobs_ || terms.size() > most_terms) continue;
            const Time to = problem.due[std::min(first + reach, jobs_) - 1];
            std::vector<std::pair<JobId, Time>> work;
            Time all = 0;
            for (auto job = static_cast<JobId>(first); job < jobs_; ++job) {
                const Time length = problem.processing[job];
                const Time inside = std::min({length, to - from, problem.release[job] + length - from,
                                              to - problem.latest_start(job)});
                if (inside > 0) all += work.emplace_back(job, inside).second;
            }
            for (std::size_t machine = 0; machine < machines_ && all > to - from; ++machine) {
                for (const auto& [job, inside] : work)
                    terms.push_back({placed(job, machine), scale.time(inside)});
                rows.push_back({terms.size(), false, scale.time(to - from)});
            }
        }
    }
}

}  // namespace dfga
