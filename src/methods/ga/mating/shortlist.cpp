#include "methods/ga/mating/shortlist.hpp"

#include <algorithm>

namespace dfga {

Shortlist::Shortlist(const Lineages& lineages, std::size_t capacity)
    : lineages_(lineages), capacity_(capacity) {
    matches_.reserve(2 * capacity);
}

void Shortlist::reset(double floor) {
    matches_.clear();
    least_ = floor_ = floor;
}

void Shortlist::offer(const Match& match) {
    if (!wants(match.value)) return;
    matches_.push_back(match);
    if (matches_.size() < 2 * capacity_) return;
    std::nth_element(matches_.begin(), matches_.begin() + static_cast<std::ptrdiff_t>(capacity_),
                     matches_.end(), [&](const Match& x, const Match& y) {
                         return x.value != y.value ? x.value > y.value : first_couple(x) < first_couple(y);
                     });
    cut(capacity_);
}

void Shortlist::absorb(const Shortlist& other) {
    floor_ = std::max(floor_, other.floor_);
    for (const Match& match : other.matches_) offer(match);
}

std::size_t Shortlist::renew() {
    least_ = floor_;
    std::erase_if(matches_, [&](const Match& match) {
        return match.a == match.b || !lineages_.lasted(match.a) || !lineages_.lasted(match.b) ||
               !wants(match.value);
    });
    std::size_t couples = 0;
    for (const Match& match : matches_) couples += lineages_.size(match.a) * lineages_.size(match.b);
    return couples;
}

void Shortlist::sort() {
    std::sort(matches_.begin(), matches_.end(),
              [](const Match& x, const Match& y) { return x.value > y.value; });
}

void Shortlist::cut(std::size_t position) {
    if (position >= matches_.size()) return;
    floor_ = std::max(floor_, matches_[position].value);
    matches_.resize(position);
}

Couple Shortlist::first_couple(const Match& match) const {
    const Rank one = lineages_.members(match.a)[0];
    const Rank other = lineages_.members(match.b)[match.a == match.b ? 1 : 0];
    return {std::min(one, other), std::max(one, other)};
}

}  // namespace dfga
