#include "study/results_file.hpp"

#include <fcntl.h>
#include <fmt/chrono.h>

#include <array>
#include <nlohmann/json.hpp>

#include "dfga/error.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::size_t kLineBytes = 1U << 14U;
/// Well within the five seconds that a crash of the whole node may lose, even on a slow file server.
constexpr std::chrono::seconds kSyncSpacing(2);

enum class Line { whole, torn, overlong, end };

Line read_line(std::istream& in, std::array<char, kLineBytes>& buffer, std::string_view& line) {
    in.getline(buffer.data(), kLineBytes);
    if (in.eof() || in.bad()) return in.gcount() == 0 ? Line::end : Line::torn;
    if (in.fail()) {
        in.clear();
        in.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
        return Line::overlong;
    }
    line = trim({buffer.data(), static_cast<std::size_t>(in.gcount() - 1)});
    return Line::whole;
}

std::string new_log_path(const std::filesystem::path& folder) {
    // The time comes first, so that of two records of a run the earlier one keeps its place in reports.
    return folder / "results" /
           fmt::format("{:%Y%m%dT%H%M%SZ}-{}.csv", fmt::gmtime(std::time(nullptr)), unique_name());
}

/// Returns whether the line is whole, and of that plan.
bool visit_line(std::string_view line, const RunMap& plan, const ResultsVisitor& visit) {
    const Grid& grid = plan.from();
    const auto pass_on = [&](auto& entry, const auto& visitor) {
        if (const auto run = plan(entry.run)) {
            entry.run = *run;
            visitor(std::move(entry));
        }
        return true;
    };
    if (auto failure = failure_in(line))
        return failure->run < grid.runs() && pass_on(*failure, visit.failure);
    auto record = from_line(line);
    return record && record->run < grid.runs() && record->seed == grid.seed(grid.run(record->run)) &&
           pass_on(*record, visit.record);
}

}  // namespace

void read_results(std::istream& in, const std::string& source, std::span<const RunMap> plans,
                  const ResultsVisitor& visit, Warnings& warnings) {
    std::array<char, kLineBytes> buffer;
    std::string_view line;
    std::size_t plan = 1;
    std::size_t damaged = 0;
    std::size_t first_damaged = 0;
    for (std::size_t number = 1;; ++number) {
        const Line kind = read_line(in, buffer, line);
        if (kind == Line::end || kind == Line::torn) break;
        const bool whole = kind == Line::whole;
        if (whole && line.starts_with(kResultsMark)) {
            const int version = whole_number<int>(line.substr(kResultsMark.size())).value_or(0);
            if (version != kSweepFormatVersion && version != kStudyVersion)
                throw InputError(fmt::format("{}, line {}: this dfga does not read {}; a newer dfga may",
                                             source, number, quote(line.substr(2))));
            plan = version == kSweepFormatVersion ? 1 : 0;
        } else if (whole && line.starts_with(kPlanMark)) {
            plan = whole_number<std::size_t>(line.substr(kPlanMark.size())).value_or(0);
        } else if (!whole || (!line.empty() && line != kResultsHeader)) {
            if (whole && plan >= 1 && plan <= plans.size() && visit_line(line, plans[plan - 1], visit))
                continue;
            if (damaged++ == 0) first_damaged = number;
        }
    }
    if (in.bad()) throw InputError(source + ": the file cannot be read");
    if (damaged > 0) {
        warnings.push_back(fmt::format("{}, line {}: passed over {} that are damaged or of another plan",
                                       source, first_damaged,
                                       counted(static_cast<long long>(damaged), "line")));
    }
}

ResultsLog::ResultsLog(const std::filesystem::path& folder, const Plan& plan, std::size_t plan_number,
                       const Provenance& provenance, Shard shard)
    : version_(plan_number > 1 || format_version(plan) >= kStudyVersion ? kStudyVersion
                                                                        : kSweepFormatVersion),
      path_(new_log_path(folder)),
      file_(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_APPEND | O_CLOEXEC, 0666)),
      syncer_(kSyncSpacing) {
    if (!file_)
        throw std::system_error(errno, std::generic_category(), "cannot write " + display_name(path_));
    const nlohmann::ordered_json json = {{"format_version", kSweepFormatVersion},
                                         {"version", provenance.version},
                                         {"cpu", provenance.cpu},
                                         {"backend", provenance.backend},
                                         {"threads", provenance.threads},
                                         {"shard", fmt::format("{}/{}", shard.index, shard.count)}};
    // This syncs the folder, and so the name of the results file too.
    create_once(std::filesystem::path(path_).replace_extension(".json"), json.dump(2) + '\n');
    const std::string numbering =
        version_ >= kStudyVersion ? fmt::format("{}{}\n", kPlanMark, plan_number) : "";
    write_all(file_.number(), fmt::format("{}{}\n{}{}\n", kResultsMark, version_, numbering, kResultsHeader),
              path_);
}

void ResultsLog::append(const Failure& failure) {
    if (version_ >= kStudyVersion) append_line(to_line(failure));
}

void ResultsLog::append_line(const std::string& line) {
    const std::lock_guard lock(mutex_);
    if (failure_) std::rethrow_exception(failure_);  // A line after a torn one would be lost with it.
    try {
        write_all(file_.number(), line, path_);
        syncer_.post([this] { sync_file(file_.number(), path_); });
    } catch (const std::system_error&) {
        failure_ = std::current_exception();
        throw;
    }
}

void ResultsLog::close() {
    syncer_.stop();
    sync_file(file_.number(), path_);
}

}  // namespace dfga
