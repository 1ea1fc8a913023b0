#include "study/record.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"
#include "study/plan.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::string_view kFailureMark = "# failed,";
constexpr std::size_t kLongestReason = 500;
constexpr std::int64_t kLastCheckpoint = 1'000'000'000'000'000;

std::string checksum(std::string_view text) {
    return fmt::format("{:08x}", digest_of(text) >> 32U);
}

bool is_whole(std::string_view line) {
    const std::size_t comma = line.rfind(',');
    return comma != std::string_view::npos && trim(line.substr(comma + 1)) == checksum(line.substr(0, comma));
}

template <class Value>
Value required(const std::optional<Value>& value) {
    if (!value) throw InputError("a damaged field");
    return *value;
}

Decimal amount(std::string_view text) {
    const Decimal value = Decimal::parse(text);
    return required(value >= 0 ? std::optional(value) : std::nullopt);
}

std::int64_t count(std::string_view text) {
    const auto value = required(whole_number<std::int64_t>(text));
    return required(value >= 0 && value <= kLastCheckpoint ? std::optional(value) : std::nullopt);
}

}  // namespace

std::int64_t checkpoint(std::int64_t generation) {
    std::int64_t point = 0;
    while (point < generation && point < kLastCheckpoint) point += (point + 3) / 4 + (point == 0 ? 1 : 0);
    return point;
}

void EvaluationCounts::note(const Progress& now) {
    last_ = now.evaluations;
    if (now.generation < next_) return;
    at_checkpoints_[now.generation] = last_;
    next_ = checkpoint(now.generation + 1);
}

std::int64_t EvaluationCounts::at(std::int64_t generation) const {
    const auto found = at_checkpoints_.find(generation);
    return found != at_checkpoints_.end() ? found->second : last_;
}

Record make_record(std::uint64_t run, std::uint64_t seed, const Result& result,
                   const EvaluationCounts& counts) {
    Record record = {run,
                     seed,
                     result.tardy_jobs,
                     result.objective,
                     result.lower_bound,
                     result.stopped_by,
                     result.generations,
                     result.seconds,
                     result.seconds_to_best,
                     {}};
    std::vector<Record::Step>& steps = record.convergence;
    for (const Progress& change : result.convergence) {
        const std::int64_t generation = std::min(checkpoint(change.generation), result.generations);
        const Record::Step step = {generation, change.best.to_double(), counts.at(generation)};
        if (!steps.empty() && steps.back().generation == step.generation) steps.pop_back();
        if (steps.empty() || steps.back().best != step.best) steps.push_back(step);
    }
    if (steps.empty() || (steps.back().evaluations > 0 && steps.back().generation < result.generations))
        steps.push_back({result.generations, result.objective.to_double(), counts.at(result.generations)});
    return record;
}

std::string with_checksum(std::string_view text) {
    return fmt::format("{},{}\n", text, checksum(text));
}

std::string to_line(const Record& record) {
    std::string line =
        fmt::format("{},{},{},{},{},{},{},{:.6f},{:.6f},", record.run, record.seed, record.tardy_jobs,
                    record.objective.to_string(), record.lower_bound.to_string(), name_of(record.stopped_by),
                    record.generations, record.seconds, record.seconds_to_best);
    for (const Record::Step& step : record.convergence) {
        line += fmt::format("{}{}:{}{}", line.back() == ',' ? "" : " ", step.generation,
                            step.evaluations > 0 ? fmt::format("{}:", step.evaluations) : "", step.best);
    }
    return with_checksum(line);
}

std::optional<Record> from_line(std::string_view line) {
    const auto fields = split(trim(line), ',');
    if (fields.size() != 11 || !is_whole(line)) return std::nullopt;
    try {
        Record record = {.run = required(whole_number<std::uint64_t>(fields[0])),
                         .seed = required(whole_number<std::uint64_t>(fields[1])),
                         .tardy_jobs = count(fields[2]),
                         .objective = amount(fields[3]),
                         .lower_bound = amount(fields[4]),
                         .stopped_by = required(find_name<StopReason>(fields[5])),
                         .generations = count(fields[6]),
                         .seconds = amount(fields[7]).to_double(),
                         .seconds_to_best = amount(fields[8]).to_double(),
                         .convergence = {}};
        for (const std::string_view step : split(fields[9], ' ')) {
            const auto parts = split(step, ':');
            record.convergence.push_back({count(parts.front()), amount(parts.back()).to_double(),
                                          parts.size() > 2 ? count(parts[1]) : 0});
        }
        return record;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::string to_line(const Failure& failure) {
    return with_checksum(fmt::format("{}{},{}", kFailureMark, failure.run,
                                     printable(std::string_view(failure.reason).substr(0, kLongestReason))));
}

std::optional<Failure> failure_in(std::string_view line) {
    if (!line.starts_with(kFailureMark) || !is_whole(line)) return std::nullopt;
    const std::string_view fields = line.substr(0, line.rfind(',') + 1).substr(kFailureMark.size());
    const std::size_t comma = fields.find(',');
    const auto run = whole_number<std::uint64_t>(fields.substr(0, comma));
    if (!run || comma + 1 >= fields.size()) return std::nullopt;
    return Failure{*run, printable(fields.substr(comma + 1, fields.size() - comma - 2))};
}

}  // namespace dfga
