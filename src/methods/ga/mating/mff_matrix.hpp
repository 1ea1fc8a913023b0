#pragma once

#include "methods/ga/lineages.hpp"
#include "methods/ga/mating/ranked_couples.hpp"
#include "methods/kernels/mff_table.hpp"

namespace dfga {

/// The mating fitness of every two lineages. With a limit on mates even the worst couple may be needed, so no
/// shortlist would do.
class MffMatrix {
public:
    MffMatrix(const Lineages& lineages, std::size_t population, std::size_t most_mates)
        : lineages_(lineages),
          population_(population),
          values_(population * population),
          lineage_of_(population),
          ranked_(population, most_mates) {}

    /// Threads may set different pairs at once.
    void set(Lineage a, Lineage b, double value) {
        values_[a * population_ + b] = values_[b * population_ + a] = value;
    }

    std::size_t choose(std::span<Couple> couples) {
        for (const Lineage lineage : lineages_.living()) {
            for (const Rank rank : lineages_.members(lineage)) lineage_of_[rank] = lineage;
        }
        const auto values_of = [&](Rank rank) {
            return [row = &values_[lineage_of_[rank] * population_],
                    lineage_of = lineage_of_.data()](Rank partner) { return row[lineage_of[partner]]; };
        };
        return ranked_.choose(population_, values_of, couples);
    }

private:
    const Lineages& lineages_;
    std::size_t population_;
    Buffer<double> values_;
    /// By rank.
    std::vector<Lineage> lineage_of_;
    RankedCouples ranked_;
};

}  // namespace dfga
