#pragma once

#include "programs/commands/checkpoint.hpp"
#include "programs/planner/saved_files.hpp"
#include "programs/planner/workload.hpp"

namespace dfga {

struct SolveArguments : WorkloadArguments {
    Source config;
    Options options;
    Format format = Format::text;
    std::string output;
    std::vector<std::string> saved;
    std::string trace;
    Source initial;
    std::string model;
    std::string checkpoint;
    bool quiet = false;
    /// About the flags themselves, so --strict lets them pass.
    std::vector<std::string> flag_warnings;
};

void add_solve_flags(FlagSet& flags, SolveArguments& arguments);
/// Once the flags have their values: adds those of the config file. Throws InputError.
void finish_solve_flags(FlagSet& flags, SolveArguments& arguments);
/// For a command that takes the shop's config file as solve does.
void add_shop_config(FlagSet& flags, Source& config);
void apply_shop_config(FlagSet& flags, const Source& config, const Messages::Listener& warn);

/// As a status line shows it.
std::string progress_words(const Progress& now);

/// `dfga solve` in its three steps. Each throws InputError.
class SolveRun {
public:
    /// Reads the input, and refuses what can be refused before the search.
    SolveRun(SolveArguments arguments, Messages messages);

    void search(const std::atomic<bool>& cancel, const std::function<void(const Progress&)>& on_progress);
    /// Writes the files that the flags name. Returns whether all could be.
    bool write(bool to_standard_output);

    [[nodiscard]] Solved solved() const { return workload_.solved(arguments_.options, result_); }

private:
    /// A warning that is not about the list, so --strict lets it pass.
    void warn(std::string text);
    void load_initial();

    SolveArguments arguments_;
    Messages messages_;
    Destination output_;
    Destination trace_output_;
    Destination model_output_;
    SavedFiles saved_;
    Workload workload_;
    std::optional<Adaptation> earlier_;
    Checkpoint checkpoint_;
    std::string trace_;
    Result result_;
};

}  // namespace dfga
