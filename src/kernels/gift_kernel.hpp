// What one schedule's machines could give to each of many partners, with one partner in each lane.
#pragma once

#include "kernels/kernels.hpp"
#include "kernels/lanes.hpp"

namespace dfga {

template <class Arch>
[[gnu::flatten]] void gift_kernel(const GiftRow& row) {
    using L = Lanes<Arch, std::int32_t>;
    using Vector = typename L::Vector;
    for (std::size_t lane = 0; lane < kGiftLanes; lane += L::kWidth) {
        Vector gifts(0);
        for (std::size_t machine = 0, at = 0; machine < row.machines; ++machine) {
            Vector saved(-row.waste[machine]);
            for (; at < row.ends[machine]; ++at)
                saved = saved + L::load(row.partner_waste + row.jobs[at] * kGiftLanes + lane);
            gifts = gifts + L::max(saved, Vector(0));
        }
        L::store(row.gifts + lane, gifts);
    }
}

}  // namespace dfga
