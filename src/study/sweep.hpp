#pragma once

#include <atomic>
#include <functional>
#include <list>
#include <map>
#include <set>

#include "methods/ga/user_operators.hpp"
#include "runtime/stop_rule.hpp"
#include "study/folder.hpp"

namespace dfga {

struct SweepProgress {
    /// The runs of this shard. `done` includes what was there before.
    std::uint64_t runs = 0;
    std::uint64_t done = 0;
    std::uint64_t failed = 0;
    /// The estimated cost of what was left at the start, and of the part of it done since, in runs that
    /// have ended or are under way.
    double cost = 0;
    double cost_done = 0;
    double seconds = 0;
    std::uint64_t running = 0;
    /// Runs of variants whose command or functions this call has not supplied.
    std::uint64_t withheld = 0;
    /// Whether the costs can tell the time that is left.
    bool foreseeable = true;
};

/// The work that is left, on one core, by how well it can be foreseen.
struct Forecast {
    /// The time of the runs with a fixed amount of work.
    double seconds = 0;
    /// Runs that may end at any time up to their limits, and the sum of those.
    std::uint64_t limited_runs = 0;
    double limits = 0;
    std::uint64_t unlimited_runs = 0;
};

/// By the name of a variant that this call gives: its functions, if it has any. A command is run only if its
/// variant is here.
using Supplied = std::map<std::string, UserFunctions>;

/// One shard's share of a plan, less the runs that its folder already holds.
class Sweep {
public:
    struct Control {
        int threads = 1;
        Simd simd = Simd::automatic;
        const std::atomic<bool>* cancel = nullptr;
        /// Each is called by one thread at a time; the first after each run, and ten times a second.
        std::function<void(const SweepProgress&)> on_progress;
        std::function<void(const Run&, const std::string& reason)> on_failure;
    };

    /// For run(), the folder must have adopted the grid.
    Sweep(const Grid& grid, const SweepFolder& folder, Shard shard, Supplied supplied = {});

    [[nodiscard]] const SweepProgress& progress() const { return progress_; }
    [[nodiscard]] const Forecast& forecast() const { return forecast_; }
    /// The names of the variants that have such runs.
    [[nodiscard]] const std::set<std::string>& withheld() const { return withheld_; }
    [[nodiscard]] const Warnings& warnings() const { return warnings_; }

    /// Runs until done or cancelled. A run that fails is reported, and the others go on; a failed write
    /// throws.
    void run(const Control& control);

private:
    struct Running {
        /// By the nearer of its limits. A proof may end it sooner.
        [[nodiscard]] double share_done() const;

        double cost = 0;
        std::optional<double> seconds;
        std::int64_t generations = 0;
        StopRule clock;
        std::atomic<std::int64_t> generation = 0;
        EvaluationCounts evaluations;
    };

    [[nodiscard]] bool stored(std::uint64_t run) const { return run < stored_.size() && stored_[run]; }
    [[nodiscard]] bool can_run(const Variant& variant) const {
        return variant.code.empty() || supplied_.contains(variant.base);
    }
    void foresee(const Variant& variant, double cost);
    [[nodiscard]] Instance instance_of(const Run& run) const;
    [[nodiscard]] Result solve_run(const Run& run, int threads, const Control& control,
                                   Running& running) const;
    /// Under the lock.
    void report(const Control& control);
    void perform(const ShardRuns::Item& item, const Control& control, ResultsLog& log);

    const Grid& grid_;
    const SweepFolder& folder_;
    Shard shard_;
    Supplied supplied_;
    CostModel split_by_ = kLatestCosts;
    Forecast forecast_;
    std::set<std::string> withheld_;
    std::vector<bool> stored_;
    Warnings warnings_;
    std::mutex mutex_;
    SweepProgress progress_;
    double cost_of_ended_ = 0;
    std::list<Running> running_;
    StopRule clock_;
};

}  // namespace dfga
