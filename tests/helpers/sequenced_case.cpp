#include <array>
#include <memory>

#include "helpers/differing.hpp"
#include "helpers/sequenced.hpp"
#include "helpers/wall_clock.hpp"
#include "support/random.hpp"

namespace dfga::test {
namespace {

constexpr std::size_t kMostJobs = 6;
constexpr Cost kImpossible = {1000, 0};

Cost operator+(Cost a, Cost b) {
    return {a.broken + b.broken, a.weight + b.weight};
}

JobRules rules_in(const Job& job) {
    return job.rules ? *job.rules : JobRules();
}

Setups draw_setups(std::size_t families, std::size_t machines, std::int64_t step, Random& random) {
    const auto time = [&] {
        return Decimal(step * std::array{0, 0, 1, 1, 2, 3, 6, 15}.at(random.below(8)), 1);
    };
    const auto count = static_cast<std::int32_t>(families);
    const double listed = random.chance(0.5) ? 0.9 : 0.3;
    const bool by_machine = random.chance(0.2);
    Setups setups = {.time = time()};
    for (std::int32_t from = SetupRule::kAny; from < count; ++from) {
        if (from >= 0) setups.families.push_back("f" + std::to_string(from));
        for (std::int32_t to = SetupRule::kAny; to < count; ++to) {
            if (random.chance(from < 0 || to < 0 || from == to ? 0.15 : listed))
                setups.rules.push_back({from, to, time()});
            if (by_machine && random.chance(0.3))
                setups.rules.push_back(
                    {from, to, time(), static_cast<std::int32_t>(1 + random.below(machines))});
        }
    }
    for (std::size_t left = std::array<std::size_t, 3>{0, 1, machines}.at(random.below(3)); left > 0; --left)
        setups.machine_families.push_back(random.chance(0.2) ? ""
                                                             : setups.families.at(random.below(families)));
    return setups;
}

/// Tries every sequence of one machine.
class Orders {
public:
    Orders(const SequencedCase& drawn, std::size_t machine, const std::vector<std::size_t>& first,
           std::size_t pinned)
        : least(std::size_t{1} << drawn.jobs.size(), kImpossible),
          drawn_(drawn),
          machine_(drawn.machines[machine]),
          number_(static_cast<std::int32_t>(machine + 1)) {
        const std::vector<std::string>& families = drawn.setups.machine_families;
        State state = {
            0, parts(machine_.ready), families.empty() ? "" : families[machine % families.size()], {}};
        for (const std::size_t job : first) state = after(state, job);
        extend(state, pinned);
    }

    /// By the set of jobs.
    std::vector<Cost> least;

private:
    struct State {
        std::size_t done;
        std::int64_t time;
        std::string family;
        Cost cost;
    };

    [[nodiscard]] Decimal setup(const std::string& from, const JobRules& to) const {
        const Setups& setups = drawn_.setups;
        std::optional<std::pair<int, Decimal>> best;
        for (const SetupRule& rule : setups.rules) {
            const auto fits = [&](std::int32_t named, const std::string& family) {
                return named < 0 ? from != to.family
                                 : setups.families[static_cast<std::size_t>(named)] == family;
            };
            if (!fits(rule.from, from) || !fits(rule.to, to.family) ||
                (rule.machine != 0 && rule.machine != number_))
                continue;
            const std::pair own(
                (rule.from >= 0 ? 1 : 0) + (rule.to >= 0 ? 1 : 0) + (rule.machine != 0 ? 1 : 0), rule.time);
            best = std::max(best.value_or(own), own);
        }
        if (best) return best->second;
        return from == to.family ? 0 : to.setup_time.value_or(setups.time.value_or(0));
    }

    [[nodiscard]] State after(const State& state, std::size_t number) const {
        const Job& job = drawn_.jobs[number];
        const JobRules rules = rules_in(job);
        const Alternative way = way_on(job, number_).value_or(Alternative());
        const std::int64_t work = parts_on(machine_, rules.remaining_time.value_or(way.processing_time));
        std::int64_t start = state.time;
        if (!rules.remaining_time)
            start = std::max({after_work(machine_, start, parts(setup(state.family, rules))),
                              parts(way.release_date), parts(rules.fixed_start.value_or(0))});
        if (work > 0) start = next_work(machine_, start).first;
        const std::int64_t end = after_work(machine_, start, work);
        const bool tardy = end > parts(way.due_date);
        const bool broken = (tardy && rules.must_be_on_time) ||
                            (rules.hard_deadline && end > parts(*rules.hard_deadline)) ||
                            (rules.fixed_start && start != parts(*rules.fixed_start));
        return {state.done | std::size_t{1} << number, end, rules.family,
                state.cost + Cost{broken ? 1 : 0, tardy || broken ? job.weight.units() : 0}};
    }

    void extend(const State& state, std::size_t pinned) {
        least[state.done] = std::min(least[state.done], state.cost);
        for (std::size_t job = 0; job < drawn_.jobs.size(); ++job) {
            if (((state.done | pinned) >> job & 1U) == 0 && way_on(drawn_.jobs[job], number_))
                extend(after(state, job), pinned);
        }
    }

    const SequencedCase& drawn_;
    const Machine& machine_;
    std::int32_t number_;
};

}  // namespace

SequencedCase::SequencedCase(std::uint64_t seed) {
    Random random(seed, Stream::generator, {29});
    const Instance plain = differing_instance(seed);
    const bool identical = random.chance(0.5);
    jobs = plain.jobs();
    jobs.resize(std::min(jobs.size(), kMostJobs));
    for (std::int64_t number = 1; number <= (identical ? 1 + plain.machines() / 2 : plain.machines());
         ++number) {
        machines.push_back(plain.machine(number));
        if (identical) machines.back() = {.ready = machines.back().ready};
    }
    const std::int64_t step = std::array{10, 5, 1}.at(random.below(3));
    const std::uint64_t features = random.next();
    const bool with_setups = (features & 3U) != 0;
    const std::size_t families = 1 + random.below(kMostJobs);
    if (with_setups) setups = draw_setups(families, machines.size(), step, random);

    const double hard_share = (features & 4U) != 0 || !with_setups ? random.unit() : 0;
    const auto later = [&](Decimal time, std::size_t steps) {
        return Decimal(parts(time) * 10 / kParts + step * random.below(steps), 1);
    };
    for (std::size_t number = 0; Job & job : jobs) {
        if (identical) job.alternatives.clear();
        JobRules rules = {.family = "f" + std::to_string((features & 8U) != 0 ? number % families
                                                                              : random.below(families))};
        if (with_setups && (features & 16U) != 0 && random.chance(0.5)) rules.setup_time = later(0, 4);
        if (random.chance(hard_share)) rules.hard_deadline = later(std::max<Decimal>(job.due_date, 0), 20);
        rules.must_be_on_time = random.chance(hard_share / 4);
        if ((features & 96U) == 0 && number < machines.size() && random.chance(0.5)) {
            rules.remaining_time = later(Decimal(1, 1), 4);
            job.alternatives = {{{static_cast<std::int32_t>(number + 1)},
                                 job.processing_time,
                                 job.due_date,
                                 job.release_date}};
        } else if ((features & 384U) == 0 && random.chance(0.3)) {
            rules.fixed_start = later(job.release_date, 6);
        }
        job.rules = std::make_shared<const JobRules>(rules);
        ++number;
    }
    least = brute_force_over_orders(*this);
}

Cost brute_force_over_orders(const SequencedCase& drawn, std::vector<std::vector<std::size_t>> frozen) {
    frozen.resize(drawn.machines.size());
    for (std::size_t job = 0; job < drawn.jobs.size(); ++job) {
        if (!rules_in(drawn.jobs[job]).remaining_time) continue;
        std::erase(frozen[job], job);  // A running job is drawn for the machine of its own number.
        frozen[job].insert(frozen[job].begin(), job);
    }
    std::size_t pinned = 0;
    for (const auto& jobs : frozen) {
        for (const std::size_t job : jobs) pinned |= std::size_t{1} << job;
    }
    std::vector<Cost> least(std::size_t{1} << drawn.jobs.size(), kImpossible);
    least[0] = {};
    for (std::size_t machine = 0; machine < frozen.size(); ++machine) {
        const Orders orders(drawn, machine, frozen[machine], pinned);
        for (std::size_t set = least.size(); set-- > 0;) {
            Cost best = least[set] + orders.least[0];
            for (std::size_t own = set; own > 0; own = (own - 1) & set)
                best = std::min(best, least[set ^ own] + orders.least[own]);
            least[set] = best;
        }
    }
    return least.back();
}

}  // namespace dfga::test
