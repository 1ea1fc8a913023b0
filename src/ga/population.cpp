#include "ga/population.hpp"

#include <algorithm>
#include <utility>

namespace dfga {
namespace {

/// Whole cache lines, so that threads writing neighbouring chromosomes do not share one.
std::size_t row_length(const Layout& layout) {
    constexpr std::size_t kGenesPerLine = kCacheLine / sizeof(Gene);
    return ceil_div(layout.genes, kGenesPerLine) * kGenesPerLine;
}

}  // namespace

Population::Population(const Layout& layout, std::size_t parents, std::size_t children, std::size_t spares)
    : pool_((parents + children + spares) * row_length(layout)),
      parents_(parents),
      children_(children),
      next_(parents),
      spares_(spares),
      unsorted_(std::max(parents, children)),
      counts_(std::max(parents, children)) {
    contenders_.reserve(unsorted_.size());
    std::size_t row = 0;
    for (auto* rows : {&parents_.genes, &children_.genes, &spares_}) {
        for (Gene*& genes : *rows) genes = &pool_[row++ * row_length(layout)];
    }
}

double Population::bytes(const Layout& layout, double chromosomes) {
    constexpr std::size_t kBookkeeping = 96;
    return chromosomes * static_cast<double>(row_length(layout) * sizeof(Gene) + kBookkeeping);
}

void Population::list_contenders(const Cohort& cohort, Weight worst) {
    const Weight* const fitness = cohort.fitness.data();
    std::size_t count = 0;
    Weight best = worst;
    for (auto member = static_cast<std::uint32_t>(cohort.size()); member-- > 0;) {
        unsorted_[count] = member;
        count += fitness[member] <= worst ? 1 : 0;
        best = std::min(best, fitness[member]);
    }
    const std::span<const std::uint32_t> newest_first(unsorted_.data(), count);
    contenders_.assign(newest_first.begin(), newest_first.end());
    if (worst - best >= std::ssize(counts_)) {
        std::sort(contenders_.begin(), contenders_.end(), [&](std::uint32_t a, std::uint32_t b) {
            return fitness[a] != fitness[b] ? fitness[a] < fitness[b] : a > b;
        });
        return;
    }
    // Counts of tardy jobs lie close together, and this step is serial, so a counting sort pays.
    const std::span<std::uint32_t> place(counts_.data(), static_cast<std::size_t>(worst - best + 1));
    std::fill(place.begin(), place.end(), 0);
    for (const std::uint32_t member : newest_first) ++place[fitness[member] - best];
    std::uint32_t begin = 0;
    for (std::uint32_t& each : place) begin += std::exchange(each, begin);
    for (const std::uint32_t member : newest_first) contenders_[place[fitness[member] - best]++] = member;
}

void Population::rank_founders() {
    list_contenders(parents_, kVacant);
    for (std::size_t rank = 0; rank < next_.size(); ++rank) next_.copy(rank, parents_, contenders_[rank]);
    std::swap(parents_, next_);
}

void Population::survive() {
    list_contenders(children_, parents_.fitness.back());
    std::size_t parent = 0;
    std::size_t admitted = 0;
    for (std::size_t rank = 0; rank < next_.size(); ++rank) {
        if (admitted < contenders_.size() &&
            children_.fitness[contenders_[admitted]] <= parents_.fitness[parent]) {
            next_.copy(rank, children_, contenders_[admitted++]);
        } else {
            next_.copy(rank, parents_, parent++);
        }
    }
    // The rows of the parents who died become the children's next rows.
    for (std::size_t at = 0; at < admitted; ++at)
        children_.genes[contenders_[at]] = parents_.genes[parent + at];
    std::swap(parents_, next_);
}

}  // namespace dfga
