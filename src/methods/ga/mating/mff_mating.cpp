#include "methods/ga/mating/mff_mating.hpp"

#include <algorithm>

namespace dfga {
namespace {

/// Matches kept beyond those in use, so that the shortlist outlasts many generations.
constexpr std::size_t kSpareMatches = 64;

std::size_t shortlist_capacity(std::size_t couples) {
    return 2 * couples + kSpareMatches;
}

}  // namespace

MffMating::MffMating(MffTable& table, const Lineages& lineages, Size size)
    : table_(table),
      lineages_(lineages),
      couples_(size.couples),
      best_(lineages, shortlist_capacity(size.couples)),
      own_value_(size.population) {
    found_.reserve(size.tasks);
    for (std::size_t task = 0; task < size.tasks; ++task)
        found_.emplace_back(lineages, shortlist_capacity(couples_));
    cursors_.reserve(2 * shortlist_capacity(couples_));
    if (size.most_mates != kUnlimited) matrix_.emplace(lineages, size.population, size.most_mates);
}

double MffMating::bytes(Size size) {
    const auto population = static_cast<double>(size.population);
    return (size.most_mates != kUnlimited ? population * population * sizeof(double) : 0) +
           2 * static_cast<double>(shortlist_capacity(size.couples)) *
               static_cast<double>((size.tasks + 1) * sizeof(Match) + sizeof(CoupleCursor));
}

void MffMating::plan() {
    // A fresh lineage meets all others, but from scratch each pair meets once.
    from_scratch_ = 2 * lineages_.fresh().size() > lineages_.living().size();
    if (matrix_) return;
    const std::size_t covered = best_.renew();
    const bool complete = !best_.matches().empty() && best_.floor() == Shortlist::kNoFloor;
    from_scratch_ = from_scratch_ || (covered < couples_ && !complete);
    if (from_scratch_) best_.reset(Shortlist::kNoFloor);
}

void MffMating::match(std::size_t task, const StopRule& stop) {
    Shortlist& found = found_[task];
    found.reset(best_.floor());
    const auto rows = from_scratch_ ? lineages_.living() : lineages_.fresh();
    const std::size_t last_block = lineages_.living().back() / kMffLanes;
    std::size_t tiles = 0;
    // Block by block, so that the partners stay in cache; tiles are dealt round, so that tasks are alike.
    for (std::size_t block = 0, at = task; block <= last_block; ++block, at -= rows.size()) {
        for (; at < rows.size(); at += found_.size()) {
            if (++tiles % 32 == 0 && stop.reached()) return;
            match_tile(rows[at], block, found);
        }
    }
}

void MffMating::match_tile(Lineage row, std::size_t block, Shortlist& found) {
    const std::size_t first = block * kMffLanes;
    const std::size_t last = from_scratch_ ? row : lineages_.living().back();
    if (first > last) return;
    const std::size_t partners = std::min(kMffLanes, last + 1 - first);
    MffValues values;
    table_.evaluate(row, block, partners, values);
    if (row / kMffLanes == block) own_value_[row] = values[row % kMffLanes];
    for (std::size_t lane = 0; lane < partners; ++lane) {
        if (!matrix_ && !found.wants(values[lane])) continue;
        const auto partner = static_cast<Lineage>(first + lane);
        // Of two lineages that are both rows, the higher one offers the match.
        if (partner <= row ? lineages_.size(partner) == 0 : !lineages_.lasted(partner)) continue;
        if (matrix_) {
            matrix_->set(row, partner, values[lane]);
        } else if (partner != row) {
            found.offer({values[lane], row, partner});
        }
    }
}

std::size_t MffMating::choose(std::span<Couple> couples) {
    if (matrix_) return matrix_->choose(couples);
    const std::size_t count = couples.size();
    for (const Shortlist& found : found_) best_.absorb(found);
    for (const Lineage lineage : lineages_.living()) {
        if (lineages_.size(lineage) > 1) best_.offer({own_value_[lineage], lineage, lineage});
    }
    best_.sort();
    const std::span<const Match> matches = best_.matches();
    std::size_t used = 0;
    while (!couples.empty()) {
        const std::size_t first = used;
        while (used < matches.size() && matches[used].value == matches[first].value) ++used;
        couples = couples.subspan(take(matches.subspan(first, used - first), couples));
    }
    best_.cut(4 * used + kSpareMatches);
    return count;
}

std::size_t MffMating::take(std::span<const Match> tied, std::span<Couple> couples) {
    const auto later = [](const CoupleCursor& x, const CoupleCursor& y) { return x.couple() > y.couple(); };
    cursors_.clear();
    for (const Match& match : tied)
        cursors_.emplace_back(lineages_.members(match.a), lineages_.members(match.b));
    std::make_heap(cursors_.begin(), cursors_.end(), later);
    std::size_t taken = 0;
    while (taken < couples.size() && !cursors_.empty()) {
        std::pop_heap(cursors_.begin(), cursors_.end(), later);
        CoupleCursor cursor = cursors_.back();
        bool more = true;
        do {
            couples[taken++] = cursor.couple();
            more = cursor.advance();
        } while (more && taken < couples.size() && (cursors_.size() == 1 || later(cursors_.front(), cursor)));
        cursors_.pop_back();
        if (more) {
            cursors_.push_back(cursor);
            std::push_heap(cursors_.begin(), cursors_.end(), later);
        }
    }
    return taken;
}

}  // namespace dfga
