#include "methods/ga/population.hpp"

#include <algorithm>
#include <utility>

namespace dfga {

void Cohort::shift(std::size_t first, std::size_t last, std::size_t places) {
    const auto move = [&](auto& array) {
        std::copy_backward(array.data() + first, array.data() + last, array.data() + last + places);
    };
    move(rows);
    move(fitness);
    move(lineage);
    move(birth);
}

Population::Population(std::size_t row_length, std::size_t parents, std::size_t children)
    : rows_((parents + children) * row_length),
      parents_(parents),
      children_(children),
      contenders_(std::max(parents, children)),
      unsorted_(std::max(parents, children)),
      counts_(std::max(parents, children)),
      freed_(parents) {
    std::size_t number = 0;
    for (Cohort* cohort : {&parents_, &children_}) {
        for (SegmentId*& row : cohort->rows) row = &rows_[number++ * row_length];
    }
}

double Population::bytes(std::size_t row_length, double chromosomes) {
    constexpr std::size_t kBookkeeping = 96;
    return chromosomes * static_cast<double>(row_length * sizeof(SegmentId) + kBookkeeping);
}

std::size_t Population::list_contenders(std::span<const Weight> members, Weight worst) {
    const Weight* const fitness = members.data();
    // Those that tie with the worst need no sorting, and in a settled population are nearly all.
    std::size_t better = 0;
    std::size_t tied = 0;
    Weight best = worst;
    for (auto member = static_cast<std::uint32_t>(members.size()); member-- > 0;) {
        unsorted_[better] = contenders_[tied] = member;
        better += fitness[member] < worst ? 1 : 0;
        tied += fitness[member] == worst ? 1 : 0;
    }
    if (better == 0) return tied;
    std::copy_backward(contenders_.data(), contenders_.data() + tied, contenders_.data() + better + tied);
    const std::span<const std::uint32_t> newest_first(unsorted_.data(), better);
    for (const std::uint32_t member : newest_first) best = std::min(best, fitness[member]);
    if (worst - best >= std::ssize(counts_)) {
        std::copy(newest_first.begin(), newest_first.end(), contenders_.begin());
        std::sort(contenders_.data(), contenders_.data() + better, [&](std::uint32_t a, std::uint32_t b) {
            return fitness[a] != fitness[b] ? fitness[a] < fitness[b] : a > b;
        });
        return better + tied;
    }
    // Counts of tardy jobs lie close together, and this step is serial, so a counting sort pays.
    const std::span<std::uint32_t> place(counts_.data(), static_cast<std::size_t>(worst - best + 1));
    std::fill(place.begin(), place.end(), 0);
    for (const std::uint32_t member : newest_first) ++place[fitness[member] - best];
    std::uint32_t begin = 0;
    for (std::uint32_t& each : place) begin += std::exchange(each, begin);
    for (const std::uint32_t member : newest_first) contenders_[place[fitness[member] - best]++] = member;
    return better + tied;
}

void Population::rank_founders() {
    list_contenders(parents_.fitness, kVacant);
    const Cohort founders = parents_;
    for (std::size_t rank = 0; rank < founders.size(); ++rank)
        parents_.copy(rank, founders, contenders_[rank], births_++);
}

std::size_t Population::survive(std::size_t born) {
    const Weight* const fitness = parents_.fitness.data();
    const std::size_t size = parents_.size();
    const std::size_t listed = list_contenders({children_.fitness.data(), born}, fitness[size - 1]);
    const auto fitness_of = [&](std::size_t contender) { return children_.fitness[contenders_[contender]]; };
    // Each contender in turn takes the place of the worst parent left, if it is no worse.
    std::size_t admitted = 0;
    for (std::size_t end = std::min(listed, size); admitted < end;) {
        const std::size_t middle = (admitted + end) / 2;
        if (fitness_of(middle) <= fitness[size - 1 - middle]) {
            admitted = middle + 1;
        } else {
            end = middle;
        }
    }
    std::size_t kept = size - admitted;
    // The rows of the parents who die become the children's next rows.
    std::copy_n(parents_.rows.data() + kept, admitted, freed_.data());
    // Merged in place from the back, a run of equal contenders at a time.
    for (std::size_t left = admitted; left > 0;) {
        const Weight value = fitness_of(left - 1);
        const auto better =
            static_cast<std::size_t>(std::lower_bound(fitness, fitness + kept, value) - fitness);
        parents_.shift(better, kept, left);
        kept = better;
        std::uint64_t birth = births_;
        for (; left > 0 && fitness_of(left - 1) == value; --left) {
            const std::size_t child = contenders_[left - 1];
            parents_.copy(kept + left - 1, children_, child, birth++);
            children_.rows[child] = freed_[left - 1];
        }
        births_ = birth;
    }
    return admitted;
}

}  // namespace dfga
