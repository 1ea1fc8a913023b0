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

void Cohort::shift(std::size_t first, std::size_t last, std::size_t places) {
    const auto move = [&](auto& array) {
        std::copy_backward(array.data() + first, array.data() + last, array.data() + last + places);
    };
    move(genes);
    move(fitness);
    move(lineage);
    move(birth);
}

Population::Population(const Layout& layout, std::size_t parents, std::size_t children, std::size_t spares)
    : pool_((parents + children + spares) * row_length(layout)),
      parents_(parents),
      children_(children),
      spares_(spares),
      unsorted_(std::max(parents, children)),
      counts_(std::max(parents, children)) {
    contenders_.reserve(unsorted_.size());
    freed_.reserve(parents);
    std::size_t row = 0;
    for (auto* rows : {&parents_.genes, &children_.genes, &spares_}) {
        for (Gene*& genes : *rows) genes = &pool_[row++ * row_length(layout)];
    }
}

double Population::bytes(const Layout& layout, double chromosomes) {
    constexpr std::size_t kBookkeeping = 96;
    return chromosomes * static_cast<double>(row_length(layout) * sizeof(Gene) + kBookkeeping);
}

void Population::list_contenders(std::span<const Weight> members, Weight worst) {
    const Weight* const fitness = members.data();
    std::size_t count = 0;
    Weight best = worst;
    for (auto member = static_cast<std::uint32_t>(members.size()); member-- > 0;) {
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
    list_contenders(parents_.fitness, kVacant);
    const Cohort founders = parents_;
    for (std::size_t rank = 0; rank < founders.size(); ++rank)
        parents_.copy(rank, founders, contenders_[rank], births_++);
}

std::size_t Population::survive(std::size_t born) {
    const std::vector<Weight>& fitness = parents_.fitness;
    list_contenders({children_.fitness.data(), born}, fitness.back());
    const auto fitness_of = [&](std::size_t contender) { return children_.fitness[contenders_[contender]]; };
    // The next contender takes the place of the worst parent left, if it is no worse.
    std::size_t admitted = 0;
    std::size_t kept = parents_.size();
    for (; admitted < contenders_.size() && kept > 0 && fitness_of(admitted) <= fitness[kept - 1]; --kept)
        ++admitted;
    // The rows of the parents who die become the children's next rows.
    freed_.assign(parents_.genes.data() + kept, parents_.genes.data() + parents_.size());
    // Merged in place from the back, since few get in or those few stand together.
    for (std::size_t left = admitted; left-- > 0;) {
        if (kept > 0 && fitness[kept - 1] >= fitness_of(left)) {
            const auto better = static_cast<std::size_t>(
                std::lower_bound(fitness.data(), fitness.data() + kept, fitness_of(left)) - fitness.data());
            parents_.shift(better, kept, left + 1);
            kept = better;
        }
        parents_.copy(kept + left, children_, contenders_[left], births_++);
        children_.genes[contenders_[left]] = freed_[left];
    }
    return admitted;
}

}  // namespace dfga
