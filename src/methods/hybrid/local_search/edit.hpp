#pragma once

#include <cstdint>
#include <span>

#include "model/problem.hpp"

namespace dfga {

/// Takes `out` off a machine and puts `in` on it. Either may be kNoJob, and both may be one job.
struct Edit {
    JobId out = kNoJob;
    JobId in = kNoJob;
};

/// An edit as a machine has evaluated it. It holds until that machine changes.
struct EvaluatedEdit {
    Edit edit;
    /// What it adds to the machine's time warp.
    Time rise = 0;
    /// Both places count the machine's jobs as they are: `in` goes before the job at `in_place`.
    std::uint32_t out_place = 0;
    std::uint32_t in_place = 0;
    /// Whether the two jobs were so far apart that their rises were simply added.
    bool estimated = false;
};

/// The places from `first` up to `last` on a machine.
struct Segment {
    std::size_t first;
    std::size_t last;
};

/// Puts the jobs in the segment's place.
inline void replace_segment(std::vector<JobId>& all, Segment segment, std::span<const JobId> jobs) {
    const auto at = [&](std::size_t place) { return all.begin() + static_cast<std::ptrdiff_t>(place); };
    all.insert(all.erase(at(segment.first), at(segment.last)), jobs.begin(), jobs.end());
}

/// Carries an edit out on an array with an element for each job. Returns the first place that changed.
template <class Element>
std::size_t splice(std::vector<Element>& elements, const EvaluatedEdit& evaluated, const Element& in) {
    const auto at = [&](std::size_t place) { return elements.begin() + static_cast<std::ptrdiff_t>(place); };
    const std::size_t out = evaluated.out_place;
    const std::size_t place = evaluated.in_place;
    if (evaluated.edit.in == kNoJob) {
        elements.erase(at(out));
        return out;
    }
    if (evaluated.edit.out == kNoJob) {
        elements.insert(at(place), in);
    } else if (place <= out) {
        std::move_backward(at(place), at(out), at(out + 1));
        elements[place] = in;
    } else {
        std::move(at(out + 1), at(place), at(out));
        elements[place - 1] = in;
        return out;
    }
    return place;
}

template <class Element>
void swap_tails(std::vector<Element>& one, std::size_t place, std::vector<Element>& other,
                std::size_t other_place) {
    const auto theirs = static_cast<std::ptrdiff_t>(other_place);
    const auto their_end = std::ssize(other);
    other.insert(other.end(), one.begin() + static_cast<std::ptrdiff_t>(place), one.end());
    one.resize(place);
    one.insert(one.end(), other.begin() + theirs, other.begin() + their_end);
    other.erase(other.begin() + theirs, other.begin() + their_end);
}

}  // namespace dfga
