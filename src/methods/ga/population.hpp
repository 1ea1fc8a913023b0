#pragma once

#include <limits>
#include <vector>

#include "methods/ga/lineages.hpp"
#include "methods/ga/segment_pool.hpp"
#include "runtime/buffer.hpp"

namespace dfga {

/// The fitness of a place that holds no chromosome.
inline constexpr Weight kVacant = std::numeric_limits<Weight>::max();

/// Chromosomes as a structure of arrays. Rows never move: only the pointers to them do.
struct Cohort {
    explicit Cohort(std::size_t size)
        : rows(size), fitness(size, kVacant), lineage(size, kNewLineage), birth(size) {}

    [[nodiscard]] std::size_t size() const { return rows.size(); }

    void copy(std::size_t to, const Cohort& source, std::size_t from, std::uint64_t born) {
        rows[to] = source.rows[from];
        fitness[to] = source.fitness[from];
        lineage[to] = source.lineage[from];
        birth[to] = born;
    }
    /// Moves the members in [first, last) so many places on.
    void shift(std::size_t first, std::size_t last, std::size_t places);

    /// Rows of segment numbers.
    std::vector<SegmentId*> rows;
    std::vector<Weight> fitness;
    std::vector<Lineage> lineage;
    /// For each parent, a number that no other has had.
    std::vector<std::uint64_t> birth;
};

/// The parents by rank, room for their children, and survival.
class Population {
public:
    Population(std::size_t row_length, std::size_t parents, std::size_t children);
    static double bytes(std::size_t row_length, double chromosomes);

    Cohort& parents() { return parents_; }
    [[nodiscard]] const Cohort& parents() const { return parents_; }
    Cohort& children() { return children_; }

    /// Ranks the first parents, which were written in order of birth.
    void rank_founders();
    /// The best of the parents and of the first `born` children become the parents. Ties go to the newest.
    /// Returns how many children did.
    std::size_t survive(std::size_t born);

private:
    /// Lists those that are no worse than `worst`: best first, then newest first. Returns how many.
    std::size_t list_contenders(std::span<const Weight> members, Weight worst);

    Buffer<SegmentId> rows_;
    Cohort parents_;
    Cohort children_;
    std::vector<std::uint32_t> contenders_;
    std::vector<std::uint32_t> unsorted_;
    std::vector<std::uint32_t> counts_;
    std::vector<SegmentId*> freed_;
    std::uint64_t births_ = 0;
};

}  // namespace dfga
