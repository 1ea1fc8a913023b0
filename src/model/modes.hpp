#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// How a presolved problem's entries belong together where machines differ.
///
/// A *mode* is a job on one type of machine, with its length and window on that type's clock. Each type's
/// modes are a run of the entries, and a presolved problem for identical machines in their own right. A
/// solution has at most one mode of each job, on a machine of that mode's type.
struct Modes {
    /// `owners` are by the problem's entry, and may be any numbers.
    Modes(std::vector<MachineType> all_types, std::span<const JobId> owners, const Problem& entries);

    [[nodiscard]] std::size_t jobs() const { return begins.size() - 1; }
    /// In the order of their types.
    [[nodiscard]] std::span<const JobId> of(JobId owner) const {
        return std::span(by_job).subspan(begins[owner], begins[owner + 1] - begins[owner]);
    }
    /// All modes of the same job, with this one.
    [[nodiscard]] std::span<const ModeId> siblings(ModeId mode) const { return of(job[mode]); }
    /// The same job on the numbered type, or kNoJob.
    [[nodiscard]] ModeId on_type(ModeId mode, std::uint32_t number) const {
        if (type[mode] == number) return mode;
        const std::span<const JobId> all = siblings(mode);
        const auto found = std::lower_bound(all.begin(), all.end(), types[number].first_mode);
        return found != all.end() && *found < types[number].end_mode ? *found : kNoJob;
    }

    std::vector<MachineType> types;
    /// By mode. Jobs are numbered from 0.
    std::vector<JobId> job;
    std::vector<std::uint32_t> type;
    /// All modes, job after job, and where each job's begin.
    std::vector<ModeId> by_job;
    std::vector<std::uint32_t> begins;
    /// By job: the first of its modes that is as short as any.
    std::vector<ModeId> shortest;
    Weight total_weight = 0;
};

/// Joins presolved problems, one for each type of machine, into one with modes.
class ModesBuilder {
public:
    /// `owner` gives each of its jobs a number that the same job has on the other types too.
    template <class Owner>
    MachineType add(const Problem& part, Owner owner) {
        for (JobId job = 0; job < part.size(); ++job) owners_.push_back(owner(job));
        return add(part);
    }
    [[nodiscard]] const std::vector<JobId>& owners() const { return owners_; }
    [[nodiscard]] std::size_t machines() const {
        return types_.empty() ? 0 : types_.back().first_machine + types_.back().machines;
    }
    Problem finish();

private:
    MachineType add(const Problem& part);

    Problem joined_;
    std::vector<MachineType> types_;
    std::vector<JobId> owners_;
};

}  // namespace dfga
