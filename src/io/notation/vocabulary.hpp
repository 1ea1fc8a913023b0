// Every word that the reader knows. Phrases are parted by commas, and compared as words_of() gives them, with
// or without their spaces.
#pragma once

#include <span>
#include <string_view>

#include "io/notation/role.hpp"

namespace dfga::vocabulary {

struct Entry {
    Role role;
    Certainty certainty;
    std::string_view phrases;
};

/// Whole headings. Among columns that could be the id, the earliest phrase wins: "job" before "name".
extern const std::span<const Entry> kNames;
/// Found anywhere in a heading; the earliest entry wins. A * stands for the rest of a word.
extern const std::span<const Entry> kKeywords;

/// Whole headings of columns that no other role has taken.
extern const std::span<const Entry> kRuleNames;

struct Unit {
    std::string_view name;
    /// Count anywhere in a heading.
    std::string_view words;
    /// Count in brackets or as the last word.
    std::string_view symbols;
};
extern const std::span<const Unit> kTimeUnits;
extern const std::span<const Unit> kPhysicalUnits;

/// "of", "de": left out of names and headings alike.
extern const std::string_view kParticles;
/// "estimated", "total": they do not change what a name means.
extern const std::string_view kQualifiers;
/// "actual", "cost": with one of them, a keyword does not give a column a role in the jobs. May hold a *.
extern const std::string_view kDisqualifiers;
/// "number", "code": they may follow the name of an id.
extern const std::string_view kIdWords;
extern const std::string_view kPerPiece;
/// Pieces in a time, where the title does not say "per hour".
extern const std::string_view kRates;

/// Labels of a row of sums.
extern const std::string_view kTotals;
/// What people write in a cell to say that there is nothing.
extern const std::string_view kNothing;
/// Answers in a cell, in more languages than the headers'.
extern const std::string_view kYes;
extern const std::string_view kNo;
/// Names of a time that as often name a size or something else.
extern const std::string_view kVague;
/// In a header's brackets, they say nothing that changes what its values mean.
extern const std::string_view kHarmless;
/// Beside a word for machines, they say which can make a job, and not which is planned to.
extern const std::string_view kEligible;
extern const std::string_view kMachineWords;
/// In the place of a list of machines.
extern const std::string_view kAllMachines;
/// Titles of columns that may be families, and of those that may say which jobs must be on time.
extern const std::string_view kLikeFamilies;
extern const std::string_view kLikeRush;
/// In the titles of a table beside the list.
extern const std::string_view kFrom;
extern const std::string_view kTo;
extern const std::string_view kType;
extern const std::string_view kSpeed;
extern const std::string_view kReady;
extern const std::string_view kHours;
/// In the names of such tables.
extern const std::string_view kCapabilities;
extern const std::string_view kDowntime;
/// A status that needs no machine.
extern const std::string_view kFinished;

}  // namespace dfga::vocabulary
