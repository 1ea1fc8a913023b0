#include "model/setup_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "model/alternatives.hpp"
#include "model/job_rules.hpp"
#include "model/machine_rules.hpp"
#include "support/text.hpp"

namespace dfga {
namespace {

constexpr std::int32_t kAnyFamily = SetupRule::kAny;
constexpr auto kUnused = static_cast<FamilyId>(-1);

auto key_of(const SetupRule& rule) {
    return std::tuple(rule.machine, rule.from, rule.to);
}

/// Keeps in `best` the rule that names the most, and of equals the longest.
void prefer(const SetupRule& rule, FamilyId from, FamilyId to, const SetupRule*& best) {
    if (from == to && (rule.from == kAnyFamily || rule.to == kAnyFamily)) return;
    const auto named = [](const SetupRule& each) {
        return (each.machine > 0 ? 1 : 0) + (each.from >= 0 ? 1 : 0) + (each.to >= 0 ? 1 : 0);
    };
    if (best == nullptr || std::pair(named(rule), rule.time) > std::pair(named(*best), best->time))
        best = &rule;
}

}  // namespace

std::shared_ptr<const SetupTable> SetupTable::make(std::span<const Job> jobs, std::size_t machines,
                                                   Setups setups) {
    const auto has_own = [](const Job& job) { return job.rules && job.rules->setup_time; };
    const bool listed = !setups.rules.empty();
    if (!listed && !setups.time && std::ranges::none_of(jobs, has_own)) return nullptr;
    const auto table = std::make_shared<SetupTable>();
    table->default_ = setups.time;
    table->number_families(jobs, machines, setups);
    for (const Job& job : jobs) {
        // Without a table, a job that states no set-up has none.
        const auto own = has_own(job) ? job.rules->setup_time
                         : listed     ? setups.time
                                      : setups.time.value_or(0);
        if (table->own_.emplace_back(own)) table->note_time(*own);
    }
    table->require_all_pairs(jobs, machines);
    return table->longest_ == 0 ? nullptr : table;
}

void SetupTable::note_time(Decimal time) {
    if (time.units() < 0) throw InputError(fmt::format("a set-up of {} is negative", time.to_string()));
    longest_ = std::max(longest_, time);
    places_ = std::max(places_, time.places());
}

// Families keep the order of the given ones, so that a square table needs no sorting.
void SetupTable::number_families(std::span<const Job> jobs, std::size_t machines, Setups& setups) {
    const std::vector<std::string>& first = setups.machine_families;
    require_one_for_each("--machine-family", "name", std::ssize(first), static_cast<std::int64_t>(machines));
    std::unordered_map<std::string_view, FamilyId> numbers;
    for (const Job& job : jobs) numbers.emplace(family_of(job), kUnused);
    for (const std::string& name : first) {
        if (!name.empty()) numbers.emplace(name, kUnused);
    }
    const auto number_of = [&](const std::string& name) {
        const auto found = numbers.find(name);
        if (found == numbers.end()) return kUnused;
        if (found->second == kUnused) {
            found->second = families();
            names_.push_back(name);
        }
        return found->second;
    };
    std::vector<FamilyId> renumbered;
    for (const std::string& name : setups.families) renumbered.push_back(number_of(name));
    for (const Job& job : jobs) family_.push_back(number_of(family_of(job)));
    for (const std::string& name : first) first_.push_back(name.empty() ? kUnused : number_of(name));
    std::ranges::replace(first_, kUnused, families());
    if (!first_.empty() && std::ranges::count(first_, first_.front()) == std::ssize(first_))
        first_.erase(first_.begin() + 1, first_.end());

    rules_ = std::move(setups.rules);
    std::erase_if(rules_, [&](SetupRule& rule) {
        if (rule.machine < 0 || std::cmp_greater(rule.machine, machines))
            throw InputError(fmt::format("a set-up names machine {}, but the machines are 1 to {}",
                                         rule.machine, machines));
        for (std::int32_t* family : {&rule.from, &rule.to}) {
            if (*family < kAnyFamily || *family >= std::ssize(renumbered))
                throw InputError(fmt::format("a set-up names family {}, which is not among the {} listed",
                                             *family, renumbered.size()));
            if (*family == kAnyFamily) continue;
            if (renumbered[*family] == kUnused) return true;
            *family = static_cast<std::int32_t>(renumbered[*family]);
        }
        note_time(rule.time);
        return false;
    });
    if (!std::ranges::is_sorted(rules_, {}, key_of)) std::ranges::sort(rules_, {}, key_of);
    for (const SetupRule& rule : rules_) {
        const auto machine = static_cast<std::size_t>(rule.machine - 1);
        if (rule.machine > 0 && (own_rules_.empty() || own_rules_.back() != machine))
            own_rules_.push_back(machine);
    }
}

std::span<const SetupRule> SetupTable::row(std::int32_t machine, std::int32_t from) const {
    const auto key = [](const SetupRule& rule) { return std::pair(rule.machine, rule.from); };
    return {std::ranges::lower_bound(rules_, std::pair(machine, from), {}, key),
            std::ranges::upper_bound(rules_, std::pair(machine, from), {}, key)};
}

template <class Visit>
void SetupTable::for_rows(std::size_t machine, FamilyId from, Visit visit) const {
    for (const std::int32_t before : {static_cast<std::int32_t>(from), kAnyFamily}) {
        visit(row(0, before));
        if (machine != kAnyMachine && !own_rules_.empty())
            visit(row(static_cast<std::int32_t>(machine + 1), before));
    }
}

const Decimal* SetupTable::listed(std::size_t machine, FamilyId from, FamilyId to) const {
    const SetupRule* best = nullptr;
    for_rows(machine, from, [&](std::span<const SetupRule> rules) {
        for (const std::int32_t after : {static_cast<std::int32_t>(to), kAnyFamily}) {
            for (auto rule = std::ranges::lower_bound(rules, after, {}, &SetupRule::to);
                 rule != rules.end() && rule->to == after; ++rule)
                prefer(*rule, from, to, best);
        }
    });
    return best != nullptr ? &best->time : nullptr;
}

std::vector<const Decimal*> SetupTable::listed(std::size_t machine, FamilyId from) const {
    std::vector<const SetupRule*> best(families());
    for_rows(machine, from, [&](std::span<const SetupRule> rules) {
        for (const SetupRule& rule : rules) {
            const bool any = rule.to == kAnyFamily;
            const FamilyId end = any ? families() : static_cast<FamilyId>(rule.to) + 1;
            for (FamilyId to = any ? 0 : end - 1; to < end; ++to) prefer(rule, from, to, best[to]);
        }
    });
    std::vector<const Decimal*> times(best.size());
    std::ranges::transform(best, times.begin(),
                           [](const SetupRule* rule) { return rule != nullptr ? &rule->time : nullptr; });
    return times;
}

Decimal SetupTable::before(std::size_t machine, FamilyId from, std::size_t job) const {
    if (const Decimal* const time = listed(machine, from, family_[job])) return *time;
    return from == family_[job] ? 0 : unlisted(job);
}

std::optional<std::pair<FamilyId, std::size_t>> SetupTable::missing_pair(
    std::size_t machine, std::span<const std::size_t> jobs) const {
    std::map<FamilyId, std::size_t> needy;
    std::vector<FamilyId> before = first_;
    if (machine != kAnyMachine) before.assign(1, first_family(machine));
    for (const std::size_t job : jobs) {
        before.push_back(family_[job]);
        if (!own_[job] && listed(machine, families(), family_[job]) == nullptr)
            needy.emplace(family_[job], job);
    }
    std::ranges::sort(before);
    before.erase(std::unique(before.begin(), before.end()), before.end());
    for (const FamilyId from : before) {
        // No rule names the family that stands for none, so only one for any family after fits it.
        if (needy.empty() || from == families() || listed(machine, from, families()) != nullptr) continue;
        const std::vector<const Decimal*> times = listed(machine, from);
        for (const auto& [to, job] : needy) {
            if (to != from && times[to] == nullptr) return std::pair(from, job);
        }
    }
    return std::nullopt;
}

// A table need not give a change that no machine can ever have.
void SetupTable::require_all_pairs(std::span<const Job> jobs, std::size_t machines) const {
    std::vector<std::size_t> able(jobs.size());
    std::iota(able.begin(), able.end(), 0);
    if (!missing_pair(kAnyMachine, able)) return;
    const bool alike = machines_alike() && !has_alternatives(jobs);
    for (std::size_t machine = 0; machine < (alike ? 1 : machines); ++machine) {
        able.clear();
        for (std::size_t job = 0; job < jobs.size(); ++job) {
            if (terms_on(jobs[job], static_cast<std::int64_t>(machine) + 1)) able.push_back(job);
        }
        const auto missing = missing_pair(machine, able);
        if (!missing) continue;
        const auto [from, job] = *missing;
        throw JobError(job,
                       fmt::format("no set-up is given from {} to {}{}; add it to the table, or give "
                                   "--setup-time for all that are missing",
                                   quote(name(from)), quote(name(family_[job])),
                                   own_rules_.empty() ? "" : fmt::format(" on machine {}", machine + 1)));
    }
}

Setups SetupTable::as_given() const {
    Setups given = {names_, rules_, default_};
    for (const FamilyId family : first_)
        given.machine_families.push_back(family < families() ? name(family) : "");
    return given;
}

}  // namespace dfga
