// The tuning of the bounds and the exact searches.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "model/problem.hpp"

namespace dfga::tuning {

// The energy program
namespace energy {
/// Rows from time 0, at first and at most, and the rounds that add them.
inline constexpr std::size_t kFirstRows = 16;
inline constexpr std::size_t kMostRows = 400;
inline constexpr int kMostRounds = 40;
/// Rows that begin later, in all and in one round.
inline constexpr std::size_t kMostIntervals = 120;
inline constexpr std::size_t kMostNewIntervals = 4;
/// With release dates, it is used if they are this few or windows are this wide.
inline constexpr std::size_t kFewReleaseDates = 64;
/// In mean processing times.
inline constexpr double kWideWindow = 8;
/// In mean weights. A job that must be on time gets this bonus rather than a bound, so the LP stays feasible.
inline constexpr double kForcingBonus = 20;
}  // namespace energy

// Finding overloaded intervals
namespace separation {
/// In one call: the most beginnings times jobs, and the fewest beginnings.
inline constexpr std::size_t kMostSweptJobs = 60'000;
inline constexpr std::size_t kFewestBegins = 32;
}  // namespace separation

// The core search
namespace core {
/// The loss allowed in the first pass, in mean weights, and its growth.
inline constexpr double kFirstBudget = 0.004;
inline constexpr double kBudgetGrowth = 1.5;
/// States in a layer.
inline constexpr std::size_t kFirstWidth = 2'000;
inline constexpr std::size_t kWidthGrowth = 4;
inline constexpr std::size_t kMostWidth = 600'000;
/// Dimensions of the knapsack.
inline constexpr std::size_t kMostCoreRows = 48;
}  // namespace core

// The flow over compulsory parts
namespace flow {
/// The share of all work.
inline constexpr double kLeastCompulsory = 0.9;
/// Each machine takes a shortest path over all jobs.
inline constexpr std::size_t kMostJobsTimesMachines = 4'000'000;
}  // namespace flow

// Bottleneck cuts
namespace bottlenecks {
/// Copies of the problem, and the widest beam on one.
inline constexpr std::size_t kMostBands = 12;
inline constexpr std::size_t kWidestSearch = 4096;
}  // namespace bottlenecks

// Branching
namespace tree {
/// Candidates that are tried both ways.
inline constexpr std::size_t kMostJobsProbed = 6;
/// The nodes dealt from each replica, before a generation.
inline constexpr std::size_t kMostNodesDealt = 16;
}  // namespace tree

// The time-indexed program
namespace time_indexed {
/// Finer than this, the grid gains next to nothing.
inline constexpr double kMostIntervalsPerJob = 96;
/// Over all jobs. Many machines smooth the prices, so a large problem loses little by a coarse grid.
inline constexpr double kMostStarts = 120'000;
inline constexpr double kLeastStartsPerJob = 4;
/// With modes its prices only start the assignment tree off, and a short list should not wait for them.
inline constexpr double kMostStartsPerMode = 40;
/// In mean processing times. Modes with more slack get no grid, but intervals between up to so many due
/// dates.
inline constexpr double kSlackOfAWideWindow = 6;
inline constexpr std::int64_t kMostDueDates = 128;
/// In powers of two for each mean weight of profit.
inline constexpr double kEntropyStep = 8;
/// A start this many powers of two below a job's best has no share.
inline constexpr float kNegligible = 12;
/// Above the limit of the theory, which is cautious.
inline constexpr double kStepProduct = 4;
/// The mean favours about the last 1 / this of the iterations.
inline constexpr double kRecentWeight = 6;
/// The bound is evaluated every so many iterations. After the most, it hardly moves.
inline constexpr std::size_t kIterationsPerBound = 16;
inline constexpr std::size_t kMostIterations = 8'000;
/// Each task's loads are added up afterwards, which must be a small part of its work.
inline constexpr std::size_t kWorkPerSummedInterval = 20;
}  // namespace time_indexed

// The tree for machines that differ
namespace assignment {
/// The knapsacks' grid is as fine as these allow: cells for each of up to so many types, steps in a mean job,
/// and cells in a row.
inline constexpr double kMostCells = 40'000'000;
inline constexpr std::size_t kTypesWithOwnCells = 10;
inline constexpr double kMostStepsPerJob = 1000;
inline constexpr double kLongestRow = 2'000'000;
/// In the place of the cells, where they are paths.
inline constexpr double kMostArcs = 4'000'000;
/// In mean processing times. With more slack a path gains more by repeating jobs than widening gives away.
inline constexpr double kMostSlackOnAPath = 3.5;
/// On a coarser grid the bound is too weak, unless there are so few pairs that branching does it all.
inline constexpr double kFewestStepsPerJob = 50;
inline constexpr std::size_t kPairsOnAnyGrid = 200;
/// Each waiting node keeps a price for each job.
inline constexpr std::size_t kMostJobs = 5'000;
inline constexpr std::size_t kMostPairs = 2'000'000;
/// In mean weights: the least that prices start from.
inline constexpr double kLeastFirstPrice = 0.1;
inline constexpr std::array kRescalings = {2.0F, 1.2F, 0.85F};
/// Steps of an ascent. The root's double whenever the tree has done so many times its work.
inline constexpr std::size_t kFirstRootSteps = 64;
inline constexpr std::size_t kMostRootSteps = 1024;
inline constexpr std::size_t kNodeSteps = 24;
inline constexpr std::size_t kTreeWorkPerRootWork = 2;
/// The steps also double after an ascent that gained this share of what is left to the target.
inline constexpr double kGainOfARisingRoot = 0.5;
/// After one that gained less than this, the tree is left to itself for longer.
inline constexpr double kGainOfASettledRoot = 0.02;
inline constexpr std::size_t kTreeWorkPerSettledRoot = 16;
/// How much more it counts to decide whether a job is on time than where.
inline constexpr float kSelectionEmphasis = 4;
/// The first target's distance from the bound fits so often in the gap. It doubles while a round's work grows
/// less than this.
inline constexpr std::int64_t kFirstReachesInGap = 16;
inline constexpr std::size_t kRoundGrowth = 3;
/// For one machine's order.
inline constexpr std::size_t kMostOrderingNodes = 2'000;
}  // namespace assignment

// Pricing
namespace pricing {
/// For Pareto lists, or five times as many on short machines.
inline constexpr std::size_t kMostJobsForLists = 400;
/// In the mean price, when prices are coarsened to shorten the lists.
inline constexpr std::uint64_t kFewestPriceSteps = 2048;
/// Cells in all types' tables.
inline constexpr Int128 kMostCells = 6'000'000;
/// Pareto lists are seldom longer.
inline constexpr Time kLongestRow = 50'000;
/// The paths' grid is as fine as these allow.
inline constexpr double kMostArcs = 300'000;
inline constexpr double kMostStepsPerJob = 128;
/// A grid that rounds gives weaker bounds, so it is used for fewer jobs.
inline constexpr std::size_t kMostJobsOnAGrid = 1'000;
inline constexpr std::size_t kMostJobsOnEveryTick = 10'000;
/// Where no time need be rounded.
inline constexpr double kMostArcsOnEveryTick = 1'000'000;
}  // namespace pricing

// Column generation
namespace columns {
/// The centre's share of the prices. If they yield no column, the next share is tried.
inline constexpr std::array kSmoothing = {0.8, 0.5, 0.0};
/// Solved, once the master and the bound differ by this share of the room that is left for a better schedule.
inline constexpr double kCloseEnough = 0.05;
/// In one round.
inline constexpr std::size_t kMostNewColumns = 40;
inline constexpr std::uint8_t kMostNewColumnsWithAJob = 3;
}  // namespace columns

// The master program of column generation
namespace master {
/// Every pivot prices every column, so few are kept.
inline constexpr std::size_t kColumnsPerRow = 4;
inline constexpr std::size_t kSpareColumns = 100;
/// Other tasks wait for a long solve, so it is cut short, though less each time so that it ends.
inline constexpr std::size_t kMostWorkAtOnce = 20'000'000;
inline constexpr std::size_t kFewestPivotsAtOnce = 100;
/// What a solve costs before its first pivot.
inline constexpr std::size_t kPivotsToStart = 12;
/// The pivots expected for each element of a basis, until the root is solved.
inline constexpr double kPivotsPerElement = 3;
}  // namespace master

// Diving
namespace diving {
/// Failed columns that are not chosen again.
inline constexpr std::size_t kTabuLength = 12;
/// So that dives differ.
inline constexpr double kNoise = 0.1;
/// How many powers of two the number of freed machines ranges over.
inline constexpr std::size_t kScales = 4;
}  // namespace diving

// The ascent on the jobs' prices
namespace ascent {
/// In mean weights: the least unit for a step.
inline constexpr float kLeastMeanPrice = 0.02F;
/// The first stride, in mean prices; and how much of that is in the job's own price instead.
inline constexpr float kLeastFirstStride = 0.005F;
inline constexpr float kFirstStridePerStep = 0.0003F;
inline constexpr float kOwnScale = 0.7F;
/// What a step loses of the stride, the momentum and the shares: so much over the number of steps, up to the
/// most.
inline constexpr float kStrideLoss = 6;
inline constexpr float kMostStrideLoss = 0.1F;
inline constexpr float kMomentumLoss = 12;
inline constexpr float kMostMomentumLoss = 0.3F;
inline constexpr float kSharesMemory = 4;
/// The mean of recent prices is better than the last, and is tried every so many steps.
inline constexpr float kMeanMemory = 0.1F;
inline constexpr std::size_t kStepsPerMean = 8;
}  // namespace ascent

// Paths and their beam, for side constraints
namespace paths {
/// Beyond these the paths would not be priced once in a run.
inline constexpr std::size_t kMostPathJobs = 20'000;
inline constexpr std::size_t kMostPathMachines = 500;
inline constexpr std::size_t kMostWorkForDetours = 150'000'000;
/// On a table's grid.
inline constexpr std::int64_t kMostTimes = 30'000;
inline constexpr std::size_t kBytesPerCell = 24;
inline constexpr std::size_t kMostAscentSteps = 20'000;
inline constexpr std::size_t kFirstBeamWidth = 64;
}  // namespace paths

// The beams
namespace beams {
/// The time prices guide the first beams, which are often enough.
inline constexpr std::size_t kHeadStart = 20'000'000;
/// The steps of the ascents on the prices, which double, and their stride on one machine.
inline constexpr std::size_t kFirstStepsPerMachine = 16;
inline constexpr std::size_t kMostStepsPerMachine = 2048;
inline constexpr float kCaution = 0.15F;
/// A layer cannot be interrupted.
inline constexpr std::size_t kMostLayerLimits = 1'500'000;
/// In jobs: how far a bottleneck is felt. With fewer reaches than kFewestReaches, all is near one.
inline constexpr std::size_t kReachPerMachine = 8;
inline constexpr std::size_t kFewestReaches = 6;
}  // namespace beams

// The beam without release dates
namespace due_date_beam {
/// States are ranked within strata of tardy weight, of which some are sure of places.
inline constexpr std::size_t kStrata = 24;
inline constexpr std::size_t kStrataWithQuota = 6;
/// A state is compared with this many of the best of its stratum, and with the one before it.
inline constexpr std::size_t kRivals = 16;
/// The width is divided by this at jobs far from any bottleneck.
inline constexpr std::size_t kNarrowing = 16;
/// States that are fetched into the cache ahead of their use.
inline constexpr std::size_t kLookAhead = 8;
}  // namespace due_date_beam

// The beam with release dates
namespace window_beam {
/// States that a new one is compared with.
inline constexpr std::size_t kMostRivals = 48;
/// Many children turn out to be no better than a state that is there, so a layer keeps some in reserve.
inline constexpr std::size_t kChildrenPerPlace = 8;
/// In mean processing times.
inline constexpr double kLayerLength = 0.5;
}  // namespace window_beam

}  // namespace dfga::tuning
