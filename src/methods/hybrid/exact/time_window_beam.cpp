#include "methods/hybrid/exact/time_window_beam.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <tuple>

#include "methods/hybrid/tuning.hpp"
#include "model/exact.hpp"

namespace dfga {
namespace {

using namespace tuning::window_beam;

constexpr auto kNone = static_cast<std::uint32_t>(-1);

}  // namespace

TimeWindowBeam::TimeWindowBeam(const Problem& problem, const Relaxation& relaxation, std::size_t width)
    : problem_(problem),
      relaxation_(relaxation),
      width_(width),
      machines_(problem.machines),
      horizon_(problem.due.back()),
      total_weight_(problem.total_weight()),
      layer_ticks_(std::max(problem.mean_processing() * kLayerLength, 1.0)),
      next_release_(problem.size() + 1, std::numeric_limits<Time>::max()),
      regret_before_(1),
      clocks_(machines_),
      to_beat_(total_weight_),
      least_cut_(kNoneCut) {
    for (JobId job = 0; job < problem.size(); ++job) {
        const Time length = problem.processing[job];
        windows_.push_back(
            {horizon_ - problem.due[job], horizon_ - problem.release[job] - length, length, job});
    }
    std::stable_sort(windows_.begin(), windows_.end(),
                     [](const Window& a, const Window& b) { return a.latest_start < b.latest_start; });
    for (const Window& window : windows_)
        regret_before_.push_back(regret_before_.back() + (problem.weight[window.job] << relaxation.shift) -
                                 relaxation.price[window.job]);
    for (std::size_t rank = windows_.size(); rank-- > 0;)
        next_release_[rank] = std::min(next_release_[rank + 1], windows_[rank].release);
    states_.push_back({kNone, kNone, 0, kNone, 0, 0,
                       std::accumulate(relaxation.price.begin(), relaxation.price.end(), std::int64_t{0})});
    branch(0);
}

std::span<const TimeWindowBeam::Rank> TimeWindowBeam::taken(std::size_t state) const {
    const std::size_t begin = state == 0 ? 0 : states_[state - 1].taken_end;
    return std::span(taken_).subspan(begin, states_[state].taken_end - begin);
}

TimeWindowBeam::Rank TimeWindowBeam::first_open_at(Time clock, Rank from) const {
    // By doubling, since it is usually near, but one long job can close thousands of windows.
    const auto closed = [&](const Window& window) { return window.latest_start < clock; };
    std::span<const Window> rest = std::span(windows_).subspan(from);
    std::size_t reach = 1;
    while (reach < rest.size() && closed(rest[reach])) reach *= 2;
    rest = rest.first(std::min(reach, rest.size()));
    return from + static_cast<Rank>(std::partition_point(rest.begin(), rest.end(), closed) - rest.begin());
}

std::int64_t TimeWindowBeam::owed_after(std::size_t state, Rank job, Rank first_open) const {
    const auto regret = [&](Rank from, Rank to) { return regret_before_[to] - regret_before_[from]; };
    std::int64_t owed = states_[state].owed - relaxation_.price[windows_[job].job] +
                        regret(states_[state].first_open, first_open);
    if (job < first_open) owed -= regret(job, job + 1);
    for (const Rank other : taken(state)) {
        if (other >= first_open) break;
        owed -= regret(other, other + 1);
    }
    return owed;
}

std::size_t TimeWindowBeam::step(Weight to_beat) {
    to_beat_ = std::min(to_beat_, to_beat);
    work_ = 500;
    if (layers_.empty()) return work_;
    auto node = layers_.extract(layers_.begin());
    layer_ = node.key();
    std::vector<Child>& children = node.mapped().children;
    keep_best(node.mapped(), kChildrenPerPlace * width_);
    std::sort(children.begin(), children.end(), [](const Child& a, const Child& b) {
        return std::tie(a.bound, a.parent, a.job) < std::tie(b.bound, b.parent, b.job);
    });
    std::size_t room = width_;
    for (const Child& child : children) {
        if (child.bound > (to_beat_ - 1) << relaxation_.shift) break;
        if (room == 0) {
            least_cut_ = std::min(least_cut_, child.bound);
            break;
        }
        work_ += 150 + 4 * machines_;
        if (!admit(child)) continue;
        --room;
        branch(static_cast<std::uint32_t>(states_.size() - 1));
    }
    return work_;
}

bool TimeWindowBeam::admit(const Child& child) {
    const State parent = states_[child.parent];
    const Window& window = windows_[child.job];
    const std::size_t first_clock = clocks_.size();
    clocks_.resize(first_clock + machines_);
    const std::span<Time> own = std::span(clocks_).subspan(first_clock);
    const auto before = clocks(child.parent);
    // Jobs are taken in the order of their starts, so no machine can use the time before this one's.
    const Time start = std::max(before.front(), window.release);
    std::size_t place = 0;
    for (; place + 1 < machines_ && before[place + 1] < start + window.length; ++place)
        own[place] = std::max(before[place + 1], start);
    own[place] = start + window.length;
    std::copy(before.begin() + static_cast<std::ptrdiff_t>(place) + 1, before.end(),
              own.begin() + static_cast<std::ptrdiff_t>(place) + 1);

    const Rank first_open = first_open_at(own.front(), parent.first_open);
    const std::size_t first_taken = taken_.size();
    for (std::size_t at = parent.taken_end - taken(child.parent).size(); at < parent.taken_end; ++at) {
        if (const Rank job = taken_[at]; job >= first_open) taken_.push_back(job);
    }
    if (child.job >= first_open)
        taken_.insert(std::upper_bound(taken_.begin() + static_cast<std::ptrdiff_t>(first_taken),
                                       taken_.end(), child.job),
                      child.job);
    const std::span<const Rank> own_taken = std::span(taken_).subspan(first_taken);
    std::uint64_t hash = 0;
    for (const Rank job : own_taken) hash = (hash + job + 1) * 0x9E37'79B9'7F4A'7C15U;
    work_ += 4 * own_taken.size();

    const Weight on_time = parent.on_time + problem_.weight[window.job];
    std::uint32_t& latest = latest_rival_.try_emplace(hash, kNone).first->second;
    for (std::uint32_t rival = latest, tried = 0; rival != kNone && tried < kMostRivals;
         rival = states_[rival].rival, ++tried) {
        work_ += 10;
        if (states_[rival].on_time < on_time ||
            !std::equal(own.begin(), own.end(), clocks(rival).begin(), std::greater_equal<>()))
            continue;
        if (const auto theirs = taken(rival);
            std::equal(theirs.begin(), theirs.end(), own_taken.begin(), own_taken.end())) {
            clocks_.resize(first_clock);
            taken_.resize(first_taken);
            return false;
        }
    }
    states_.push_back({child.parent, child.job, first_open, latest, taken_.size(), on_time,
                       owed_after(child.parent, child.job, first_open)});
    latest = static_cast<std::uint32_t>(states_.size() - 1);
    if (total_weight_ - on_time < to_beat_) {
        to_beat_ = total_weight_ - on_time;
        best_ = latest;
        improved_ = true;
    }
    return true;
}

void TimeWindowBeam::branch(std::uint32_t state) {
    const auto now = clocks(state);
    // No machine waits for a job while another would fit in before it.
    Time must_start_before = std::numeric_limits<Time>::max();
    candidates_.clear();
    const auto done = taken(state);
    auto next_done = done.begin();
    for (Rank job = states_[state].first_open; next_release_[job] < must_start_before; ++job) {
        work_ += 2;
        if (next_done != done.end() && *next_done == job) {
            ++next_done;
        } else if (const Window& window = windows_[job]; window.release < must_start_before) {
            must_start_before = std::min(
                must_start_before, std::max(now.front(), window.release) + std::max<Time>(window.length, 1));
            candidates_.push_back(job);
        }
    }
    Int128 others = 0;
    double time_used = 0;
    for (const Time clock : now.subspan(1)) {
        others += collectable(clock);
        time_used += static_cast<double>(clock);
    }
    for (const Rank job : candidates_) {
        const Window& window = windows_[job];
        const Time start = std::max(now.front(), window.release);
        if (start >= must_start_before) continue;
        const Time end = start + window.length;
        Int128 ahead = others + collectable(end);
        double used = time_used + static_cast<double>(end);
        for (std::size_t machine = 1; machine < machines_ && now[machine] < start; ++machine) {
            ahead += collectable(start) - collectable(now[machine]);
            used += static_cast<double>(start - now[machine]);
        }
        const Time first_free = machines_ > 1 ? std::min(end, std::max(now[1], start)) : end;
        const Int128 bound =
            owed_after(state, job, first_open_at(first_free, states_[state].first_open)) - ahead;
        work_ += 40;
        if (bound <= (to_beat_ - 1) << relaxation_.shift)
            offer({static_cast<std::int64_t>(std::max<Int128>(bound, -kNoneCut)), state, job}, used);
    }
    work_ += 6 * machines_;
}

void TimeWindowBeam::offer(const Child& child, double time_used) {
    constexpr double kLastLayer = 1e18;
    const auto number =
        std::max(static_cast<std::int64_t>(std::min(time_used / layer_ticks_, kLastLayer)), layer_ + 1);
    Layer& layer = layers_.try_emplace(number, Layer{{}, kNoneCut}).first->second;
    if (child.bound >= layer.worst_wanted) return;
    layer.children.push_back(child);
    if (layer.children.size() >= 2 * kChildrenPerPlace * width_) keep_best(layer, kChildrenPerPlace * width_);
}

void TimeWindowBeam::keep_best(Layer& layer, std::size_t count) {
    std::vector<Child>& children = layer.children;
    if (children.size() <= count) return;
    const auto first_cut = children.begin() + static_cast<std::ptrdiff_t>(count);
    std::nth_element(children.begin(), first_cut, children.end(), [](const Child& a, const Child& b) {
        return std::tie(a.bound, a.parent, a.job) < std::tie(b.bound, b.parent, b.job);
    });
    work_ += 20 * children.size();
    layer.worst_wanted = first_cut->bound;
    least_cut_ = std::min(least_cut_, first_cut->bound);
    children.resize(count);
}

Weight TimeWindowBeam::bound() const {
    if (!finished()) return 0;
    return least_cut_ == kNoneCut
               ? to_beat_
               : std::min(to_beat_, static_cast<Weight>(ceil_shift(least_cut_, relaxation_.shift)));
}

std::optional<Sequences> TimeWindowBeam::schedule() const {
    if (!improved_) return std::nullopt;
    std::vector<Rank> order;
    for (std::uint32_t state = best_; state != 0; state = states_[state].parent)
        order.push_back(states_[state].job);
    Sequences sequences(machines_);
    std::vector<Time> free(machines_);
    for (auto job = order.rbegin(); job != order.rend(); ++job) {
        const auto first = std::min_element(free.begin(), free.end());
        *first = std::max(*first, windows_[*job].release) + windows_[*job].length;
        sequences[static_cast<std::size_t>(first - free.begin())].push_back(windows_[*job].job);
    }
    for (auto& sequence : sequences) std::reverse(sequence.begin(), sequence.end());
    return sequences;
}

}  // namespace dfga
