#include "methods/hybrid/exact/due_date_beam.hpp"

#include <functional>
#include <limits>
#include <numeric>
#include <tuple>

#include "methods/hybrid/tuning.hpp"
#include "runtime/buffer.hpp"

namespace dfga {
namespace {

using namespace tuning::due_date_beam;

/// Equal states get equal sums of these, and different ones fall in an arbitrary order.
std::uint64_t scramble(Time limit) {
    const std::uint64_t word = static_cast<std::uint64_t>(limit) * 0x9E37'79B9'7F4A'7C15U;
    return (word ^ (word >> 32U)) * 0xBF58'476D'1CE4'E5B9U;
}

}  // namespace

DueDateBeam::DueDateBeam(const Problem& problem, const Relaxation& relaxation, std::size_t width,
                         std::vector<bool> easy)
    : problem_(problem),
      relaxation_(relaxation),
      full_width_(width),
      easy_(std::move(easy)),
      machines_(problem.machines),
      reach_(1, 0),
      shortest_(1, std::numeric_limits<Time>::max()),
      undecided_(problem.size()),
      prices_left_(std::accumulate(relaxation.price.begin(), relaxation.price.end(), std::int64_t{0})),
      least_cut_(kNoneCut),
      costs_(1),
      parts_(machines_),
      strata_(kStrata) {
    for (JobId job = 0; job < problem.size(); ++job) {
        reach_.push_back(std::min(reach_.back() + problem.processing[job], problem.due[job]));
        shortest_.push_back(std::min(shortest_.back(), problem.processing[job]));
    }
    limits_.assign(machines_, reach_.back());
}

std::size_t DueDateBeam::step(Weight to_beat) {
    to_beat_ = to_beat;
    prices_left_ -= relaxation_.price[--undecided_];
    width_ = !easy_.empty() && easy_[undecided_] ? ceil_div(full_width_, kNarrowing) : full_width_;
    children_.clear();
    for (std::uint32_t parent = 0; parent < costs_.size(); ++parent) branch(parent);
    const std::size_t work = 25 * costs_.size() * machines_ + 100 * children_.size() + 200;
    stuck_ = children_.empty();
    least_kept_ = kNoneCut;
    if (!stuck_) select();
    return work;
}

DueDateBeam::Sums DueDateBeam::sums_of(Time limit) const {
    limit = usable(undecided_, limit);
    return {relaxation_.collectable(undecided_, limit), static_cast<std::uint64_t>(limit), scramble(limit)};
}

void DueDateBeam::branch(std::uint32_t parent) {
    const Time* const limits = &limits_[parent * machines_];
    Sums all = {0, 0, 0};
    for (std::size_t place = 0; place < machines_; ++place) {
        const Sums part = parts_[place] = sums_of(limits[place]);
        all = {all.collectable + part.collectable, all.room + part.room, all.hash + part.hash};
    }
    const auto offer = [&](std::uint32_t place, Weight cost, const Sums& sums) {
        const Int128 bound = (cost << relaxation_.shift) + prices_left_ - sums.collectable;
        if (cost >= to_beat_ || bound > (to_beat_ - 1) << relaxation_.shift) return;
        children_.push_back({static_cast<std::int64_t>(std::max<Int128>(bound, -kNoneCut)),
                             cost,
                             sums.room,
                             sums.hash,
                             {parent, place}});
    };
    const Time length = problem_.processing[undecided_];
    offer(kTardy, costs_[parent] + problem_.weight[undecided_], all);
    for (std::uint32_t place = 0; place < machines_; ++place) {
        if (limits[place] < length || (place > 0 && limits[place] == limits[place - 1])) continue;
        const Sums& old = parts_[place];
        const Sums now = sums_of(limits[place] - length);
        offer(place, costs_[parent],
              {all.collectable - old.collectable + now.collectable, all.room - old.room + now.room,
               all.hash - old.hash + now.hash});
    }
}

// The bound cannot tell which of the nearly free choices between one more job and more room will pay,
// so the leading tardy weights each keep a share of the beam.
DueDateBeam::Stratum* DueDateBeam::stratum_of(Weight cost) {
    for (std::size_t at = 0; at < strata_used_; ++at) {
        if (strata_[at].cost == cost) return &strata_[at];
    }
    if (strata_used_ == kStrata) return nullptr;
    Stratum& stratum = strata_[strata_used_++];
    stratum.cost = cost;
    stratum.quota = strata_used_ <= kStrataWithQuota ? width_ / strata_used_ : 0;
    stratum.states.clear();
    return &stratum;
}

void DueDateBeam::select() {
    std::sort(children_.begin(), children_.end(), [&](const Child& a, const Child& b) {
        return std::tie(a.bound, a.cost, b.room, a.hash, a.link.parent, a.link.place) <
               std::tie(b.bound, b.cost, a.room, b.hash, b.link.parent, b.link.place);
    });
    next_limits_.clear();
    costs_.clear();
    links_.emplace_back();
    strata_used_ = 0;
    least_kept_ = children_.front().bound;
    for (std::size_t at = 0; at < children_.size(); ++at) {
        const Child& child = children_[at];
        // Parents come in no order, and a wide layer does not fit the cache.
        __builtin_prefetch(
            &limits_[children_[std::min(at + kLookAhead, children_.size() - 1)].link.parent * machines_]);
        Stratum* const stratum = stratum_of(child.cost);
        const bool room_left =
            costs_.size() < width_ || (stratum != nullptr && stratum->states.size() < stratum->quota);
        if (!room_left && child.bound >= least_cut_) continue;
        if (!admit(child, stratum, room_left)) least_cut_ = child.bound;
    }
    links_.back().shrink_to_fit();
    std::swap(limits_, next_limits_);
}

bool DueDateBeam::admit(const Child& child, Stratum* stratum, bool room_left) {
    const auto state = static_cast<std::uint32_t>(costs_.size());
    next_limits_.resize((state + std::size_t{1}) * machines_);
    Time* const own = &next_limits_[state * machines_];
    for (std::size_t place = 0; place < machines_; ++place) {
        const Time taken = place == child.link.place ? problem_.processing[undecided_] : 0;
        const Time limit = usable(undecided_, limits_[child.link.parent * machines_ + place] - taken);
        std::size_t at = place;
        for (; at > 0 && limit < own[at - 1]; --at) own[at] = own[at - 1];
        own[at] = limit;
    }
    const auto covers = [&](std::uint32_t rival) {
        return std::equal(own, own + machines_, &next_limits_[rival * machines_], std::less_equal<>());
    };
    if (state > 0 && costs_.back() <= child.cost && covers(state - 1)) return true;
    if (stratum != nullptr) {
        const std::size_t rivals = std::min<std::size_t>(stratum->states.size(), kRivals);
        if (std::any_of(stratum->states.begin(),
                        stratum->states.begin() + static_cast<std::ptrdiff_t>(rivals), covers))
            return true;
    }
    if (!room_left) return false;
    if (stratum != nullptr) stratum->states.push_back(state);
    costs_.push_back(child.cost);
    links_.back().push_back(child.link);
    return true;
}

std::optional<Sequences> DueDateBeam::schedule() const {
    std::vector<std::uint32_t> places(problem_.size());
    const std::size_t decided_from = problem_.size() - links_.size();
    for (std::size_t job = decided_from, state = 0; job < problem_.size(); ++job) {
        const Link& link = links_[problem_.size() - 1 - job][state];
        places[job] = link.place;
        state = link.parent;
    }
    Sequences sequences(machines_);
    std::vector<std::pair<Time, std::size_t>> by_limit(machines_);
    for (std::size_t machine = 0; machine < machines_; ++machine)
        by_limit[machine] = {reach_.back(), machine};
    for (auto job = static_cast<JobId>(problem_.size()); job-- > 0;) {
        if (job < decided_from) {
            const bool pays = relaxation_.price[job] < problem_.weight[job] << relaxation_.shift;
            places[job] = pays ? static_cast<std::uint32_t>(machines_ - 1) : kTardy;
        }
        if (places[job] != kTardy) {
            by_limit[places[job]].first -= problem_.processing[job];
            sequences[by_limit[places[job]].second].push_back(job);
        }
        for (auto& [limit, machine] : by_limit)
            limit = job < decided_from ? std::min(limit, reach_[job]) : usable(job, limit);
        std::sort(by_limit.begin(), by_limit.end());
    }
    for (auto& sequence : sequences) std::reverse(sequence.begin(), sequence.end());
    return sequences;
}

Weight DueDateBeam::bound() const {
    const std::int64_t least = std::min(least_cut_, least_kept_);
    return least == kNoneCut ? to_beat_
                             : std::min(to_beat_, static_cast<Weight>(ceil_shift(least, relaxation_.shift)));
}

}  // namespace dfga
