#pragma once

#include <optional>

#include "hybrid/shop.hpp"
#include "runtime/stop_rule.hpp"
#include "support/random.hpp"

namespace dfga {

/// How one search behaves. No single choice suits every instance, so children differ in it.
struct Temperament {
    /// The share of moves that begin with a job that is late, or ahead of one. Only those may go uphill.
    double focus = 0.6;
    /// In mean processing times of overrun.
    double temperature = 0.001;
    /// The share of the gap to the bound that one success should close, beyond the least possible step.
    double ambition = 0;
};

/// The local search. Counts of tardy jobs form wide plateaus, so it takes on more than it has ever finished
/// on time, and anneals the overrun away. Each success is a better schedule, and it then takes on more.
class Annealer {
public:
    Annealer(const Landscape& landscape, Shop& shop, const Temperament& temperament, Random& random);

    struct Goal {
        /// Only a schedule of less tardy weight is a success.
        Weight to_beat;
        /// A schedule of this tardy weight ends the search.
        Weight bound;
    };

    /// Returns the last success, if any. The shop is left at the attempt after it.
    std::optional<Sequences> run(Goal goal, std::size_t moves, const StopRule& stop);

    [[nodiscard]] std::size_t moves_tried() const { return moves_tried_; }

private:
    void aim(Weight to_beat, Weight bound);
    void take_on_more();
    void try_move();
    JobId pick_job();
    /// From 0 to 2^bits - 1, each power of two about as likely as the next.
    std::size_t distance(int bits);
    /// A place nearby. It may lie off either end, and is then too large.
    std::size_t step_from(std::size_t place, int bits);
    JobId neighbour(const Lineup& lineup, JobId job, int bits);
    bool accept(double rise);

    void try_exchange(JobId one, JobId other);
    void try_replace(JobId placed, JobId tardy);
    void try_relocate(JobId job, JobId near);
    void try_tails_after(JobId one, JobId other);
    void try_tails_from(JobId one, JobId other);
    void try_tails(MachineId one, std::size_t place, MachineId other, std::size_t other_place);
    [[nodiscard]] bool on_two_machines(JobId one, JobId other) const;

    const Landscape& landscape_;
    const Problem& problem_;
    Shop& shop_;
    Temperament temperament_;
    Random& random_;
    /// Moves give up no more weight than this.
    Weight target_ = 0;
    double longest_step_ = 0;
    std::size_t moves_tried_ = 0;
    /// Jobs of about one machine round: how far off in due-date order a partner may be.
    int round_bits_;
    /// In ticks, for the move in hand.
    double temperature_ = 0;
};

}  // namespace dfga
