#pragma once

#include <cstdint>
#include <vector>

#include "dfga/instance.hpp"
#include "support/names.hpp"

namespace dfga {

enum class Family {
    paper,          ///< p ~ U[1, 10] and d = p * U[1, 7], to four places.
    tardiness,      ///< Whole p ~ U[1, 100] and d ~ (total p / m) * U[1 - T - R/2, 1 - T + R/2].
    release,        ///< Whole p ~ U[1, 100], r ~ U[0, spread * n / m] and d = r + p + U[0, slack].
    correlated,     ///< The times of `tardiness`, with w = p + 20 - U[0, noise].
    few_due_dates,  ///< Whole p ~ U[200, 900], w = p + U[0, 200], and K evenly spaced due dates.
    shop,       ///< Log-normal minutes, due at the ends of days, with 30% too much work and busy machines.
    eligible,   ///< `shop`, where each job is one of 3m products, and each product has up to half of the
                ///< machines.
    unrelated,  ///< Whole p ~ U[1, 100] on each machine, and the due dates of `tardiness` by each job's
                ///< least.
    setups,     ///< Log-normal minutes in families, three to a tool, that would nearly fit without set-ups.
    deadlines,  ///< The times of `tardiness`, where each job has a hard deadline that some schedule keeps.
};

constexpr bool is_shop(Family family) {
    return family == Family::shop || family == Family::eligible || family == Family::setups;
}

/// The weights of `shop`, `eligible` and `setups`: all 1; a class of 1, 3 or 10; or a value of p *
/// U[0.8, 2.5].
enum class ShopWeights { unit, by_class, value };

template <>
inline constexpr std::array kNames<Family> = {"paper",         "tardiness", "release",  "correlated",
                                              "few-due-dates", "shop",      "eligible", "unrelated",
                                              "setups",        "deadlines"};
template <>
inline constexpr std::array kNames<ShopWeights> = {"unit", "class", "value"};

struct GeneratorOptions {
    Family family = Family::paper;
    double tardiness_factor = 0.6;
    double due_date_range = 0.4;
    /// Weights are whole numbers from 1 to this.
    std::int64_t max_weight = 1;
    double spread = 20;
    std::int64_t slack = 400;
    std::int64_t weight_noise = 0;
    std::int64_t due_dates = 4;
    ShopWeights weights = ShopWeights::unit;
    /// The share of jobs whose material arrives in the six days before they are due.
    double waiting = 0.3;

    bool operator==(const GeneratorOptions&) const = default;
};

/// Throws InputError for values out of range.
void validate(const GeneratorOptions& options);

/// `machines` matters to all families but the paper's.
std::vector<Job> generate_jobs(std::int64_t jobs, std::int64_t machines, std::uint64_t seed,
                               const GeneratorOptions& options = {});

/// When each machine becomes free. Empty but for `shop` and `eligible`.
std::vector<Decimal> generate_machine_ready(std::int64_t machines, std::uint64_t seed,
                                            const GeneratorOptions& options);

/// Empty but for `setups`.
Setups generate_setups(std::int64_t machines, std::uint64_t seed, const GeneratorOptions& options);

/// The jobs on those machines.
Instance generate_instance(std::int64_t jobs, std::int64_t machines, std::uint64_t seed,
                           const GeneratorOptions& options = {});

}  // namespace dfga
