#include "methods/ip/branch_and_cut.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcStrategy.hpp>
#include <OsiClpSolverInterface.hpp>
#include <cmath>

#include "methods/bounds/clp.hpp"

namespace dfga {
namespace {

/// Cut generators and heuristics cannot be interrupted, and on larger models they run for seconds.
constexpr int kMostColumnsForCuts = 12'000;
constexpr int kNodesPerReport = 50;
/// Waits are not whole, and the margins of a machine's jobs add up.
constexpr double kWaitMargin = 0.01;

/// Costs are whole, so a bound rounds up; the margin is far above the LP's error.
Weight whole_bound(double value) {
    return static_cast<Weight>(std::ceil(value - 1e-3 - 1e-6 * std::abs(value)));
}

struct Search {
    const CbcModel* main;
    const StopRule& stop;
    const BranchAndCut::Listener& listener;
    Weight bound;
    bool called_off = false;
};

class Events final : public CbcEventHandler {
public:
    explicit Events(Search& search) : search_(&search) {}

    CbcAction event(CbcEvent which) override {
        // Once an LP has been interrupted, Cbc takes it as infeasible and its bound is false.
        if (search_->stop.reached()) search_->called_off = true;
        const bool found = which == solution || which == heuristicSolution;
        if (!search_->called_off && model_ == search_->main && (found || which == treeStatus)) {
            if (which == treeStatus)
                search_->bound = std::max(search_->bound, whole_bound(model_->getBestPossibleObjValue()));
            search_->called_off = !search_->listener(model_->bestSolution(), search_->bound);
        }
        return search_->called_off && (which == node || which == treeStatus) ? stop : noAction;
    }

    [[nodiscard]] CbcEventHandler* clone() const override { return new Events(*this); }

private:
    Search* search_;
};

}  // namespace

BranchAndCut::BranchAndCut(const LinearModel& model, std::uint64_t seed, const StopRule& stop)
    : solver_(std::make_unique<OsiClpSolverInterface>()), seed_(seed), stop_(stop) {
    std::vector<double> elements;
    std::vector<int> indices;
    for (const LinearModel::Term& term : model.terms) {
        elements.push_back(term.coefficient.to_double());
        indices.push_back(term.column);
    }
    std::vector<CoinBigIndex> starts = {0};
    std::vector<double> row_lower;
    std::vector<double> row_upper;
    for (const LinearModel::Row& row : model.rows) {
        starts.push_back(static_cast<CoinBigIndex>(row.end));
        row_lower.push_back(row.equality ? row.limit.to_double() : -COIN_DBL_MAX);
        // Loads are whole, so half a unit admits nothing new and keeps every schedule clear of the
        // tolerances.
        row_upper.push_back(row.limit.to_double() + (row.equality ? 0 : row.whole ? 0.5 : kWaitMargin));
    }
    std::vector<double> costs;
    std::vector<double> upper;
    for (const LinearModel::Column& column : model.columns) {
        has_waits_ = has_waits_ || (!column.binary() && column.kind != LinearModel::Kind::load);
        costs.push_back(column.cost.to_double());
        upper.push_back(column.upper.to_double() + (column.binary()                          ? 0
                                                    : column.kind == LinearModel::Kind::load ? 0.5
                                                                                             : kWaitMargin));
    }
    const auto columns = static_cast<int>(costs.size());
    const CoinPackedMatrix matrix(false, columns, static_cast<int>(row_lower.size()), starts.back(),
                                  elements.data(), indices.data(), starts.data(), nullptr);
    solver_->loadProblem(matrix, nullptr, upper.data(), costs.data(), row_lower.data(), row_upper.data());
    for (int column = 0; column < columns; ++column) {
        if (model.columns[column].binary()) solver_->setInteger(column);
    }

    solver_->messageHandler()->setLogLevel(0);
    configure_clp(*solver_->getModelPtr(), stop);
    ClpSolve how;
    how.setSpecialOption(2, 1);  // Leaves the SIGINT handler alone.
    how.setSolveType(ClpSolve::useDual);
    how.setPresolveType(ClpSolve::presolveOff);
    solver_->setSolveOptions(how);
}

BranchAndCut::~BranchAndCut() = default;

void BranchAndCut::add_cover(const std::vector<int>& columns, std::size_t most) {
    const std::vector<double> ones(columns.size(), 1);
    solver_->addRow(static_cast<int>(columns.size()), columns.data(), ones.data(), -COIN_DBL_MAX,
                    static_cast<double>(most));
}

BranchAndCut::Answer BranchAndCut::solve(Weight ceiling, const Listener& listener) {
    if (stop_.reached()) return {};
    solver_->resolve();
    if (stop_.reached()) return {};
    if (solver_->isProvenPrimalInfeasible()) return {.complete = true, .solution = {}};
    const Weight root_bound = solver_->isProvenOptimal() ? whole_bound(solver_->getObjValue()) : 0;
    if (!listener(nullptr, root_bound)) return {};

    CbcModel cbc(*solver_);
    Search search = {&cbc, stop_, listener, root_bound};
    const Events events(search);
    cbc.passInEventHandler(&events);
    cbc.setLogLevel(0);
    cbc.setPrintFrequency(kNodesPerReport);
    cbc.setRandomSeed(static_cast<int>(seed_ % 1'000'000'007) + 1);
    cbc.setIntegerTolerance(1e-8);
    cbc.setCutoff(static_cast<double>(ceiling) + 0.5);
    if (cbc.getNumCols() <= kMostColumnsForCuts) {
        CbcStrategyDefault strategy;
        if (has_waits_) {
            // On the rows that order jobs, Cbc's probing and knapsack cuts can cut off the optimum.
            strategy.setupHeuristics(cbc);
            strategy.setupOther(cbc);
        } else {
            cbc.setStrategy(strategy);
        }
    } else {
        cbc.setNumberStrong(0);
        cbc.setNumberBeforeTrust(0);
    }
    cbc.branchAndBound();

    Answer answer;
    answer.complete = !search.called_off && !stop_.reached() && cbc.status() == 0;
    if (const double* best = cbc.bestSolution()) answer.solution.assign(best, best + cbc.getNumCols());
    return answer;
}

}  // namespace dfga
