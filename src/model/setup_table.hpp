#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "dfga/instance.hpp"

namespace dfga {

using FamilyId = std::uint32_t;

/// An instance's set-ups. It keeps the rules as they were given, so that memory follows the input, and
/// numbers the families that jobs or machines have. Machines count from 0 here.
class SetupTable {
public:
    /// Stands for a machine that has no rules of its own.
    static constexpr auto kAnyMachine = static_cast<std::size_t>(-1);

    /// Null if no change takes time.
    static const SetupTable* of(const Instance& instance) { return instance.setups_.get(); }
    /// The table, or null if there are no set-ups. Throws InputError, and JobError for a missing pair.
    static std::shared_ptr<const SetupTable> make(std::span<const Job> jobs, std::size_t machines,
                                                  Setups setups);

    /// Their number, which also stands for a machine that is set up for none.
    [[nodiscard]] FamilyId families() const { return static_cast<FamilyId>(names_.size()); }
    [[nodiscard]] const std::string& name(FamilyId family) const { return names_[family]; }
    [[nodiscard]] FamilyId family(std::size_t job) const { return family_[job]; }
    [[nodiscard]] FamilyId first_family(std::size_t machine) const {
        return first_.empty() ? families() : first_[first_.size() == 1 ? 0 : machine];
    }
    /// Whether all machines have the same rules and the same first family.
    [[nodiscard]] bool machines_alike() const { return first_.size() <= 1 && own_rules_.empty(); }
    /// The machines that rules name, ascending.
    [[nodiscard]] const std::vector<std::size_t>& machines_with_own_rules() const { return own_rules_; }
    [[nodiscard]] bool has_rules() const { return !rules_.empty(); }

    /// The set-up before the job, on a machine that is set up for that family.
    [[nodiscard]] Decimal before(std::size_t machine, FamilyId from, std::size_t job) const;
    /// What the rules say of that change, or null.
    [[nodiscard]] const Decimal* listed(std::size_t machine, FamilyId from, FamilyId to) const;
    /// The listed set-ups for a change to each family, at less cost.
    [[nodiscard]] std::vector<const Decimal*> listed(std::size_t machine, FamilyId from) const;
    /// For a change of family that the rules do not give.
    [[nodiscard]] Decimal unlisted(std::size_t job) const { return own_[job].value_or(0); }

    [[nodiscard]] Decimal longest() const { return longest_; }
    /// The most decimal places of any time.
    [[nodiscard]] int places() const { return places_; }
    /// As they could have been given, but for each job's own time.
    [[nodiscard]] Setups as_given() const;

private:
    void number_families(std::span<const Job> jobs, std::size_t machines, Setups& setups);
    void note_time(Decimal time);
    /// The rules with that machine and that family before, by the family after.
    [[nodiscard]] std::span<const SetupRule> row(std::int32_t machine, std::int32_t from) const;
    /// Calls `visit` with each row that can hold for the machine and the family before.
    template <class Visit>
    void for_rows(std::size_t machine, FamilyId from, Visit visit) const;
    /// The first change among these jobs that nothing gives: the family before, and the job.
    [[nodiscard]] std::optional<std::pair<FamilyId, std::size_t>> missing_pair(
        std::size_t machine, std::span<const std::size_t> jobs) const;
    void require_all_pairs(std::span<const Job> jobs, std::size_t machines) const;

    std::vector<std::string> names_;
    /// Both lists are by job.
    std::vector<FamilyId> family_;
    std::vector<std::optional<Decimal>> own_;
    /// None, one for all machines, or one for each.
    std::vector<FamilyId> first_;
    /// By machine, from and to, with these numbers for the families.
    std::vector<SetupRule> rules_;
    std::vector<std::size_t> own_rules_;
    std::optional<Decimal> default_;
    Decimal longest_;
    int places_ = 0;
};

}  // namespace dfga
