// The tuning of the main loop.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace dfga::tuning {

/// The size of any one prover's table.
inline constexpr std::size_t kMostTableBytes = std::size_t{320} << 20U;

// The first schedules and multipliers, and the length of a generation
namespace start {
/// Below this many jobs a construction is quicker than starting a thread.
inline constexpr std::size_t kJobsWorthThreads = 5'000;
/// Above this many, each takes long, so only the two that tend to do best are made.
inline constexpr std::size_t kJobsForFewConstructions = 100'000;
inline constexpr std::array<std::size_t, 2> kFewConstructions = {2, 3};
/// The first iterations of the time-indexed program: enough for multipliers that guide well. If they would
/// take more than the work, the rest follow beside the search.
inline constexpr std::size_t kFirstIterations = 400;
inline constexpr std::size_t kMostFirstWork = 400'000'000;
/// The share of the pairs of a job and a machine in which the job has its least length.
inline constexpr double kLeastPairsToPool = 0.8;
/// Beyond this many modes, pooling takes more time than it saves.
inline constexpr std::size_t kMostModesToPool = 500'000;
/// The moves of a generation at its full length.
inline constexpr std::size_t kMovesPerJob = 10;
/// The first generation has no more. Shorter ones triple, and longer ones grow by half.
inline constexpr std::size_t kFewMoves = 3'000;
/// The square of a search's width grows by about so much with each generation of full length.
inline constexpr std::size_t kWidening = 8;
/// What one replica of each part may take: a pricing table, or on a large problem a search's arrays.
inline constexpr std::size_t kReplicaBytes = std::size_t{20} << 20U;
inline constexpr std::size_t kReplicaBytesPerMode = 64;
}  // namespace start

// Independent blocks
namespace blocks {
/// So many are searched at once, at first for so many generations.
inline constexpr std::size_t kMostTurns = 8;
inline constexpr std::int64_t kFirstTurn = 6;
/// Tasks for the steps before the first generation.
inline constexpr std::size_t kMostBatches = 256;
/// The first generation often ends the run, and then takes less time than starting threads.
inline constexpr std::size_t kMostJobsToStartAlone = 1000;
}  // namespace blocks

// Simpler problems
namespace simpler {

/// One job in so many may have a date or a choice of machines that is left out.
inline constexpr std::size_t kJobsPerException = 20;
/// How far the machines' mean capacity may lie from the best machine's, and from the slowest one's.
inline constexpr double kMostCapacityAdded = 0.005;
inline constexpr double kMostCapacityLost = 0.02;
/// Many speeds are rounded to as many classes as give about so many modes, within these limits.
inline constexpr std::size_t kModesWithFewSpeeds = 60'000;
inline constexpr std::size_t kFewestSpeeds = 4;
inline constexpr std::size_t kMostSpeeds = 16;
/// Clocks are read, and jobs tried on types of machine, no more often.
inline constexpr std::size_t kMostReadings = 4'000'000;
/// A problem's own search waits while a simpler one has this share of the gap still to close.
inline constexpr double kLeadingShare = 0.5;
/// One without the side constraints rests while it could close no more than this share.
inline constexpr double kRestingShare = 0.2;

}  // namespace simpler

// What each prover gets, and where it runs
namespace provers {
/// A prover's work for each move of the generation, in rough nanoseconds. A move takes about 100.
inline constexpr std::size_t kSmallShare = 150;
inline constexpr std::size_t kMiddleShare = 400;
inline constexpr std::size_t kLargeShare = 600;
/// For the breakout search; and for the searches on knapsacks where types have prices of their own, or each
/// machine has so many jobs with narrow windows. There they do far more than annealing does.
inline constexpr std::size_t kKnapsackShare = 4000;
inline constexpr std::size_t kJobsOfAVeryLongMachine = 150;
/// Beyond so many jobs a move with modes misses the cache and takes ever longer. There the augmented
/// Lagrangian's share grows with their number, up to that multiple.
inline constexpr std::size_t kJobsInCache = 5'000;
inline constexpr std::size_t kMostGrowthWithJobs = 16;
/// The shares grow so much with each generation that finds no better schedule, up to this multiple. Those of
/// parts that prove nothing, and have never had the best schedule, shrink as much.
inline constexpr double kPaceGrowth = 0.25;
inline constexpr double kMostPace = 3;
/// One that fades has no more than its share after so many generations without a gain.
inline constexpr std::size_t kPatience = 3;
/// Beyond these a tree or a beam could not finish anything. Cells are jobs times machines.
inline constexpr std::size_t kMostMachines = 64;
inline constexpr std::size_t kMostBeamCells = 200'000;
/// Up to here the beams get the large share.
inline constexpr std::size_t kFewMachines = 12;
/// On few machines and up to so many jobs, a beam may end in a proof without any gain before it.
inline constexpr std::size_t kFewJobs = 400;
/// On more machines, an ascent on the jobs' prices takes long and hardly beats the prices of time.
inline constexpr std::size_t kMostMachinesToAscend = 6;
/// Bottleneck cuts are for a few long machines.
inline constexpr std::size_t kMostMachinesForBottlenecks = 8;
inline constexpr std::size_t kJobsOfALongMachine = 25;
/// The sum of all parts' shares, by which column generation counts its wait.
inline constexpr double kAllShares = 1500;
}  // namespace provers

}  // namespace dfga::tuning
