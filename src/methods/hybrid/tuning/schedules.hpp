// The tuning of the parts that find schedules.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace dfga::tuning {

// The genetic algorithm's children
namespace children {
/// The best member's search, in children's searches.
inline constexpr std::size_t kEliteShare = 4;
/// The children's effort falls by this factor, down to the least, while they set no record.
inline constexpr double kFading = 0.85;
inline constexpr double kLeastEffort = 0.25;
/// The fading beside runs of many groups, whose work stays in the nearest cache.
inline constexpr double kFadingBesideWideRuns = 0.4;
inline constexpr double kLeastEffortBesideWideRuns = 0.06;
/// The share of the gap that the best member may aim to close at once.
inline constexpr double kLongestStep = 1.0 / 16;
/// Each child draws its share of moves near a late job, and its temperature.
inline constexpr std::array kFocus = {0.3, 0.6, 0.9};
inline constexpr std::array kChildTemperatures = {0.0005, 0.002, 0.008, 0.03};
}  // namespace children

// Survival
namespace survival {
/// Two infeasible solutions are much alike if fewer than this share of jobs have different successors in
/// them.
inline constexpr double kLeastDistance = 0.1;
}  // namespace survival

// Crossover and mutation
namespace variation {
/// By one crossover.
inline constexpr std::size_t kMostMachinesMoved = 4;
/// The search mends what a graft breaks one job at a time, so only a segment of a long machine moves.
inline constexpr std::size_t kMostJobsMoved = 64;

/// By one mutation.
inline constexpr std::size_t kMostJobsGivenUp = 3;
}  // namespace variation

// Every series of annealing runs
namespace series {
/// A group's moves, for each of the generation's.
inline constexpr std::size_t kShare = 3;
/// The moves of one run. A longer generation would hold back what the others have found.
inline constexpr std::size_t kMostMovesInAGeneration = 8'000'000;
/// What a step costs before its first move.
inline constexpr std::size_t kSetUpMovesPerJob = 4;
/// The moves of the longest run.
inline constexpr double kMostMovesPerJob = 100'000;
/// The share of the gap that a target leaves: at first, and then of what the last run left.
inline constexpr double kFirstGapLeft = 0.22;
inline constexpr double kGapLeft = 0.7;
}  // namespace series

// The main runs
namespace annealing {
/// The first main run's length, and its growth from run to run.
inline constexpr double kFirstMovesPerJob = 60;
inline constexpr double kMainGrowth = 2.2;
/// From here on the start matters more than the length, which then grows slowly.
inline constexpr double kAmpleMovesPerJob = 600;
inline constexpr double kSlowGrowth = 1.3;
/// The runs count as so many tasks. They are a small part of all work, and each replica slows the long runs.
inline constexpr std::size_t kLeastWidth = 4;
/// Starting temperatures, in mean processing times. Where jobs must be packed, heat only undoes good work.
inline constexpr double kHot = 0.01;
inline constexpr double kMild = 0.005;
/// The share of the bursts of moves.
inline constexpr double kSubsetExchanges = 0.02;
}  // namespace annealing

// The runs that pack a selection
namespace packing {
/// The moves of the first run on a selection.
inline constexpr double kFirstPackingMovesPerJob = 30;
/// From run to run: on a selection that solves its relaxation, and on rounded ones.
inline constexpr double kGrowth = 1.5;
inline constexpr double kGrowthWhenRounded = 1.2;
/// In mean processing times of time warp.
inline constexpr double kTemperature = 0.002;
/// The share of the bursts of moves.
inline constexpr double kPackingSubsetExchanges = 0.1;
}  // namespace packing

// One annealing run
namespace run {
/// Into which the machines are dealt.
inline constexpr std::size_t kMostGroups = 64;
/// With so many groups there is no time to try several runs.
inline constexpr std::size_t kGroupsOfAWideRun = 4;
/// Until then the children gain faster.
inline constexpr std::int64_t kGenerationsBeforeARun = 2;
/// There a run takes many seconds, in which short searches still gain quickly.
inline constexpr std::size_t kHugeProblem = 200'000;
inline constexpr std::int64_t kGenerationsBeforeAHugeRun = 24;
/// A group's least size.
inline constexpr std::size_t kFewestMachinesInAGroup = 30;
inline constexpr std::size_t kFewestJobsInAGroup = 300;
/// Forming a group costs about one move for each of its jobs.
inline constexpr std::size_t kMovesPerJobInARound = 16;
inline constexpr std::size_t kMostRounds = 16;
/// In a run, each of which ends with a look at the result.
inline constexpr std::size_t kFewestSteps = 4;
/// The temperature halves so often.
inline constexpr double kHalvings = 5;
/// In ticks. Below it nothing goes uphill.
inline constexpr double kFreezing = 0.15;
/// Once cold, it goes on while each generation leaves no more than this share of the time warp.
inline constexpr double kProgress = 0.9;
/// A short run of many groups soon gives way to the next.
inline constexpr double kProgressOfGroups = 0.7;
inline constexpr std::size_t kMovesPerJobOfALongRun = 500;
/// The few machines that are late then need more partners.
inline constexpr std::size_t kGroupsJoinedWhenCold = 4;
/// Tardy jobs that a run may take on: so many, and one for every so many jobs.
inline constexpr std::size_t kLeastReserve = 40;
inline constexpr std::size_t kJobsPerReserve = 50;
inline constexpr std::size_t kJobsPerReserveWithReleases = 8;
/// The growth of the weight by which a cold run eases its target.
inline constexpr double kConcessionGrowth = 1.3;
/// The share of moves that start near a late job.
inline constexpr double kFocus = 0.75;
/// The share of the gap that the next success should close.
inline constexpr double kStep = 0.05;
}  // namespace run

// Moves
namespace moves {
/// Between looks at the clock.
inline constexpr std::size_t kMovesPerLook = 256;
/// Taking a job on costs as much as many moves.
inline constexpr std::size_t kJobsPerLook = 8;
/// So many moves in a row are of one kind, which spares the processor most of its wrong guesses.
inline constexpr std::size_t kMovesInABurst = 8;
/// Waiting cuts a machine into short runs, so the cause of a late job is near it.
inline constexpr int kMostRunBits = 4;
/// At best. A step that needs more moves than there are would never end in a success.
inline constexpr double kMovesPerJobGained = 400'000;
/// Of the replacements: how many only give the job up, if there is weight to spare, and how many put the
/// tardy job on another machine.
inline constexpr std::uint32_t kPercentGivingUp = 30;
inline constexpr std::uint32_t kPercentElsewhere = 30;
/// A share of the bursts, since the screen knows nothing of tardy jobs.
inline constexpr double kUnscreenedShare = 0.25;
/// The share of subset exchanges that trade with the tardy jobs rather than another machine.
inline constexpr double kSubsetsWithTardyJobs = 0.2;
}  // namespace moves

// Choosing among a job's modes
namespace modes {
/// How much a mode's length counts beside the price of its time, which may be 0.
inline constexpr double kShareOfLength = 0.05;
/// In mean processing times. A mode that costs more beyond its job's cheapest is rarely tried.
inline constexpr double kLikelyExcess = 0.3;
/// Draws of a likely mode for one of any.
inline constexpr std::uint32_t kDrawsPerUnlikely = 16;
/// How much that excess counts against time warp.
inline constexpr double kExcessEmphasis = 0.5;
/// A share of the bursts of moves.
inline constexpr double kShareOfChains = 0.5;
/// A chain's machines, those that are tried for each link, and the jobs to eject on each of those.
inline constexpr std::size_t kLongestChain = 6;
inline constexpr std::size_t kMachinesTried = 2;
inline constexpr std::size_t kRivalsTried = 2;
/// So many evaluations cost as much as one plain move.
inline constexpr std::size_t kEvaluationsPerMove = 3;
}  // namespace modes

// The augmented Lagrangian
namespace augmented {
/// The sweeps of the first run. Each has a quarter more than the last.
inline constexpr std::size_t kFirstSweeps = 40;
/// Until runs are so long, a longer one gains more than another beside it.
inline constexpr std::size_t kSweepsToReplicate = 100;
/// In mean prices, and the logarithm of its growth in a run.
inline constexpr double kFirstPenalty = 0.005;
inline constexpr double kPenaltyGrowth = 4.2;
/// The steps of the prices after the first run, against those in it.
inline constexpr double kLaterBoldness = 0.35;
/// In lengths of the job that is running at a random time: how far a machine's jobs may shift at once.
inline constexpr double kBand = 2.5;
/// If every machine looked at every job. One machine may have a tenth, since it keeps a bit for each.
inline constexpr double kMostCellsInASweep = 4e9;
/// Machines that are planned at once reach for the same jobs, and too many never agree.
inline constexpr std::size_t kFewestBatches = 4;
inline constexpr std::size_t kLargestBatch = 6;
/// On fewer, even two at once cost schedules.
inline constexpr std::size_t kFewestMachinesToBatch = 16;
/// A machine looks at as many of the other machines' jobs as it has itself, and so many more.
inline constexpr double kFewestContested = 30;
}  // namespace augmented

// The breakout search
namespace breakout {
/// It runs where the job that is running at a random time has so many mean lengths.
inline constexpr double kUnevenLengths = 3;
/// The grid has up to so many steps in a mean job, and so many in all windows together; with fewer than the
/// last in a mean job it is too coarse.
inline constexpr double kMostStepsPerJob = 256;
inline constexpr double kMostCells = 20'000'000;
inline constexpr double kFewestStepsPerJob = 32;
/// The least penalty for a mean job's time, in mean weights.
inline constexpr double kLeastPenalty = 0.003;
/// Each run follows one of these: the share of the jobs in no overload that move, the share of a
/// penalty that the last free machine costs, and a penalty's rise and fall in one sweep.
struct Schedule {
    double restless;
    float caution;
    float rise;
    float fall;
};
inline constexpr std::array<Schedule, 2> kSchedules = {{{0.1, 0.1F, 0.5F, 0.01F}, {0.3, 0.3F, 0.3F, 0.004F}}};
inline constexpr std::size_t kSweepsInARun = 300;
/// The runs that the first replica has finished. Each replica slows the run that is under way.
inline constexpr std::size_t kRunsPerReplica = 3;
inline constexpr std::uint32_t kModesTried = 3;
}  // namespace breakout

// Exchanges of subsets
namespace subsets {
/// Jobs in a segment, machines that are tried as the partner, and tardy jobs that are looked at.
inline constexpr std::size_t kLongestSegment = 10;
inline constexpr std::size_t kPartnersTried = 3;
inline constexpr std::size_t kTardyJobsTried = 20;
/// Subset sums that cost as much as one plain move.
inline constexpr std::size_t kSumsPerMove = 12;
}  // namespace subsets

// The neighbourhood
namespace neighbourhood {
/// How much a job's price counts against time warp, beyond the mean price of time.
inline constexpr double kPriceEmphasis = 1.5;
/// Each accepted move then has a whole machine to describe.
inline constexpr std::size_t kMostJobsPerScreenedMachine = 120;
}  // namespace neighbourhood

// Inserting a job among time windows
namespace insertion {
/// Of a wide window only the latest gaps are tried, which is due-date order's advice.
inline constexpr std::size_t kMostGaps = 24;
/// With more jobs than this between them, taking one job out rarely changes where another fits.
inline constexpr std::size_t kFarApart = 12;
}  // namespace insertion

// Selections with margins
namespace margins {
/// In mean processing times: drops so near count as one, and no margin is wider.
inline constexpr double kNear = 0.6;
inline constexpr double kWidestMargin = 0.5;
}  // namespace margins

}  // namespace dfga::tuning
