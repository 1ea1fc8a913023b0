#include "ga/sieve.hpp"

#include <algorithm>
#include <utility>

#include "ga/mutation.hpp"

namespace dfga {
namespace {

/// Beyond this a block no longer stays in a core's caches.
constexpr std::size_t kMostGenes = 20'000;
constexpr std::size_t kMostRowBytes = std::size_t{1} << 23U;
constexpr std::size_t kMostRows = 4000;
constexpr std::uint64_t kNoFounding = ~std::uint64_t{0};

std::size_t row_bytes(const Layout& layout) {
    return 2 * layout.genes + kSieveStep;
}

std::size_t table_size(const Layout& layout) {
    constexpr std::size_t kPerLine = kCacheLine / sizeof(std::int32_t);
    return ceil_div(layout.per_machine, kPerLine) * kPerLine;
}

}  // namespace

bool Sieve::suits(const Layout& layout, const SffEvaluator& sff, const Kernels& kernels) {
    return kernels.sieve != nullptr && sff.narrow_columns() != nullptr &&
           layout.per_machine <= kernels.sieve->most_places && layout.genes <= kMostGenes;
}

double Sieve::bytes(const Layout& layout) {
    if (layout.genes > kMostGenes) return 0;
    return static_cast<double>(kMostRowBytes + 2 * kSieveLanes * row_bytes(layout) +
                               2 * layout.machines * kSffColumns * table_size(layout) * sizeof(std::int32_t));
}

Sieve::Sieve(const Layout& layout, std::size_t couples, double mutation_rate, const SffEvaluator& sff,
             const Kernels& kernels)
    : layout_(layout),
      mutation_rate_(mutation_rate),
      columns_(*sff.narrow_columns()),
      kernels_(*kernels.sieve),
      table_size_(table_size(layout)),
      common_(layout.machines),
      last_rest_code_(layout.machines),
      rows_({kSieveLanes + std::min(4 * couples, kMostRows),
             kSieveLanes * row_bytes(layout) + std::min(3 * couples * row_bytes(layout), kMostRowBytes)}),
      first_patch_(2 * layout.machines),
      codes_((layout.genes + kSieveStep) * kSieveLanes),
      rest_((layout.genes + kSieveStep) * kSieveLanes) {
    for (Side& side : sides_)
        side = {kNoFounding, std::vector<std::uint8_t>(layout.jobs + 1),
                Buffer<std::int32_t>(table_at(layout.machines, 0))};
    patches_.reserve(2 * kSieveLanes);
}

void Sieve::begin(const Parent& a, const Parent& b) {
    const auto [older, newer] =
        std::minmax(a, b, [](const Parent& x, const Parent& y) { return x.founding < y.founding; });
    if (older.founding != sides_[0].founding || newer.founding != sides_[1].founding) {
        sides_[0].founding = older.founding;
        sides_[1].founding = newer.founding;
        assign_codes({older.assignment, newer.assignment});
    }
    rows_.make_room({kSieveLanes, kSieveLanes * row_bytes(layout_)});
    couples_ = mutant_count_ = 0;
}

void Sieve::assign_codes(const std::array<Assignment, 2>& assignments) {
    const Layout layout = layout_;
    const std::size_t columns = 2 * columns_.pairs();
    const auto is_common = [&](Gene job) {
        return assignments[0].machine_of[job] == assignments[1].machine_of[job];
    };
    for (std::size_t lineage = 0; lineage < 2; ++lineage) {
        Side& side = sides_[lineage];
        const MachineId* const machine_of = assignments[lineage].machine_of;
        for (std::size_t machine = 0; machine < layout.machines; ++machine) {
            for (std::size_t column = 0; column < columns; ++column)
                std::fill_n(&side.tables[table_at(machine, column)], table_size_,
                            columns_.value(column, layout.dummy()));
        }
        // A machine with a dummy has no job for the last code.
        side.code_of[layout.dummy()] = static_cast<std::uint8_t>(layout.per_machine - 1);
        std::fill(common_.begin(), common_.end(), 0);
        for (std::size_t machine = 0; machine < layout.machines; ++machine)
            last_rest_code_[machine] =
                static_cast<std::uint8_t>(layout.per_machine - assignments[lineage].dummies[machine]);
        for (Gene job = 0; job < layout.jobs; ++job) {
            const MachineId machine = machine_of[job];
            const std::uint8_t code = side.code_of[job] =
                is_common(job) ? common_[machine]++ : --last_rest_code_[machine];
            for (std::size_t column = 0; column < columns; ++column)
                side.tables[table_at(machine, column) + code] = columns_.value(column, job);
        }
    }
    rest_genes_ = draws_ = 0;
    for (const std::size_t common : common_) {
        rest_genes_ += layout.per_machine - common;
        draws_ += std::max<std::size_t>(layout.per_machine - common, 1) - 1;
    }
}

const std::uint8_t* Sieve::row_of(const Parent& parent, std::size_t lineage) {
    return rows_.get({parent.birth, sides_[1 - lineage].founding}, [this, genes = parent.genes,
                                                                    lineage](std::uint8_t* row) {
        const std::size_t length = layout_.per_machine;
        const std::uint8_t* const code_of = sides_[lineage].code_of.data();
        const Gene* gene = genes;
        std::uint8_t* rest = row + layout_.genes;
        for (const std::uint8_t common : common_) {
            std::size_t open = 0;
            // Every code is written to the rest and only some are kept: a branch would be unpredictable.
            for (const Gene* const end = gene + length; gene != end; ++gene, ++row) {
                const std::uint8_t code = rest[open] = code_of[*gene];
                const auto moves = static_cast<std::size_t>(code >= common);
                *row = static_cast<std::uint8_t>(code + ((kOpenPlace + open - code) & -moves));
                open += moves;
            }
            rest += open;
        }
        std::fill_n(rest, kSieveStep, 0);
        return layout_.genes + rest_genes_ + kSieveStep;
    });
}

void Sieve::add(const Parent& a, const Parent& b, Random random) {
    const std::size_t couple = couples_++;
    const std::size_t of_a = a.founding == sides_[0].founding ? 0 : 1;
    states_[sieve_stream(couple)] = random.state();
    reversed_[sieve_stream(couple)] = -std::uint64_t{of_a};
    const std::size_t first = sieve_lane(couple, of_a);
    const std::size_t second = sieve_lane(couple, 1 - of_a);
    own_rows_[first] = other_rows_[second] = row_of(a, of_a);
    own_rows_[second] = other_rows_[first] = row_of(b, 1 - of_a);
    random.skip(draws_);
    mutants_[mutant_count_] = {couple, random};
    // Without a branch, which would be unpredictable.
    const bool first_mutates = random.chance(mutation_rate_);
    const bool second_may = random.chance(mutation_rate_);
    mutant_count_ += static_cast<std::size_t>(first_mutates) | static_cast<std::size_t>(second_may);
}

void Sieve::mutate(Mutant mutant) {
    const auto length = static_cast<std::uint32_t>(layout_.per_machine);
    for (std::size_t parent = 0; parent < 2; ++parent) {
        if (!mutant.random.chance(mutation_rate_)) continue;
        const std::size_t lineage = lineage_of(mutant.couple, parent);
        const auto patch = [&](std::uint32_t to, std::uint32_t from) {
            const Patch*& first = first_patch_[std::size_t{2} * (to / length) + lineage];
            const std::size_t code = codes_[from * kSieveLanes + sieve_lane(mutant.couple, lineage)];
            first = &patches_.emplace_back(
                Patch{to % length * kSffLanes + mutant.couple, table_at(from / length, 0) + code, first});
        };
        const auto [one, other] = draw_swap(layout_, mutant.random);
        patch(one, other);
        patch(other, one);
    }
}

void Sieve::evaluate() {
    for (std::size_t couple = couples_; couple < kCouples; ++couple) {
        for (std::size_t lineage = 0; lineage < 2; ++lineage) {
            own_rows_[sieve_lane(couple, lineage)] = own_rows_[sieve_lane(0, lineage)];
            other_rows_[sieve_lane(couple, lineage)] = other_rows_[sieve_lane(0, lineage)];
        }
    }
    kernels_.transpose({other_rows_.data(), 0, layout_.genes, codes_.data()});
    kernels_.transpose({own_rows_.data(), layout_.genes, rest_genes_, rest_.data()});
    const std::size_t length = layout_.per_machine;
    MachineShuffle job = {states_.data(), reversed_.data(), 0, rest_.data(), 0, codes_.data(), length};
    for (const std::size_t common : common_) {
        job.rest_genes = length - common;
        kernels_.shuffle(job);
        job.draws_done += std::max<std::size_t>(job.rest_genes, 1) - 1;
        job.rest += job.rest_genes * kSieveLanes;
        job.codes += length * kSieveLanes;
    }
    patches_.clear();
    for (std::size_t at = 0; at < mutant_count_; ++at) mutate(mutants_[at]);
    scans_ = {};
    for (std::size_t machine = 0; machine < layout_.machines; ++machine) {
        for (std::size_t lineage = 0; lineage < 2; ++lineage) scan_machine(machine, lineage);
    }
}

void Sieve::scan_machine(std::size_t machine, std::size_t lineage) {
    Columns::Run run;
    const std::size_t length = layout_.per_machine;
    const std::size_t first = machine * length;
    const std::size_t columns = 2 * columns_.pairs();
    const std::int32_t* const tables = sides_[lineage].tables.data();
    for (std::size_t column = 0; column < columns; column += 2) {
        kernels_.look_up({&codes_[first * kSieveLanes],
                          length,
                          lineage,
                          {tables + table_at(machine, column), tables + table_at(machine, column + 1)},
                          {run.columns[column].data(), run.columns[column + 1].data()}});
    }
    for (const Patch* patch = std::exchange(first_patch_[2 * machine + lineage], nullptr); patch != nullptr;
         patch = patch->next) {
        for (std::size_t column = 0; column < columns; ++column)
            run.columns[column][patch->at] = tables[patch->source + column * table_size_];
    }
    columns_.scan(run, length, length, machine, 0, scans_[lineage]);
}

}  // namespace dfga
