#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace dfga {

/// Union-find. A set is known by its least member.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t members) : parent_(members) {
        std::iota(parent_.begin(), parent_.end(), 0);
    }

    std::uint32_t find(std::uint32_t member) {
        while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
        return member;
    }

    void join(std::uint32_t one, std::uint32_t other) {
        one = find(one);
        other = find(other);
        parent_[std::max(one, other)] = std::min(one, other);
    }

private:
    std::vector<std::uint32_t> parent_;
};

}  // namespace dfga
