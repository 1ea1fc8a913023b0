#include "methods/hybrid/paths/path_search.hpp"

#include <algorithm>
#include <cmath>

#include "model/cursor.hpp"

namespace dfga {
namespace {

using namespace tuning::paths;

/// The first table's cells. Each ascent has four times as many, until the grid is exact.
constexpr std::size_t kFirstCells = 400'000;
constexpr std::size_t kFirstSteps = 128;
constexpr float kCaution = 10;
constexpr std::size_t kWidening = 4;
/// For each state of a beam, and each pair of jobs.
constexpr double kBeamWorkPerPair = 12;
/// A gap of fewer mean weights may be closed by a beam.
constexpr double kNearGap = 6;
/// A beam's work, as a multiple of the ascents', when the gap is near and when it is not.
constexpr double kNearBeamShare = 8;
constexpr double kFarBeamShare = 0.1;

/// A job pays for its length and a mean set-up, at the rate at which the schedule's tardy work is worth
/// least.
std::vector<double> prices_by_length(const Problem& problem, const Sequences& best) {
    double setups = 0;
    double work = 0;
    double jobs = 1;
    for (std::size_t machine = 0; machine < best.size(); ++machine) {
        for (Cursor cursor(problem, machine); const JobId job : best[machine]) {
            setups += static_cast<double>(cursor.run(job).setup);
            work += static_cast<double>(problem.processing[job]);
            ++jobs;
        }
    }
    const auto length = [&](JobId job) {
        return std::max(static_cast<double>(problem.processing[job]) + setups / jobs, 1.0);
    };
    std::vector<std::pair<double, JobId>> by_density;
    for (JobId job = 0; job < problem.size(); ++job)
        by_density.emplace_back(-static_cast<double>(problem.cost_without(job)) / length(job), job);
    std::ranges::sort(by_density);
    auto last = by_density.begin();
    while (last + 1 != by_density.end() &&
           (work -= static_cast<double>(problem.processing[last->second])) > 0)
        ++last;
    const double rate = std::min(-last->first, problem.mean_weight() / length(last->second));
    std::vector<double> prices;
    for (JobId job = 0; job < problem.size(); ++job) prices.push_back(rate * length(job));
    return prices;
}

}  // namespace

PathSearch::PathSearch(const Problem& problem, PathGraph graph, const Sequences& best,
                       const std::vector<double>& prices, const Kernels& kernels, std::size_t most_bytes)
    : problem_(problem),
      graph_(std::move(graph)),
      kernels_(kernels),
      most_bytes_(most_bytes),
      cells_(kFirstCells),
      width_(kFirstBeamWidth),
      beam_work_(kBeamWorkPerPair * static_cast<double>(width_ * problem.size() * problem.size()) /
                 double{kWidening}) {
    for (const double price : prices.empty() ? prices_by_length(problem, best) : prices) {
        ceilings_.push_back(static_cast<float>(problem.cost_without(static_cast<JobId>(prices_.size()))));
        prices_.push_back(std::min(static_cast<float>(price), ceilings_.back()));
    }
}

std::size_t PathSearch::evaluate(const std::vector<float>& prices) {
    const std::size_t work = relaxation_.value().solve(prices);
    if (!level_ || relaxation_->level() > *level_) {
        level_ = relaxation_->level();
        prices_ = prices;
        prove(static_cast<Weight>(std::max<Int128>(ceil_shift(*level_, PathRelaxation::kShift), 0)));
    }
    return work;
}

// A coarse grid brings the prices near at little cost.
std::size_t PathSearch::begin_ascent() {
    std::size_t work = 0;
    if (!relaxation_ || (relaxation_->grid() > 1 && cells_ * kBytesPerCell <= most_bytes_)) {
        relaxation_.emplace(problem_, graph_, cells_, kernels_);
        cells_ *= 4;
        level_.reset();
        work = evaluate(std::vector(prices_));
        // The first prices are right at best up to a factor.
        for (const float factor : {0.7F, 0.7F, 0.7F, 0.7F, 1.3F, 1.3F}) {
            std::vector<float> scaled = prices_;
            for (JobId job = 0; job < scaled.size(); ++job)
                scaled[job] = std::min(scaled[job] * factor, ceilings_[job]);
            if (steps_ == 0) work += evaluate(scaled);
        }
        priced_.clear();
        for (JobId job = 0; job < problem_.size(); ++job) {
            if (relaxation_->can_price(job) && ceilings_[job] > 0) priced_.push_back(job);
        }
    }
    steps_ = steps_ == 0 ? kFirstSteps : steps_ + steps_ / 2;
    ascent_.begin(prices_, steps_);
    return work;
}

std::size_t PathSearch::ascend() {
    std::size_t work = evaluate(ascent_.next_trial());
    if (!ascent_.wants_demand()) return work;
    std::vector<float> lack(problem_.size(), 1);
    for (std::size_t machine = 0; machine < graph_.machines(); ++machine) {
        for (const JobId job : relaxation_.value().path(machine)) {
            --lack[job];
            work += 40 + 4 * graph_.kinds();
        }
    }
    const auto alike = static_cast<float>(graph_.machines()) / static_cast<float>(graph_.classes().size());
    ascent_.move({priced_, lack, ceilings_, static_cast<float>(std::max(problem_.mean_weight(), 1.0)), false,
                  kCaution / std::sqrt(alike)});
    return work;
}

std::size_t PathSearch::search(Weight to_beat) {
    if (!beam_) {
        const std::size_t work = relaxation_.value().solve(prices_);
        beam_.emplace(problem_, graph_, *relaxation_, width_);
        return work;
    }
    const std::size_t work = beam_->step(to_beat);
    if (auto schedule = beam_->take_schedule()) found().schedule = std::move(schedule);
    if (!beam_->done()) return work;
    prove(beam_->bound());
    beam_.reset();
    width_ *= kWidening;
    return work;
}

double PathSearch::level() const {
    return std::ldexp(static_cast<double>(level_.value_or(0)), -PathRelaxation::kShift);
}

std::size_t PathSearch::step(Weight to_beat) {
    const bool may_widen = width_ * SequenceBeam::bytes_per_state(problem_) <= most_bytes_;
    const bool between = !beam_ && !ascent_.running() && level_;
    // A beam that is far from closing the gap gains little, and less than an ascent that still climbs.
    const double gap = static_cast<double>(to_beat) - level();
    const bool near = gap < kNearGap * problem_.mean_weight() && level() - level_before_ < 0.3 * gap;
    if (beam_ || (between && may_widen &&
                  beam_work_ * double{kWidening} <= credit_ * (near ? kNearBeamShare : kFarBeamShare))) {
        if (!beam_) beam_work_ = 0;
        const std::size_t work = search(to_beat);
        beam_work_ += static_cast<double>(work);
        return work;
    }
    if (between && !may_widen && steps_ >= kMostAscentSteps) finish();
    if (between) level_before_ = level();
    const std::size_t work = ascent_.running() ? ascend() : begin_ascent();
    credit_ += static_cast<double>(work);
    return work;
}

}  // namespace dfga
