#include "methods/ga/breeding/on_time_scan.hpp"

#include <bit>

#include "methods/kernels/sff_columns.hpp"

namespace dfga {

OnTimeScan::OnTimeScan(const Problem& problem, const Kernels& kernels)
    : per_machine_(Layout(problem).per_machine),
      all_late_from_(static_cast<std::uint64_t>(problem.horizon() + 1)),
      total_weight_(problem.total_weight()),
      ready_(problem.ready.begin(), problem.ready.end()) {
    ready_.resize(problem.machines);
    const auto with_dummy = [](auto& column, const auto& values) {
        column.reserve(values.size() + 1);
        column.assign(values.begin(), values.end());
        column.push_back(0);
    };
    with_dummy(processing_, problem.processing);
    with_dummy(late_from_, problem.due);
    for (JobId job = 0; job < problem.size(); ++job) ++late_from_[job];
    if (!problem.unit_weights()) with_dummy(weight_, problem.weight);
    if (problem.has_releases()) with_dummy(release_, problem.release);
    if (release_.empty()) {
        scan_ = weight_.empty() ? scan<false, false> : scan<true, false>;
    } else {
        scan_ = weight_.empty() ? scan<false, true> : scan<true, true>;
    }
    if (kernels.scan_segments == nullptr || !SffColumns::fit(problem, per_machine_)) return;
    scan_in_lanes_ = kernels.scan_segments;
    const SffColumns columns(problem);
    late_from_in_lanes_ = columns.block(0, 0).late_from;
    ready_in_lanes_.assign(problem.ready.begin(), problem.ready.end());
    for (Gene gene = 0; gene <= problem.size(); ++gene) {
        const auto pairs = std::bit_cast<std::array<double, 2>>(columns[gene]);
        column_pairs_[0].push_back(pairs[0]);
        if (columns.count() > kWeight) column_pairs_[1].push_back(pairs[1]);
    }
}

void OnTimeScan::operator()(std::span<const Gene* const> genes, const std::uint32_t* first_machines,
                            std::size_t machines, Weight* on_time) const {
    constexpr std::size_t kAtOnce = 8 * kMostSegmentLanes;
    std::size_t done = 0;
    while (scan_in_lanes_ != nullptr && genes.size() - done >= kMostSegmentLanes) {
        std::array<SffWord, kAtOnce> words;
        const std::size_t count =
            std::min((genes.size() - done) / kMostSegmentLanes * kMostSegmentLanes, kAtOnce);
        scan_in_lanes_({&genes[done], first_machines + done, words.data(), count, machines, per_machine_,
                        column_pairs_[0].data(), column_pairs_[1].data(),
                        ready_in_lanes_.empty() ? nullptr : ready_in_lanes_.data(), late_from_in_lanes_,
                        !weight_.empty(), !release_.empty()});
        std::copy_n(words.begin(), count, on_time + done);
        done += count;
    }
    for (; done < genes.size(); ++done) on_time[done] = (*this)(genes[done], first_machines[done], machines);
}

template <bool Weighted, bool Waits>
Weight OnTimeScan::scan(const OnTimeScan& self, const Gene* genes, std::size_t first_machine,
                        std::size_t machines) {
    const std::uint64_t* const processing = self.processing_.data();
    const std::uint64_t* const late_from = self.late_from_.data();
    const std::size_t length = self.per_machine_;
    const std::uint64_t all_late_from = self.all_late_from_;
    const std::uint64_t* ready = &self.ready_[first_machine];
    Weight on_time = 0;
    for (const std::uint64_t* const last = ready + machines; ready != last; ++ready) {
        // Unsigned, so that counting a job is one add with carry.
        std::uint64_t clock = *ready;
        const Gene* const end = genes + length;
        const auto run = [&](std::size_t count) {
#pragma GCC unroll 8
            for (std::size_t step = 0; step < count; ++step) {
                const Gene job = genes[step];
                if constexpr (Waits) clock = std::max(clock, self.release_[job]);
                clock += processing[job];
                // No branch: it would be unpredictable.
                const Weight in_time = clock < late_from[job] ? 1 : 0;
                on_time += Weighted ? self.weight_[job] & -in_time : in_time;
                asm("" : "+r"(on_time));  // Or GCC puts all additions last, and runs out of registers.
            }
            genes += count;
        };
        if ((length & 1U) != 0) run(1);
        if ((length & 2U) != 0) run(2);
        if ((length & 4U) != 0) run(4);
        while (genes != end && clock < all_late_from) run(8);
        genes = end;
    }
    return on_time;
}

}  // namespace dfga
