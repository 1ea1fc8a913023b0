#pragma once

#include "methods/sequencing/best_sequences.hpp"
#include "methods/sequencing/ruin.hpp"
#include "methods/sequencing/threshold.hpp"
#include "methods/tardiness/effort.hpp"
#include "methods/tardiness/merit.hpp"

namespace dfga {

/// Ruin and recreate on a schedule of all jobs, for a better Merit. It never accepts a higher cost.
class Arranger {
public:
    /// The problem has side constraints, if only some that bind nothing. `homes` are by job, or empty.
    Arranger(const Problem& problem, std::span<const Home> homes, const Sequences& start);
    Arranger(const Arranger&) = delete;
    Arranger& operator=(const Arranger&) = delete;
    ~Arranger() = default;

    /// Places the jobs that the start lacks and moves no other, for no longer than that work.
    void add_missing_jobs(std::size_t work);
    void search(Effort effort);

    /// It lacks the jobs that are broken or were never placed.
    [[nodiscard]] const Sequences& best() const { return best_.sequences(); }

private:
    [[nodiscard]] std::size_t work() const { return work_ + timed_.work() + ruin_.work(); }
    [[nodiscard]] Merit merit_on(std::size_t machine) const;
    [[nodiscard]] Ruin::Seed draw_seed();
    /// From its machine in the earlier plan.
    [[nodiscard]] bool is_away(JobId job) const;
    void remove_chain_home(JobId job);
    void order_pool(JobId seed);
    /// The jobs that it would pass, or that would pass it, against the earlier plan.
    [[nodiscard]] int overtakings(const Opening& fit) const;
    [[nodiscard]] Place best_place(JobId job, Aim aim);
    /// On time if it fits. Returns whether it found any place.
    bool place(JobId job);
    /// Ends the trial.
    void judge(double heat);

    const Problem& problem_;
    const SideConstraints& side_;
    std::span<const Home> homes_;
    std::vector<double> no_prices_;
    TimedSequences timed_;
    Random random_ = {0, Stream::search};
    Ruin ruin_{timed_, random_};
    /// In the guide, which counts in weighted ticks of tardiness: what a tick of set-up costs, and a move.
    double setup_price_;
    double move_price_;
    Threshold threshold_;

    std::vector<Merit> by_machine_;
    Merit merit_;
    Merit best_merit_;
    BestSequences best_;

    std::vector<JobId> pool_;
    std::vector<std::pair<double, JobId>> keyed_;
    /// By job, as of the last commit.
    std::vector<bool> tardy_;
    std::size_t work_ = 0;
};

}  // namespace dfga
