#pragma once

#include <filesystem>

#include "study/placement.hpp"
#include "study/results_file.hpp"

namespace dfga {

/// A sweep on disk. Files in it are created whole or only appended to, each by one process, so any number of
/// shards can share it without locks.
class SweepFolder {
public:
    explicit SweepFolder(std::filesystem::path path) : path_(std::move(path)) {}

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] bool has_plan() const;
    /// Its first plan, and each that has extended the one before. Throws InputError if there is none, or one
    /// cannot be read.
    [[nodiscard]] std::vector<Grid> read_grids() const;
    /// The plan's number among those, from 1; or the next, if the folder is new or the plan may `extend` the
    /// latest. Otherwise throws InputError, naming the difference.
    std::size_t number_for(const Grid& grid, bool extend) const;
    /// Creates the folder and adds the plan, unless they are there. Throws as number_for() does.
    void adopt(const Grid& grid, bool extend = false) const;

    void store_file(const PlanFile& file, std::string_view plain_form) const;
    [[nodiscard]] Instance load_file(const PlanFile& file, std::int64_t machines) const;
    /// Within the folder.
    static std::string copy_name(const PlanFile& file);

    void store_array(const JobArray& array) const;
    /// For ArrayContext::claim.
    [[nodiscard]] bool claim(const std::string& place, long long id) const;
    /// The job arrays that have worked here, the latest first.
    [[nodiscard]] std::vector<JobArray> read_arrays() const;

    /// The records of the grid, by its numbers, whichever plan they were run under. A run may come more than
    /// once; the order is the same each time.
    Warnings read_records(const Grid& grid, const ResultsVisitor& visit) const;
    /// Without repeats.
    [[nodiscard]] std::vector<Provenance> read_provenance() const;

private:
    [[nodiscard]] std::filesystem::path plan_path(std::size_t number) const;
    [[nodiscard]] std::vector<std::filesystem::path> files_in(std::string_view folder,
                                                              std::string_view ending) const;

    std::filesystem::path path_;
};

}  // namespace dfga
