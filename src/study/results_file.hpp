// One process's finished runs: how they are written, and read back.
#pragma once

#include <filesystem>
#include <functional>
#include <istream>
#include <mutex>
#include <span>

#include "io/bytes/file.hpp"
#include "runtime/background.hpp"
#include "study/record.hpp"
#include "study/run_map.hpp"
#include "study/shard.hpp"

namespace dfga {

/// Who wrote a results file.
struct Provenance {
    std::string version;
    std::string cpu;
    std::string backend;
    std::int64_t threads = 0;
    auto operator<=>(const Provenance&) const = default;
};

struct ResultsVisitor {
    std::function<void(Record)> record;
    std::function<void(Failure)> failure = [](const Failure&) {};
};
using Warnings = std::vector<std::string>;

/// Visits the whole lines of one results file, with their runs numbered as `plans` map them: those of the
/// folder, in order. A torn last line is passed over, and other damage is noted.
void read_results(std::istream& in, const std::string& source, std::span<const RunMap> plans,
                  const ResultsVisitor& visit, Warnings& warnings);

/// This process's own results file, synced within seconds of each record. Threads may share it.
class ResultsLog {
public:
    /// `plan_number` counts the folder's plans from 1.
    ResultsLog(const std::filesystem::path& folder, const Plan& plan, std::size_t plan_number,
               const Provenance& provenance, Shard shard);

    /// Throws std::system_error if the line cannot be written, and for every line after that.
    void append(const Record& record) { append_line(to_line(record)); }
    /// Only where the format has failures.
    void append(const Failure& failure);
    void close();

private:
    void append_line(const std::string& line);

    int version_;
    std::string path_;
    Descriptor file_;
    std::mutex mutex_;
    std::exception_ptr failure_;
    Background syncer_;
};

}  // namespace dfga
