#include "methods/hybrid/assignment/one_machine.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <utility>

namespace dfga {
namespace {

using Order = std::vector<Mode>;

/// Schrage's rule: whenever the machine is free, the released job that is due first.
Order by_schrage(Order modes) {
    std::sort(modes.begin(), modes.end(), [](const Mode& a, const Mode& b) {
        return std::pair(a.release, a.id) < std::pair(b.release, b.id);
    });
    const auto later = [](const Mode& a, const Mode& b) {
        return std::pair(a.due, a.id) > std::pair(b.due, b.id);
    };
    std::priority_queue<Mode, Order, decltype(later)> waiting(later);
    Order order;
    order.reserve(modes.size());
    Time clock = 0;
    for (auto next = modes.begin(); order.size() < modes.size(); waiting.pop()) {
        if (waiting.empty()) clock = std::max(clock, next->release);
        for (; next != modes.end() && next->release <= clock; ++next) waiting.push(*next);
        clock += order.emplace_back(waiting.top()).length;
    }
    return order;
}

/// Returns whether no job is late. Otherwise some job that is due later has held up the run of jobs that ends
/// with the first late one, and must go before or after all of them; or there is no such job, and no hope.
bool branch(Order order, std::vector<Order>& open) {
    Time clock = 0;
    std::size_t busy_since = 0;
    std::size_t late = 0;
    for (; late < order.size(); ++late) {
        if (order[late].release > clock) busy_since = late;
        clock = std::max(clock, order[late].release) + order[late].length;
        if (clock > order[late].due) break;
    }
    if (late == order.size()) return true;
    Mode run = order[late];
    for (std::size_t at = late; at-- > busy_since && run.release + run.length <= run.due;) {
        const Mode job = order[at];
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
    std::vector<Order> open(1);
    for (const JobId job : jobs) open.front().push_back(problem.mode(job));
    for (std::size_t nodes = 0; !open.empty(); ++nodes) {
        if (nodes == most_nodes) return Fit::unknown;
        const Order order = by_schrage(std::move(open.back()));
        open.pop_back();
        const bool fits = branch(order, open);
        if (fits || nodes == 0)
            std::transform(order.begin(), order.end(), jobs.begin(),
                           [](const Mode& each) { return each.id; });
        if (fits) return Fit::yes;
    }
    return Fit::no;
}

}  // namespace dfga
