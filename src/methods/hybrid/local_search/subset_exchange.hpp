#pragma once

#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

#include "methods/hybrid/local_search/nearby.hpp"
#include "methods/hybrid/local_search/solution.hpp"
#include "methods/hybrid/local_search/subset_sums.hpp"
#include "methods/hybrid/tuning.hpp"

namespace dfga {

/// The move that trades several jobs ahead of a late one for several on another machine. Where machines must
/// be full to the tick, few pairs of jobs differ by just the time that is lacking, but some pair of subsets
/// does.
template <class Machine>
class SubsetExchange {
public:
    SubsetExchange(const Neighbourhood& neighbourhood, Solution<Machine>& solution, Random& random)
        : neighbourhood_(neighbourhood),
          problem_(neighbourhood.problem),
          solution_(solution),
          random_(random) {}

    /// Both exchanges are for the late job at that place, and return their work in plain moves.
    std::size_t with_machine(MachineId late, std::size_t place, double allowed_rise) {
        const Time due = problem_.due[solution_[late].jobs()[place]];
        if (!choose_partner(late, place)) return 1;
        auto& [one, other] = sides_;
        const Time lacking = -solution_[late].room(one.segment, due);
        choose_candidates(one, &other);
        choose_candidates(other, &one);
        const SubsetSums own(problem_, one.candidates);
        const SubsetSums theirs(problem_, other.candidates);
        const std::size_t work = 2 + (own.size() + theirs.size()) / tuning::subsets::kSumsPerMove;
        const Time room = std::max<Time>(room_, 0);
        const auto trade = own.trade(theirs, std::min(lacking, room), std::max(lacking, room), random_);
        if (!trade) return work;
        hand_over(one, trade->given, other);
        hand_over(other, trade->taken, one);
        Time rise = 0;
        for (Side& side : sides_) {
            side.warp = solution_[side.machine].warp_with(side.segment, side.jobs);
            rise += side.warp - solution_[side.machine].warp();
        }
        if (static_cast<double>(rise) > allowed_rise) return work + 2;
        for (const Side& side : sides_) {
            solution_.replace(side.machine, side.segment, side.jobs);
            assert(solution_[side.machine].warp() == side.warp);
        }
        return work + 4;
    }

    /// Takes tardy jobs in the place of others, for a loss of no more than `spare` weight.
    std::size_t with_tardy_jobs(MachineId late, std::size_t place, Weight spare, double allowed_rise) {
        const Machine& machine = solution_[late];
        auto& [one, tardy] = sides_;
        one.machine = tardy.machine = late;
        one.segment =
            machine.segments(place, machine, machine.jobs()[place], tuning::subsets::kLongestSegment).first;
        choose_candidates(one, nullptr);
        choose_tardy_candidates(machine.jobs()[place]);
        const SubsetSums own(problem_, one.candidates);
        const SubsetSums theirs(problem_, tardy.candidates);
        const std::size_t work = 3 + (own.size() + theirs.size()) / tuning::subsets::kSumsPerMove;
        const Time lacking =
            std::max<Time>(-machine.room(one.segment, problem_.due[machine.jobs()[place]]), 1);
        const auto best = own.most_gainful_trade(theirs, random_.chance(0.5) ? lacking : 1);
        if (!best || -best->second > spare) return work;
        hand_over(one, best->first.given, tardy);
        hand_over(tardy, best->first.taken, one);
        one.warp = machine.warp_with(one.segment, one.jobs);
        if (static_cast<double>(one.warp - machine.warp()) > allowed_rise) return work + 1;
        solution_.replace(late, one.segment, one.jobs);
        assert(machine.warp() == one.warp);
        return work + 2;
    }

private:
    struct Side {
        MachineId machine = 0;
        Segment segment = {};
        /// The jobs that may be traded, and those that the segment will have.
        std::vector<JobId> candidates = {};
        std::vector<JobId> jobs = {};
        Time warp = 0;
    };

    /// Of a few machines, the one with most room.
    bool choose_partner(MachineId late, std::size_t place) {
        const std::size_t length = 2 + random_.below(tuning::subsets::kLongestSegment - 1);
        bool found = false;
        const std::size_t longer = std::max(length, Machine::kReorders ? 0 : SubsetSums::kMostJobs + 1);
        for (std::size_t tried = 0, tries = 1 + random_.below(tuning::subsets::kPartnersTried); tried < tries;
             ++tried) {
            const auto partner =
                static_cast<MachineId>((late + 1 + random_.below(solution_.size() - 1)) % solution_.size());
            const JobId there = solution_.on(partner, solution_[late].jobs()[place]);
            if (there == kNoJob) continue;
            const auto [own, theirs] = solution_[late].segments(place, solution_[partner], there, longer);
            const Time room = solution_[partner].room(theirs, problem_.due[there]);
            if (std::exchange(found, true) && room <= room_) continue;
            room_ = room;
            sides_[0].machine = late;
            sides_[0].segment = own;
            sides_[1].machine = partner;
            sides_[1].segment = theirs;
        }
        return found && sides_[0].segment.last > sides_[0].segment.first;
    }

    /// Whether the job would be as long on the other side, and could stand in its segment.
    [[nodiscard]] bool can_cross(JobId job, const Side& to) const {
        const JobId there = solution_.on(to.machine, job);
        if (there == job) return true;
        if (there == kNoJob || problem_.processing[there] != problem_.processing[job]) return false;
        if constexpr (!Machine::kReorders) return solution_[to.machine].admits(to.segment, there);
        return true;
    }

    /// `partner` is null in a trade with the tardy jobs.
    void choose_candidates(Side& side, const Side* partner) {
        side.candidates.clear();
        side.jobs.clear();
        for (std::size_t place = side.segment.first; place < side.segment.last; ++place) {
            const JobId job = solution_[side.machine].jobs()[place];
            const bool movable = problem_.latest_start(job) > problem_.release_of(job) &&
                                 (partner == nullptr || can_cross(job, *partner));
            (movable ? side.candidates : side.jobs).push_back(job);
        }
        while (side.candidates.size() > SubsetSums::kMostJobs) {
            std::swap(side.candidates[random_.below(side.candidates.size())], side.candidates.back());
            side.jobs.push_back(side.candidates.back());
            side.candidates.pop_back();
        }
    }

    /// Marginal jobs that are due at about the same time as the late one.
    void choose_tardy_candidates(JobId late) {
        const std::vector<JobId>& marginal = neighbourhood_.marginal;
        const auto near = static_cast<std::size_t>(std::lower_bound(marginal.begin(), marginal.end(), late) -
                                                   marginal.begin());
        Side& side = sides_[1];
        side.candidates.clear();
        side.jobs.clear();
        for (std::size_t tried = 0;
             tried < tuning::subsets::kTardyJobsTried && side.candidates.size() < SubsetSums::kMostJobs;
             ++tried) {
            const std::size_t at = step_from(near, bits(marginal.size()), random_);
            const JobId job = solution_.on(
                sides_[0].machine, marginal[at < marginal.size() ? at : random_.below(marginal.size())]);
            if (job == kNoJob) continue;
            if constexpr (!Machine::kReorders) {
                if (!solution_[sides_[0].machine].admits(sides_[0].segment, job)) continue;
            }
            if (solution_.machine_of(job) == kNoMachine && problem_.release_of(job) < problem_.due[late] &&
                problem_.due[job] > problem_.latest_start(late) &&
                std::find(side.candidates.begin(), side.candidates.end(), job) == side.candidates.end())
                side.candidates.push_back(job);
        }
    }

    void hand_over(Side& from, unsigned subset, Side& to) const {
        for (std::size_t at = 0; at < from.candidates.size(); ++at) {
            Side& side = (subset >> at & 1U) != 0 ? to : from;
            side.jobs.push_back(solution_.on(side.machine, from.candidates[at]));
        }
    }

    const Neighbourhood& neighbourhood_;
    const Problem& problem_;
    Solution<Machine>& solution_;
    Random& random_;
    std::array<Side, 2> sides_;
    /// The partner's.
    Time room_ = 0;
};

}  // namespace dfga
