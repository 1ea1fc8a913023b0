#include "methods/hybrid/local_search/breakout.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "methods/hybrid/local_search/construction.hpp"
#include "model/modes.hpp"
#include "runtime/buffer.hpp"

namespace dfga {
namespace {

/// A multiple of what divides all lengths, so that often none is rounded.
Time breakout_grid(const Problem& problem) {
    Time unit = 0;
    double cells = 0;
    for (ModeId mode = 0; mode < problem.size(); ++mode) {
        unit = std::gcd(unit, problem.processing[mode]);
        cells += static_cast<double>(problem.due[mode] - problem.release[mode]);
    }
    for (const MachineType& type : problem.types())
        cells += static_cast<double>(problem.due[type.end_mode - 1]);
    const double ticks = std::max(problem.mean_processing() / tuning::breakout::kMostStepsPerJob,
                                  cells / tuning::breakout::kMostCells);
    return unit * (1 + static_cast<Time>(ticks / static_cast<double>(unit)));
}

}  // namespace

bool Breakout::suits(const Problem& problem) {
    if (!problem.has_releases()) return false;
    const double mean = problem.mean_processing();
    return mean > 0 && problem.running_length() >= tuning::breakout::kUnevenLengths * mean &&
           static_cast<double>(breakout_grid(problem)) <=
               std::max(mean / tuning::breakout::kFewestStepsPerJob, 1.0);
}

Breakout::Breakout(const Problem& problem, Random random)
    : problem_(problem), random_(random), placements_(problem.job_count()), order_(problem.job_count()) {
    const Time grid = breakout_grid(problem);
    for (const MachineType& type : problem.types()) {
        const auto origin = static_cast<std::uint32_t>(free_machines_.size());
        const auto steps_up = [&](Time time) { return static_cast<std::uint32_t>(ceil_div(time, grid)); };
        for (ModeId mode = type.first_mode; mode < type.end_mode; ++mode) {
            const std::uint32_t last = origin + static_cast<std::uint32_t>(problem.latest_start(mode) / grid);
            windows_.push_back({std::min(origin + steps_up(problem.release[mode]), last), last,
                                steps_up(problem.processing[mode])});
        }
        free_machines_.resize(origin + steps_up(problem.due[type.end_mode - 1]) + 1,
                              static_cast<std::int32_t>(type.machines));
    }
    least_penalty_ = static_cast<float>(tuning::breakout::kLeastPenalty * problem.mean_weight() *
                                        static_cast<double>(grid) / problem.mean_processing());
    std::iota(order_.begin(), order_.end(), 0);
}

std::unique_ptr<Breakout> Breakout::replica(std::size_t number) const {
    if (sweeps_ < number * tuning::breakout::kRunsPerReplica * tuning::breakout::kSweepsInARun)
        return nullptr;
    auto copy = std::make_unique<Breakout>(*this);
    copy->random_ = random_.branch(number);
    return copy;
}

std::size_t Breakout::step(Weight to_beat) {
    using tuning::breakout::kSchedules;
    if (sweeps_++ % tuning::breakout::kSweepsInARun == 0) {
        schedule_ = kSchedules.at(sweeps_ == 1 ? 0 : random_.below(kSchedules.size()));
        penalties_.assign(free_machines_.size(), least_penalty_);
        insisted_ = insisted_ == kNoJob ? heavy_tardy_job() : kNoJob;
    }
    random_.shuffle(std::span(order_));
    for (const JobId job : order_) {
        const Placement placement = placements_[job];
        if (placement.mode == kNoJob || overloads(placement) || random_.chance(schedule_.restless)) move(job);
    }
    for (std::size_t at = 0; at < penalties_.size(); ++at) {
        const std::int32_t free = free_machines_[at];
        const float change = free < 0 ? schedule_.rise : free == 0 ? -schedule_.fall / 2 : -schedule_.fall;
        penalties_[at] = std::max(penalties_[at] * (1 + change), least_penalty_);
    }
    offer(to_beat);
    return std::exchange(work_, 0) + penalties_.size() + 60 * order_.size();
}

JobId Breakout::heavy_tardy_job() {
    JobId chosen = kNoJob;
    double most = 0;
    for (JobId job = 0; job < placements_.size() && sweeps_ > 1; ++job) {
        const double score = placements_[job].mode == kNoJob
                                 ? static_cast<double>(problem_.weight_of(job)) * (1 + random_.unit())
                                 : 0;
        if (score > most) chosen = job;
        most = std::max(most, score);
    }
    return chosen;
}

bool Breakout::overloads(Placement placement) const {
    std::int32_t signs = 0;
    for (const std::int32_t free :
         std::span(free_machines_).subspan(placement.start, windows_[placement.mode].length))
        signs |= free;
    return signs < 0;
}

void Breakout::occupy(Placement placement, std::int32_t change) {
    if (placement.mode == kNoJob) return;
    for (std::int32_t& free :
         std::span(free_machines_).subspan(placement.start, windows_[placement.mode].length))
        free -= change;
}

void Breakout::move(JobId job) {
    occupy(placements_[job], -1);
    const std::array shares = {1.0F, schedule_.caution, schedule_.caution * schedule_.caution};
    Placement best;
    auto least = static_cast<double>(job == insisted_ ? problem_.total_weight() : problem_.weight_of(job));
    problem_.for_modes_of(job, [&](ModeId mode) {
        // Of many modes it tries a few.
        if (mode != placements_[job].mode && problem_.modes &&
            random_.below(problem_.modes->of(job).size()) >= tuning::breakout::kModesTried)
            return;
        const auto [first, last, length] = windows_[mode];
        sums_.resize(std::max<std::size_t>(sums_.size(), last + length - first + 1));
        double sum = 0;
        for (std::uint32_t at = first; at < last + length; ++at)
            sums_[at - first + 1] = sum +=
                penalties_[at] * shares[static_cast<std::size_t>(std::clamp(free_machines_[at], 0, 2))];
        // Of starts that cost the same it takes the first from a random one on.
        const std::uint32_t count = last - first + 1;
        for (std::uint32_t left = count, start = random_.below(count); left > 0;
             --left, start = start + 1 == count ? 0 : start + 1) {
            if (const double cost = sums_[start + length] - sums_[start]; cost < least) {
                least = cost * (1 - 1e-9);
                best = {mode, first + start};
            }
        }
        work_ += 30 + 2 * std::size_t{count + length};
    });
    occupy(placements_[job] = best, 1);
}

void Breakout::offer(Weight to_beat) {
    std::vector<std::pair<std::uint32_t, JobId>> starts;
    Weight hoped = problem_.total_weight();
    for (const auto& [mode, start] : placements_) hoped -= mode == kNoJob ? 0 : problem_.weight[mode];
    if (hoped >= std::min(best_, to_beat)) return;
    for (const auto& [mode, start] : placements_) {
        if (mode != kNoJob) starts.emplace_back(start, mode);
    }
    std::sort(starts.begin(), starts.end());
    std::vector<ModeId> modes(starts.size());
    std::ranges::transform(starts, modes.begin(), [](const auto& each) { return each.second; });
    work_ += 150 * modes.size();
    Sequences schedule = dealt(problem_, modes, LateJobs::drop);
    if (const Weight weight = problem_.tardy_weight(schedule); weight < best_) {
        best_ = weight;
        found().schedule = std::move(schedule);
    }
}

}  // namespace dfga
