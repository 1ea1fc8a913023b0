#include "methods/sequencing/limit_order.hpp"

#include <algorithm>
#include <limits>

namespace dfga {

LimitOrder::LimitOrder(Time ready, std::vector<Entry> entries) : ready_(ready), entries_(std::move(entries)) {
    std::sort(entries_.begin(), entries_.end());
    retime();
}

void LimitOrder::Place::run(const Entry& entry) {
    const Time end = std::max(clock, entry.release) + entry.length;
    clock = std::min(end, entry.limit);
    warp_before += end - clock;
}

Time LimitOrder::Place::warp_joined_to(const Place& rest) const {
    return warp_before + rest.warp_after + std::max<Time>(clock - rest.latest, 0);
}

std::size_t LimitOrder::place_of(const Entry& entry) const {
    return static_cast<std::size_t>(std::lower_bound(entries_.begin(), entries_.end(), entry) -
                                    entries_.begin());
}

void LimitOrder::retime() {
    places_.resize(entries_.size() + 1);
    Place place = {ready_, 0, std::numeric_limits<Time>::max(), 0};
    for (std::size_t at = 0; at < entries_.size(); ++at) {
        places_[at] = place;
        place.run(entries_[at]);
    }
    places_.back() = place;
    for (std::size_t at = entries_.size(); at-- > 0;) {
        const Time start = std::min(places_[at + 1].latest, entries_[at].limit) - entries_[at].length;
        places_[at].latest = std::max(start, entries_[at].release);
        places_[at].warp_after = places_[at + 1].warp_after + places_[at].latest - start;
    }
}

Time LimitOrder::warp_after(std::span<const Entry> out, std::span<const Entry> in, std::size_t& work) const {
    const std::size_t first = place_of(out.empty() || (!in.empty() && in[0] < out[0]) ? in[0] : out[0]);
    std::size_t at = first;
    Place place = places_[at];
    while (!out.empty() || !in.empty()) {
        const bool enters = out.empty() || (!in.empty() && in[0] < out[0]);
        std::span<const Entry>& next = enters ? in : out;
        for (; at < entries_.size() && entries_[at] < next[0]; ++at) place.run(entries_[at]);
        if (enters) {
            place.run(in[0]);
        } else {
            ++at;
        }
        next = next.subspan(1);
    }
    work += at - first;
    return place.warp_joined_to(places_[at]);
}

void LimitOrder::change(std::span<const Entry> out, std::span<const Entry> in) {
    for (const Entry& entry : out) entries_.erase(std::lower_bound(entries_.begin(), entries_.end(), entry));
    for (const Entry& entry : in)
        entries_.insert(std::lower_bound(entries_.begin(), entries_.end(), entry), entry);
    retime();
}

Time LimitOrder::warp_with_tail(const Entry& cut, const LimitOrder& other) const {
    return places_[place_of(cut)].warp_joined_to(other.places_[other.place_of(cut)]);
}

void LimitOrder::exchange_tails(const Entry& cut, LimitOrder& other) {
    const auto own = std::lower_bound(entries_.begin(), entries_.end(), cut);
    const auto theirs = std::lower_bound(other.entries_.begin(), other.entries_.end(), cut);
    const std::vector<Entry> tail(own, entries_.end());
    entries_.erase(own, entries_.end());
    entries_.insert(entries_.end(), theirs, other.entries_.end());
    other.entries_.erase(theirs, other.entries_.end());
    other.entries_.insert(other.entries_.end(), tail.begin(), tail.end());
    retime();
    other.retime();
}

}  // namespace dfga
