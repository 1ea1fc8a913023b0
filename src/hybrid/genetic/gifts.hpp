// The mating fitness `gift`: what two parents can give each other. A machine wastes the price of its time,
// less the costs of the jobs that it finishes on time. It is a gift to a partner that wastes more on the same
// jobs. A schedule's machines share no jobs, so their gifts add up.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ga/couple.hpp"
#include "kernels/kernels.hpp"
#include "model/problem.hpp"

namespace dfga {

/// In steps so fine that the sum over all jobs just fits a word.
struct Waste {
    /// `costs` are the jobs', and `machine_price` is of one machine's whole time.
    Waste(const Problem& problem, const Sequences& sequences, const std::vector<double>& costs,
          double machine_price);

    /// What the numbered machine of those sequences would save the partner. It may be negative.
    [[nodiscard]] std::int32_t gift(const Sequences& sequences, std::size_t machine,
                                    const Waste& partner) const;

    std::vector<std::int32_t> of_machine;
    /// Its share of its machine's or, if it is on none, its weight less its cost.
    std::vector<std::int32_t> of_job;
};

/// Row by row: all that each schedule could give to each.
std::vector<std::int32_t> gift_table(std::span<const Sequences* const> schedules,
                                     std::span<const Waste> wastes, const Kernels& kernels);

/// The couples that can give each other most, best first.
std::vector<Couple> most_giving(const std::vector<std::int32_t>& table, std::size_t members,
                                std::size_t count);

}  // namespace dfga
