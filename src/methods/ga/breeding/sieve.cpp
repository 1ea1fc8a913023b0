#include "methods/ga/breeding/sieve.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "methods/ga/breeding/mutation.hpp"

namespace dfga {
namespace {

/// Rows of codes transposed at a time: enough for any machine, and few enough to stay in the cache.
constexpr std::size_t kRows = kMostCodes + kSieveStep;
/// Beyond these, the parents of a block take more memory than the time saved is worth.
constexpr std::size_t kMostGenes = 250'000;
constexpr std::size_t kMostMachines = 10'000;
/// How much further than the last block the next may well have to look.
constexpr std::size_t kReachMargin = 2;

bool is_small_enough(const Layout& layout) {
    return layout.genes <= kMostGenes && layout.machines <= kMostMachines;
}

}  // namespace

bool Sieve::suits(const Problem& problem, const Kernels& kernels) {
    const Layout layout(problem);
    return kernels.sieve != nullptr && is_small_enough(layout) &&
           SffColumns::fit(problem, layout.per_machine);
}

double Sieve::bytes(const Layout& layout, std::size_t couples) {
    if (!is_small_enough(layout)) return 0;
    return Pairing::bytes(layout, couples) + kRows * kMostSffLanes * (5 + sizeof(SffJob));
}

Sieve::Sieve(const Layout& layout, const Stock& stock, Pairing& pairing, Odds mutation_rate)
    : layout_(layout),
      stock_(stock),
      kernels_(*stock.kernels.sieve),
      lanes_(stock.kernels.sff_lanes),
      mutation_rate_(mutation_rate),
      pairing_(pairing),
      reach_(layout.machines),
      rows_{Buffer<std::uint8_t>(kRows * lanes_), Buffer<std::uint8_t>(kRows * lanes_)},
      picks_{Buffer<std::uint8_t>(kRows * lanes_), Buffer<std::uint8_t>(kRows * lanes_)},
      shuffled_(kRows * lanes_),
      values_(kMostCodes * kSffColumns * lanes_),
      genes_(3 * (layout.per_machine + kCopyStep)) {}

bool Sieve::add(const Parent& a, const Parent& b, Random random) {
    const std::size_t couple = couples_;
    const std::size_t side = pairing_.side_of(a);
    // Couples come in order, so that the last often had the same first parent.
    const bool again = couple > 0 && parents_[side][couple - 1] == a.row;
    const std::uint8_t* const of_a = again ? codes_[side][couple - 1] : pairing_.codes_of(a);
    const std::uint8_t* const of_b = pairing_.codes_of(b);
    if (of_a == nullptr || of_b == nullptr) return false;
    ++couples_;
    codes_[side][couple] = of_a;
    codes_[1 - side][couple] = of_b;
    parents_[side][couple] = a.row;
    parents_[1 - side][couple] = b.row;
    states_[sieve_stream(couple, lanes_)] = random.state();
    reversed_[couple] = static_cast<std::uint8_t>(side);
    random.skip(pairing_.machines().back().draws_before);
    mutants_[mutant_count_] = {couple, random};
    // Without a branch, which would be unpredictable.
    const bool first_mutates = random.chance(mutation_rate_);
    const bool second_may = random.chance(mutation_rate_);
    mutant_count_ += static_cast<std::size_t>(first_mutates) | static_cast<std::size_t>(second_may);
    return true;
}

void Sieve::evaluate() {
    for (auto& codes : codes_) std::fill(codes.data() + couples_, codes.data() + lanes_, codes.front());
    on_time_ = {};
    const std::vector<Pairing::Machine>& machines = pairing_.machines();
    for (std::size_t machine = 0; machine < layout_.machines;) {
        const std::size_t first = machines[machine].offset;
        std::size_t end = machine + 1;
        while (end < layout_.machines && machines[end + 1].offset - first <= kRows / 2) ++end;
        for (std::size_t side = 0; side < 2; ++side)
            kernels_.transpose(
                {codes_[side].data(), first, machines[end].offset - first, rows_[side].data()});
        for (; machine < end; ++machine) {
            kernels_.draw({states_.data(),
                           reversed_.data(),
                           machines[machine].draws_before,
                           machines[machine].open,
                           {picks_[0].data(), picks_[1].data()}});
            const std::size_t at = (machines[machine].offset - first) * lanes_;
            for (std::size_t side = 0; side < 2; ++side)
                sift_machine(machine, side, &rows_[side][at], &rows_[1 - side][at]);
        }
    }
    for (Mutant mutant : std::span(mutants_.data(), mutant_count_)) {
        for (std::size_t parent = 0; parent < 2; ++parent) {
            if (mutant.random.chance(mutation_rate_))
                mutate(mutant.couple, parent ^ reversed_[mutant.couple], mutant.random);
        }
    }
}

void Sieve::sift_machine(std::size_t machine, std::size_t side, const std::uint8_t* own,
                         const std::uint8_t* other) {
    const Pairing::Machine& shared = pairing_.machines()[machine];
    Reach& reach = reach_[machine][side];
    SffBlock block = stock_.columns.block(machine, lanes_);
    block.places = layout_.per_machine;
    block.open = values_.data();
    block.on_time = on_time_[side].data();
    const auto make_values = [&](std::size_t wanted) {
        block.open_count = std::min(ceil_div(wanted, kShuffleStep) * kShuffleStep, shared.open);
        shuffle_and_look_up(shared, side, own + lanes_, block.open_count);
    };
    make_values(std::exchange(reach, {}).open_places);
    for (std::uint64_t left = ~std::uint64_t{0} >> (kMostSffLanes - couples_); left != 0;) {
        const std::uint8_t pattern = other[std::countr_zero(left)];
        block.pattern = shared.sides[1 - side].patterns[pattern].genes;
        block.lanes = kernels_.lanes_with(other, pattern);
        const SffReach found = stock_.kernels.sff(block);
        if (!found.whole) {
            make_values(2 * block.open_count + 1);
            continue;
        }
        left &= ~block.lanes;
        reach.places = std::max(reach.places, found.places);
        if (found.open_places > 0)
            reach.open_places = std::max(reach.open_places, found.open_places + kReachMargin);
    }
}

void Sieve::shuffle_and_look_up(const Pairing::Machine& machine, std::size_t side, const std::uint8_t* codes,
                                std::size_t wanted) {
    kernels_.shuffle({codes, picks_[side].data(), machine.open, wanted, shuffled_.data()});
    const Pairing::Side& own = machine.sides[side];
    const std::size_t columns = stock_.columns.count();
    for (std::size_t column = 0; column < columns; ++column) {
        if (const std::size_t bytes = stock_.columns.bytes(column); bytes > 0)
            kernels_.look_up({.codes = shuffled_.data(),
                              .rows = wanted,
                              .tables = own.tables + column * own.table_count,
                              .table_count = own.table_count,
                              .bytes = bytes,
                              .values = &values_[column * lanes_],
                              .stride = columns * lanes_});
    }
}

void Sieve::mutate(std::size_t couple, std::size_t side, Random& random) {
    const auto length = static_cast<std::uint32_t>(layout_.per_machine);
    const auto [one, other] = draw_swap(layout_, random);
    const std::array machines = {one / length, other / length};
    const std::array places = {one % length, other % length};
    const auto matters = [&](std::size_t at) { return places[at] < reach_[machines[at]][side].places; };
    if (!matters(0) && !matters(1)) return;
    const bool apart = machines[0] != machines[1];
    const std::array genes = {genes_.data(), &genes_[apart ? length + kCopyStep : 0]};
    breed_machine(couple, side, machines[0], genes[0]);
    if (apart) breed_machine(couple, side, machines[1], genes[1]);
    const auto on_time = [&] {
        return (matters(0) || !apart ? stock_.scan(genes[0], machines[0], 1) : 0) +
               (matters(1) && apart ? stock_.scan(genes[1], machines[1], 1) : 0);
    };
    const Weight before = on_time();
    std::swap(genes[0][places[0]], genes[1][places[1]]);
    on_time_[side][couple] += static_cast<SffWord>(on_time() - before);
}

void Sieve::breed_machine(std::size_t couple, std::size_t side, std::size_t machine, Gene* genes) {
    const Pairing::Machine& shared = pairing_.machines()[machine];
    const std::uint64_t state = states_[sieve_stream(couple, lanes_)] + Random::stride(shared.draws_before);
    const auto count = static_cast<std::uint32_t>(shared.open);
    CoupleCrossover job = {{{}, {}, state}, {}, &count, 1, layout_.per_machine};
    for (std::size_t parent = 0; parent < 2; ++parent) {
        const std::size_t lineage = parent ^ reversed_[couple];
        const Pairing::Pattern& pattern =
            shared.sides[lineage].patterns[codes_[lineage][couple][shared.offset]];
        job.couple.parents[parent] = stock_.pool.genes_of(parents_[lineage][couple], machine);
        job.couple.children[parent] =
            lineage == side ? genes : &genes_[2 * (layout_.per_machine + kCopyStep)];
        job.open[parent] = pattern.open;
    }
    stock_.kernels.cross(job);
}

}  // namespace dfga
