#pragma once

#include <optional>
#include <vector>

#include "methods/sequencing/best_sequences.hpp"
#include "methods/sequencing/ruin.hpp"
#include "methods/sequencing/threshold.hpp"

namespace dfga {

/// The local search for a problem with side constraints. After each ruin it puts the jobs back, and some that
/// were tardy, where each adds the least set-up. Its guide is the tardy weight, plus a price on the time that
/// jobs and set-ups take.
class RuinRecreate {
public:
    /// `prices` are by job: what the time is worth that it takes to be on time. If empty, they are estimated.
    RuinRecreate(const Problem& problem, std::vector<double> prices, Random random);
    RuinRecreate(const RuinRecreate&) = delete;
    RuinRecreate& operator=(const RuinRecreate&) = delete;
    ~RuinRecreate() = default;

    /// Goes on from these sequences, in which jobs may be late.
    void load(const Sequences& start);
    /// One move. `heat` is the share of the worse results to accept.
    void iterate(double heat);

    /// Since the last load: the least cost, and of those the least set-up time.
    [[nodiscard]] const Sequences& best() const { return best_.sequences(); }
    [[nodiscard]] Weight best_cost() const { return best_totals_.cost; }
    /// So far, in rough nanoseconds.
    [[nodiscard]] std::size_t work() const { return work_ + timed_.work() + ruin_.work(); }

private:
    void estimate_prices();
    void take_costly_jobs(const Ruin::Seed& seed);
    void order_pool();
    /// Its rank is the time that the job would take there beyond its least length.
    [[nodiscard]] Place best_place(JobId job, Aim aim);
    void insert(JobId job, const Place& place);
    /// On time if it fits, and otherwise by its deadline if it has one.
    void place_somehow(JobId job);
    void recreate();
    void commit();

    const Problem& problem_;
    const SideConstraints& side_;
    bool prices_given_;
    std::vector<double> prices_;
    TimedSequences timed_;
    Random random_;
    Ruin ruin_{timed_, random_};
    double mean_length_;
    /// The weight that a tick is worth.
    double time_price_ = 0;
    Threshold threshold_;

    /// The jobs to put back.
    std::vector<JobId> pool_;
    std::vector<std::pair<double, JobId>> keyed_;
    /// In this move, what a tick of idle time counts in a place's rank, and a tick of room to spare.
    double idle_share_ = 0;
    double room_share_ = 0;

    BestSequences best_;
    TimedSequences::Totals best_totals_;
    std::size_t work_ = 0;
};

}  // namespace dfga
