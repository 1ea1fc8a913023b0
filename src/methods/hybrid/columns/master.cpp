#include "methods/hybrid/columns/master.hpp"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <numeric>
#include <utility>

#include "methods/hybrid/pricing/pricing.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {
namespace {

using namespace tuning::master;

constexpr double kNegligible = 1e-6;

/// The longer the columns, the more the basis fills in.
std::size_t pivot_work(std::size_t rows, double column_length) {
    return 3'000 + rows * static_cast<std::size_t>(40 + 5 * column_length * column_length);
}

std::uint64_t hash_of(const LpColumn& column) {
    std::uint64_t hash = 0;
    for (const JobId job : column) hash = ((hash ^ (hash >> 29U)) + job + 1) * 0x9E37'79B9'7F4A'7C15U;
    return hash;
}

}  // namespace

// Rows: one for each set of equal jobs, the number of tardy jobs, each type's machines. Columns: each set's
// tardy jobs, its jobs that should be on time but are not, too many and too few tardy jobs, then the
// machines.
Master::Master(const Problem& problem, const StopRule& stop)
    : problem_(problem),
      stop_(stop),
      weight_unit_(problem.mean_weight()),
      machine_cost_(static_cast<double>(*std::min_element(problem.weight.begin(), problem.weight.end())) /
                    2) {
    for (JobId job = 0; job < problem.job_count(); ++job) {
        if (job == 0 || !problem.equal_jobs(job - 1, job)) rows_.push_back({job, 0, 0, 0});
        ++rows_.back().jobs;
        row_of_.push_back(rows() - 1);
    }
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> indices;
    std::vector<double> costs;
    const auto add_column = [&](std::initializer_list<int> in_rows, double cost) {
        indices.insert(indices.end(), in_rows);
        starts.push_back(static_cast<CoinBigIndex>(indices.size()));
        costs.push_back(cost / weight_unit_);
    };
    const auto weight = [&](int row) { return static_cast<double>(problem.weight_of(rows_[row].first)); };
    for (int row = 0; row < rows(); ++row) add_column({row, rows()}, weight(row));
    for (int row = 0; row < rows(); ++row) add_column({row}, weight(row) + penalty());
    add_column({rows()}, penalty() / 2);
    add_column({rows()}, penalty() / 2);
    std::vector<double> elements(indices.size(), 1);
    elements.back() = -1;
    lp_->loadProblem(first_column(), row_of_type(problem.types().size()), starts.data(), indices.data(),
                     elements.data(), nullptr, nullptr, costs.data(), nullptr, nullptr);
    configure_clp(*lp_, stop);
    lp_->scaling(0);
    constexpr int kAlways = 50;  // These programs are very degenerate.
    lp_->setPerturbation(kAlways);
    restrict(Restrictions(problem.job_count()), problem.machines_by_type());
}

double Master::penalty() const {
    return Pricing::kMostSurcharge * weight_unit_;
}

void Master::restrict(const Restrictions& restrictions, std::span<const std::size_t> machines) {
    const auto jobs = std::ssize(row_of_);
    const bool counted = restrictions.least > 0 || restrictions.most < jobs;
    for (int at = 0; at < rows(); ++at) {
        Row& row = rows_[at];
        const auto fixings =
            std::span(restrictions.fixings).subspan(row.first, static_cast<std::size_t>(row.jobs));
        row.least = static_cast<int>(std::count(fixings.begin(), fixings.end(), Fixing::on_time));
        row.most = row.jobs - static_cast<int>(std::count(fixings.begin(), fixings.end(), Fixing::tardy));
        lp_->setRowBounds(at, row.most > 0 ? row.jobs : -COIN_DBL_MAX, COIN_DBL_MAX);
        lp_->setColumnBounds(at, row.jobs - row.most, row.jobs - row.least);
        lp_->setColumnUpper(rows() + at, row.least > 0 || counted ? COIN_DBL_MAX : 0);
    }
    lp_->setRowBounds(
        rows(), restrictions.most < jobs ? static_cast<double>(jobs - restrictions.most) : -COIN_DBL_MAX,
        restrictions.least > 0 ? static_cast<double>(jobs - restrictions.least) : COIN_DBL_MAX);
    for (std::size_t type = 0; type < machines.size(); ++type)
        lp_->setRowBounds(row_of_type(type), -COIN_DBL_MAX, static_cast<double>(machines[type]));
    for (int at = first_column(); at < lp_->getNumCols(); ++at)
        lp_->setColumnUpper(at, is_proper(columns_[at - first_column()]) ? COIN_DBL_MAX : 0);
    bounds_changed_ = true;
    interruptions_ = 0;
}

// With more copies of a job than are left, a column covers more than any machine could.
bool Master::is_proper(const LpColumn& column) const {
    return std::none_of(column.begin(), column.end(), [&](JobId job) {
        const Row& row = rows_[row_of(job)];
        return row.most > 0 && row.most < row.jobs &&
               std::count(column.begin(), column.end(), job) > row.most;
    });
}

bool Master::add(std::span<const JobId> sequence) {
    LpColumn column;
    for (const ModeId mode : sequence)
        column.push_back(mode - (problem_.job_of(mode) - rows_[row_of(mode)].first));
    if (column.empty() || !hashes_.insert(hash_of(column)).second) return false;
    columns_.push_back(std::move(column));
    return true;
}

void Master::load_new_columns() {
    std::vector<CoinBigIndex> starts = {0};
    std::vector<int> indices;
    std::vector<double> elements;
    std::vector<double> upper;
    for (LpColumn column : std::span(columns_).subspan(lp_->getNumCols() - first_column())) {
        upper.push_back(is_proper(column) ? COIN_DBL_MAX : 0);
        std::sort(column.begin(), column.end());
        for (std::size_t at = 0; at < column.size(); ++at) {
            if (at == 0 || column[at] != column[at - 1]) {
                indices.push_back(row_of(column[at]));
                elements.push_back(0);
            }
            ++elements.back();
        }
        indices.push_back(row_of_type(problem_.type_of(column.front())));
        elements.push_back(1);
        starts.push_back(static_cast<CoinBigIndex>(indices.size()));
    }
    const std::vector costs(upper.size(), machine_cost_ / weight_unit_);
    lp_->addColumns(static_cast<int>(upper.size()), nullptr, upper.data(), costs.data(), starts.data(),
                    indices.data(), elements.data());
}

void Master::forget_worst_columns() {
    const std::size_t most = kColumnsPerRow * rows_.size() + kSpareColumns;
    const auto loaded = static_cast<std::size_t>(lp_->getNumCols() - first_column());
    if (loaded <= most) return;
    std::vector<std::pair<double, int>> idle;
    for (int at = first_column(); at < lp_->getNumCols(); ++at) {
        if (lp_->getColumnStatus(at) != ClpSimplex::basic)
            idle.emplace_back(-lp_->dualColumnSolution()[at], at);
    }
    std::sort(idle.begin(), idle.end());
    idle.resize(std::min(idle.size(), loaded - most * 2 / 3));
    std::vector<int> doomed;
    for (const auto& [cost, at] : idle) {
        doomed.push_back(at);
        hashes_.erase(hash_of(std::exchange(columns_[at - first_column()], {})));
    }
    std::erase(columns_, LpColumn());
    lp_->deleteColumns(static_cast<int>(doomed.size()), doomed.data());
}

LpState Master::solve() {
    if (interruptions_ == 0 && std::ssize(columns_) > lp_->getNumCols() - first_column()) {
        forget_worst_columns();
        load_new_columns();
    }
    const std::size_t per_pivot =
        pivot_work(rows_.size(), static_cast<double>(lp_->getNumElements() - 3 * rows()) /
                                     static_cast<double>(columns_.size() + 1));
    lp_->setMaximumIterations(static_cast<int>(std::max(kMostWorkAtOnce / per_pivot, kFewestPivotsAtOnce)
                                               << std::min(interruptions_, 10)));
    bounds_changed_ ? lp_->dual() : lp_->primal();
    work_ += (static_cast<std::size_t>(lp_->numberIterations()) + kPivotsToStart) * per_pivot;
    if (stop_.reached()) return LpState::failed;
    if (lp_->isIterationLimitReached()) {
        ++interruptions_;
        return LpState::unfinished;
    }
    interruptions_ = 0;
    bounds_changed_ = false;
    return lp_->isProvenOptimal() ? LpState::solved : LpState::failed;
}

std::size_t Master::expected_work(const Problem& problem, const Sequences& typical) {
    std::size_t rows = 1;
    for (JobId job = 1; job < problem.job_count(); ++job) rows += problem.equal_jobs(job - 1, job) ? 0 : 1;
    double length = 1;
    for (const auto& sequence : typical)
        length += static_cast<double>(sequence.size()) / static_cast<double>(typical.size());
    return static_cast<std::size_t>(kPivotsPerElement * length * static_cast<double>(rows)) *
           pivot_work(rows, length);
}

double Master::objective() const {
    return lp_->objectiveValue() * weight_unit_;
}

double Master::machines_used() const {
    return std::accumulate(lp_->primalRowSolution() + row_of_type(0),
                           lp_->primalRowSolution() + lp_->getNumRows(), 0.0);
}

std::vector<double> Master::job_prices() const {
    std::vector<double> prices;
    prices.reserve(row_of_.size());
    for (const int row : row_of_) prices.push_back(lp_->dualRowSolution()[row] * weight_unit_);
    return prices;
}

double Master::count_price() const {
    return lp_->dualRowSolution()[rows()] * weight_unit_;
}

double Master::machine_price(std::size_t type) const {
    return machine_cost_ - lp_->dualRowSolution()[row_of_type(type)] * weight_unit_;
}

std::vector<double> Master::shares() const {
    std::vector<double> shares;
    for (int at = 0; at < rows(); ++at) {
        const double on_time = rows_[at].jobs - lp_->primalColumnSolution()[at];
        for (int copy = 0; copy < rows_[at].jobs; ++copy)
            shares.push_back(std::clamp(on_time - copy, 0.0, 1.0));
    }
    return shares;
}

std::vector<std::pair<double, LpColumn>> Master::solution() const {
    std::vector<std::pair<double, LpColumn>> used;
    for (int at = first_column(); at < lp_->getNumCols(); ++at) {
        if (const double times = lp_->primalColumnSolution()[at]; times > kNegligible)
            used.emplace_back(times, columns_[at - first_column()]);
    }
    return used;
}

}  // namespace dfga
