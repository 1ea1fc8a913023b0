#include "study/record.hpp"

#include <fmt/format.h>

#include "dfga/error.hpp"
#include "study/plan.hpp"
#include "support/names.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::int64_t kLastCheckpoint = 1'000'000'000'000'000;

std::string checksum(std::string_view text) {
    return fmt::format("{:08x}", digest_of(text) >> 32U);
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

Record make_record(std::uint64_t run, std::uint64_t seed, const Result& result) {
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
    for (const Progress& change : result.convergence) {
        const Record::Step step = {checkpoint(change.generation), change.best.to_double()};
        std::vector<Record::Step>& steps = record.convergence;
        if (!steps.empty() && steps.back().generation == step.generation) steps.pop_back();
        if (steps.empty() || steps.back().best != step.best) steps.push_back(step);
    }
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
        line += fmt::format("{}{}:{}", line.back() == ',' ? "" : " ", step.generation, step.best);
    }
    return with_checksum(line);
}

std::optional<Record> from_line(std::string_view line) {
    const auto fields = split(trim(line), ',');
    if (fields.size() != 11 || fields.back() != checksum(line.substr(0, line.rfind(','))))
        return std::nullopt;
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
            record.convergence.push_back({count(parts.front()), amount(parts.back()).to_double()});
        }
        return record;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace dfga
