#include "hybrid/assignment/one_machine.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

namespace dfga {
namespace {

struct Window {
    JobId job;
    Time release;
    Time length;
    Time due;
};
using Windows = std::vector<Window>;

/// Schrage's rule: whenever the machine is free, the released job that is due first.
Windows by_schrage(Windows windows) {
    std::sort(windows.begin(), windows.end(), [](const Window& a, const Window& b) {
        return std::pair(a.release, a.job) < std::pair(b.release, b.job);
    });
    const auto later = [](const Window& a, const Window& b) {
        return std::pair(a.due, a.job) > std::pair(b.due, b.job);
    };
    std::priority_queue<Window, Windows, decltype(later)> waiting(later);
    Windows order;
    order.reserve(windows.size());
    Time clock = 0;
    for (auto next = windows.begin(); order.size() < windows.size(); waiting.pop()) {
        if (waiting.empty()) clock = std::max(clock, next->release);
        for (; next != windows.end() && next->release <= clock; ++next) waiting.push(*next);
        clock += order.emplace_back(waiting.top()).length;
    }
    return order;
}

/// Returns whether no job is late. Otherwise some job that is due later has held up the run of jobs that ends
/// with the first late one, and must go before or after all of them; or there is no such job, and no hope.
bool branch(Windows order, std::vector<Windows>& open) {
    Time clock = 0;
    std::size_t busy_since = 0;
    std::size_t late = 0;
    for (; late < order.size(); ++late) {
        if (order[late].release > clock) busy_since = late;
        clock = std::max(clock, order[late].release) + order[late].length;
        if (clock > order[late].due) break;
    }
    if (late == order.size()) return true;
    Window run = order[late];
    for (std::size_t at = late; at-- > busy_since && run.release + run.length <= run.due;) {
        const Window job = order[at];
        if (job.due <= run.due) {
            run.release = std::min(run.release, job.release);
            run.length += job.length;
            continue;
        }
        if (job.release + job.length + run.length <= run.due)
            open.emplace_back(order)[at].due = run.due - run.length;
        if (run.release + run.length + job.length <= job.due)
            open.emplace_back(std::move(order))[at].release = run.release + run.length;
        break;
    }
    return false;
}

}  // namespace

Fit order_on_one_machine(const Problem& problem, std::vector<JobId>& jobs, std::size_t most_nodes) {
    std::vector<Windows> open(1);
    for (const JobId job : jobs)
        open.front().push_back({job, problem.release_of(job), problem.processing[job], problem.due[job]});
    for (std::size_t nodes = 0; !open.empty(); ++nodes) {
        if (nodes == most_nodes) return Fit::unknown;
        const Windows order = by_schrage(std::move(open.back()));
        open.pop_back();
        const bool fits = branch(order, open);
        if (fits || nodes == 0)
            std::transform(order.begin(), order.end(), jobs.begin(),
                           [](const Window& each) { return each.job; });
        if (fits) return Fit::yes;
    }
    return Fit::no;
}

}  // namespace dfga
