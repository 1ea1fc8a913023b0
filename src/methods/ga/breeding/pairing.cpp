#include "methods/ga/breeding/pairing.hpp"

#include <algorithm>

namespace dfga {
namespace {

constexpr std::uint64_t kNoFounding = ~std::uint64_t{0};
constexpr std::size_t kMostParents = 4000;
constexpr std::size_t kMostParentBytes = std::size_t{1} << 24U;
/// Patterns that have died out still take room. Starting afresh frees it, and pays after so many blocks.
constexpr std::size_t kBlocksPerFreshStart = 32;

std::size_t most_codes(const Layout& layout) {
    return std::min(layout.per_machine, kMostCodes);
}

std::size_t parent_bytes(const Layout& layout) {
    return layout.machines * (1 + most_codes(layout)) + kSieveStep;
}

Memo<std::uint8_t>::Size memo_size(const Layout& layout, std::size_t couples, std::size_t lanes) {
    const std::size_t parents = std::min(3 * couples, kMostParents);
    return {2 * lanes + parents,
            2 * lanes * parent_bytes(layout) + std::min(parents * parent_bytes(layout), kMostParentBytes)};
}

std::size_t most_tables(const Layout& layout) {
    return 2 * layout.machines * kSffColumns * ceil_div(most_codes(layout), kSieveStep);
}

/// Few machines have more than two or three patterns.
std::size_t most_pattern_words(const Layout& layout) {
    return 4 * (4 * layout.genes + Pairing::kMostPatterns * layout.per_machine);
}

}  // namespace

Pairing::Pairing(const Layout& layout, const SegmentPool& pool, const SffColumns& columns,
                 const Kernels& kernels, std::size_t couples)
    : layout_(layout),
      pool_(pool),
      columns_(columns),
      kernels_(*kernels.sieve),
      lanes_(kernels.sff_lanes),
      foundings_{kNoFounding, kNoFounding},
      machines_(layout.machines + 1),
      counts_(layout.machines),
      machine_of_(layout.jobs + 1),
      is_open_(layout.jobs + 1),
      code_of_{std::vector<std::uint8_t>(layout.jobs + 1), std::vector<std::uint8_t>(layout.jobs + 1)},
      tables_(most_tables(layout)),
      pattern_words_(most_pattern_words(layout) + kMostLanes),
      parents_(memo_size(layout, couples, lanes_)) {
    counted_.reserve(pool.row_length() + 1);
}

double Pairing::bytes(const Layout& layout, std::size_t couples) {
    return static_cast<double>(memo_size(layout, couples, kMostSffLanes).words +
                               most_tables(layout) * sizeof(CodeTable) + layout.machines * sizeof(Machine) +
                               (most_pattern_words(layout) + 2 * layout.jobs) * sizeof(std::uint32_t));
}

bool Pairing::has(const Parent& a, const Parent& b) const {
    return std::min(a.founding, b.founding) == foundings_[0] &&
           std::max(a.founding, b.founding) == foundings_[1];
}

bool Pairing::begin(const Parent& a, const Parent& b) {
    if (!has(a, b) || (out_of_patterns_ && blocks_ >= kBlocksPerFreshStart)) {
        const bool in_order = a.founding < b.founding;
        foundings_ = {in_order ? a.founding : b.founding, in_order ? b.founding : a.founding};
        blocks_ = pattern_words_used_ = 0;
        out_of_patterns_ = false;
        parents_.clear();
        usable_ = assign_codes({in_order ? a.row : b.row, in_order ? b.row : a.row});
    }
    ++blocks_;
    parents_.make_room({2 * lanes_, 2 * lanes_ * parent_bytes(layout_)});
    return usable_;
}

bool Pairing::assign_codes(const std::array<const SegmentId*, 2>& rows) {
    const std::size_t columns = columns_.count();
    CodeTable* tables = tables_.data();
    std::array<Gene, kMostCodes> coded{};
    for (std::size_t lineage = 0; lineage < 2; ++lineage) {
        pool_.find_machines(rows[1 - lineage], machine_of_.data());
        machine_of_[layout_.dummy()] = kNoMachine;
        std::uint8_t* const code_of = code_of_[lineage].data();
        for (std::size_t number = 0; number < layout_.machines; ++number) {
            Machine& machine = machines_[number];
            machine.open = 0;
            std::size_t codes = 0;
            for (const Gene gene : std::span(pool_.genes_of(rows[lineage], number), layout_.per_machine)) {
                is_open_[gene] = machine_of_[gene] != number ? 1 : 0;
                if (is_open_[gene] == 0) continue;
                if (++machine.open > kMostCodes) return false;
                if (layout_.is_dummy(gene)) continue;
                code_of[gene] = static_cast<std::uint8_t>(codes);
                coded[codes++] = gene;
            }
            Side& side = machine.sides[lineage];
            side.tables = tables;
            side.table_count = ceil_div(codes, kSieveStep);
            side.pattern_count = 0;
            for (std::size_t column = 0; column < columns; ++column, tables += side.table_count) {
                for (std::size_t code = 0; code < codes; ++code) {
                    const SffWord value = columns_[coded[code]].values[column];
                    for (std::size_t byte = 0; byte < sizeof value; ++byte)
                        tables[code / kSieveStep].bytes[byte][code % kSieveStep] =
                            static_cast<std::uint8_t>(value >> 8 * byte);
                }
            }
            machines_[number + 1].draws_before = machine.draws_before + shuffle_draws(machine.open);
            machines_[number + 1].offset = machine.offset + 1 + machine.open;
        }
        code_of[layout_.dummy()] = kDummyCode;
    }
    count_segments();
    return true;
}

void Pairing::count_segments() {
    counted_.clear();
    for (std::size_t place = 0; place < pool_.row_length(); ++place) {
        const std::size_t first = pool_.first_machine(place);
        OpenSegment open = {place, machines_[first].draws_before, 0, &counts_[first], nullptr, nullptr};
        bool jobs_differ = false;
        for (std::size_t number = first; number < first + pool_.machines_in(place); ++number) {
            const Machine& machine = machines_[number];
            open.total += counts_[number] = static_cast<std::uint32_t>(machine.open);
            jobs_differ = jobs_differ || machine.sides[0].table_count + machine.sides[1].table_count > 0;
        }
        if (jobs_differ) counted_.push_back(open);
    }
    counted_.push_back({pool_.row_length(), machines_.back().draws_before, 0, nullptr, nullptr, nullptr});
}

std::size_t Pairing::write_codes(const SegmentId* row, std::size_t side, std::uint8_t* codes) {
    const std::uint8_t* const code_of = code_of_[side].data();
    std::uint8_t* next = codes;
    bool whole = true;
    pool_.for_machines_of(row, [&](std::size_t number, std::span<const Gene> genes) {
        Machine& machine = machines_[number];
        const std::uint8_t pattern = whole ? find_pattern(machine, side, genes.data()) : kNoPattern;
        whole = pattern != kNoPattern;
        if (!whole) return;
        std::uint8_t* code = next;
        *code++ = pattern;
#pragma GCC unroll 2
        for (const std::uint32_t place : std::span(machine.sides[side].patterns[pattern].open, machine.open))
            *code++ = code_of[genes[place]];
        next = code;
    });
    std::fill_n(next, kSieveStep, 0);
    out_of_patterns_ = out_of_patterns_ || !whole;
    return whole ? static_cast<std::size_t>(next - codes) + kSieveStep : 0;
}

std::uint8_t Pairing::find_pattern(Machine& machine, std::size_t side, const Gene* genes) {
    const std::size_t length = layout_.per_machine;
    Side& own = machine.sides[side];
    for (std::size_t number = own.pattern_count; number-- > 0;) {
        const Gene* const pattern = own.patterns[number].genes;
        if (kernels_.equal_places(pattern, genes, length) + machine.open == length)
            return static_cast<std::uint8_t>(number);
    }
    const std::size_t words = length + machine.open;
    if (own.pattern_count == kMostPatterns || pattern_words_used_ + words > most_pattern_words(layout_))
        return kNoPattern;
    Gene* const pattern = &pattern_words_[std::exchange(pattern_words_used_, pattern_words_used_ + words)];
    std::uint32_t* open = pattern + length;
    own.patterns[own.pattern_count] = {pattern, open};
    for (std::uint32_t place = 0; place < length; ++place) {
        const bool common = is_open_[genes[place]] == 0;
        pattern[place] = common ? genes[place] : kOpenPlace;
        if (!common) *open++ = place;
    }
    return static_cast<std::uint8_t>(own.pattern_count++);
}

}  // namespace dfga
