#pragma once

#include <span>
#include <utility>

#include "methods/ga/mating/couple.hpp"

namespace dfga {

/// Walks in ascending order through the couples drawn from two lineages, or from one.
class CoupleCursor {
public:
    /// Both lists are ascending. They are the same list or have no rank in common, and give at least one
    /// couple.
    CoupleCursor(std::span<const Rank> a, std::span<const Rank> b)
        : leaders_(a), partners_(b), one_lineage_(a.data() == b.data()) {
        settle();
    }

    [[nodiscard]] Couple couple() const { return {leaders_.front(), partners_[partner_]}; }

    /// Returns false after the last couple.
    bool advance() {
        if (++partner_ < partners_.size()) return true;
        leaders_ = leaders_.subspan(1);
        return settle();
    }

private:
    /// Makes the lowest rank left the leader. Its partners are then all that is left of the other list.
    bool settle() {
        partner_ = 0;
        if (leaders_.empty()) return false;
        if (one_lineage_) {
            partners_ = leaders_.subspan(1);
        } else if (partners_.front() < leaders_.front()) {
            std::swap(leaders_, partners_);
        }
        return !partners_.empty();
    }

    std::span<const Rank> leaders_;
    std::span<const Rank> partners_;
    std::size_t partner_ = 0;
    bool one_lineage_;
};

}  // namespace dfga
