#pragma once

#include <filesystem>
#include <functional>
#include <istream>
#include <mutex>

#include "io/bytes/file.hpp"
#include "runtime/background.hpp"
#include "study/grid.hpp"
#include "study/placement.hpp"
#include "study/record.hpp"

namespace dfga {

/// Who wrote a results file.
struct Provenance {
    std::string version;
    std::string cpu;
    std::string backend;
    std::int64_t threads = 0;
    auto operator<=>(const Provenance&) const = default;
};

using RecordVisitor = std::function<void(Record)>;
using Warnings = std::vector<std::string>;

/// Visits the whole records of one results file. A torn last line is passed over, and other damage is noted.
void read_results(std::istream& in, const std::string& source, const Grid& grid, const RecordVisitor& visit,
                  Warnings& warnings);

/// A sweep on disk. Files in it are created whole or only appended to, each by one process, so any number of
/// shards can share it without locks.
class SweepFolder {
public:
    explicit SweepFolder(std::filesystem::path path) : path_(std::move(path)) {}

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] bool has_plan() const;
    /// Throws InputError if there is none, or it cannot be read.
    [[nodiscard]] Grid read_grid() const;
    /// Throws InputError, naming the difference, if the folder holds another plan.
    void require_plan(const Plan& plan) const;
    /// Creates the folder and its plan, or finds the same plan there.
    void adopt(const Plan& plan) const;

    void store_file(const PlanFile& file, std::string_view plain_form) const;
    [[nodiscard]] std::vector<Job> load_file(const PlanFile& file) const;
    /// Within the folder.
    static std::string copy_name(const PlanFile& file);

    void store_array(const JobArray& array) const;
    /// For ArrayContext::claim.
    [[nodiscard]] bool claim(const std::string& place, long long id) const;
    /// The job arrays that have worked here, the latest first.
    [[nodiscard]] std::vector<JobArray> read_arrays() const;

    /// A run may come more than once; the order is the same each time.
    Warnings read_records(const Grid& grid, const RecordVisitor& visit) const;
    /// Without repeats.
    [[nodiscard]] std::vector<Provenance> read_provenance() const;

private:
    [[nodiscard]] std::vector<std::filesystem::path> files_in(std::string_view folder,
                                                              std::string_view ending) const;

    std::filesystem::path path_;
};

/// This process's own results file, synced within seconds of each record. Threads may share it.
class ResultsLog {
public:
    ResultsLog(const SweepFolder& folder, const Provenance& provenance, Shard shard);

    /// Throws std::system_error if the record cannot be written, and for every record after that.
    void append(const Record& record);
    void close();

private:
    std::string path_;
    Descriptor file_;
    std::mutex mutex_;
    std::exception_ptr failure_;
    Background syncer_;
};

}  // namespace dfga
