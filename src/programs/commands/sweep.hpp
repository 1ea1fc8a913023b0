#pragma once

#include "io/bytes/source.hpp"
#include "programs/commands/sweep_plan.hpp"
#include "study/sweep.hpp"

namespace dfga {

struct SweepArguments : PlanArguments {
    Source config;
    std::string out;
    std::string shard = "0/1";
    std::string array;
    int threads = 0;
    Simd simd = Simd::automatic;
    bool dry_run = false;
    bool quiet = false;
    /// The functions of the variants that have any.
    Supplied functions;
};

void add_sweep_flags(FlagSet& flags, SweepArguments& arguments);
/// Once the flags have their values: adds those of the config file. Throws InputError.
void finish_sweep_flags(FlagSet& flags, SweepArguments& arguments, const Messages::Listener& warn);

/// As a status line shows it.
std::string progress_words(const SweepProgress& now);

/// `dfga sweep` in its steps.
class SweepRun {
public:
    /// Makes the folder unless it is a dry run, and finds what is left to do. Throws InputError.
    SweepRun(SweepArguments arguments, Messages messages);

    /// Which shard this is and why, if that was not given; or empty.
    [[nodiscard]] std::string placement_words() const;
    /// What a dry run shows.
    [[nodiscard]] std::string description() const;
    void run(const std::atomic<bool>& cancel, const std::function<void(const SweepProgress&)>& on_progress);
    [[nodiscard]] const SweepProgress& progress() const { return sweep_->progress(); }
    /// After run().
    [[nodiscard]] std::string summary() const;

private:
    SweepArguments arguments_;
    Messages messages_;
    SweepFolder folder_;
    Placement placement_;
    std::unique_ptr<Grid> grid_;
    std::unique_ptr<Sweep> sweep_;
    std::uint64_t done_before_ = 0;
};

}  // namespace dfga
