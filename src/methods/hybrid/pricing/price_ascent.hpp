#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// The unit in which a job's price moves. A dear job's has further to go.
float price_scale(float price, float mean_price, float mean_weight);

/// The search for the prices on the jobs that give the best Lagrangian bound: a subgradient method with
/// momentum, whose steps shrink to nothing. A longer ascent starts with bolder steps, and ends nearer the
/// optimum. The caller evaluates each trial, and keeps the best.
class PriceAscent {
public:
    /// What the machines made of a trial. The spans are by job, and only the `priced` jobs count.
    struct Demand {
        std::span<const JobId> priced;
        /// 1 less the number of machines that took the job.
        std::span<const float> lack;
        /// The most that its price may be.
        std::span<const float> ceiling;
        /// In the units of the prices.
        float mean_weight;
        /// Whether the sum of the prices is to stay as it is.
        bool keeps_sum = false;
        /// Shortens the step, where many machines make one choice and the lack is noisy.
        float caution = 1;
    };

    void begin(const std::vector<float>& prices, std::size_t steps);
    [[nodiscard]] bool running() const { return step_ < steps_; }
    /// The next prices to evaluate. Now and then they are the mean of recent ones, which is better than the
    /// last.
    const std::vector<float>& next_trial();
    /// Whether the last trial's demand is to be passed to move().
    [[nodiscard]] bool wants_demand() const;
    void move(const Demand& demand);
    /// The last trial's share in an average over recent ones.
    [[nodiscard]] float recent_share() const;

private:
    std::vector<float> current_;
    std::vector<float> mean_;
    std::vector<float> momentum_;
    /// In mean prices.
    float stride_ = 0;
    std::size_t steps_ = 0;
    std::size_t step_ = 0;
};

}  // namespace dfga
