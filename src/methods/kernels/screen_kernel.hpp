// A first look at many moves of the local search at once, with one partner in each lane.
#pragma once

#include "methods/kernels/kernels.hpp"
#include "methods/kernels/lanes.hpp"

namespace dfga {

template <class Arch>
[[gnu::flatten]] std::uint32_t screen_kernel(const ScreenRow& row) {
    using L = Lanes<Arch, float>;
    using Vector = typename L::Vector;
    struct Slots {
        Vector start, length, due, room, late_jobs, warp, machine;
    };
    const Vector zero(0.0F);
    const auto behind = [&](const Slots& slots, Vector shift) {
        return L::max(shift * slots.late_jobs, zero - slots.warp) + L::max(shift - slots.room, zero);
    };
    const auto lateness = [&](const Slots& slots, Vector start) {
        return L::max(start + slots.length - slots.due, zero);
    };
    const Slot& slot = row.slots[row.job];
    const Slots own = {Vector(slot.start),     Vector(slot.length), Vector(slot.due),    Vector(slot.room),
                       Vector(slot.late_jobs), Vector(slot.warp),   Vector(slot.machine)};
    std::uint32_t passed = 0;
    for (std::size_t lane = 0; lane < kScreenLanes; lane += L::kWidth) {
        Vector fields[8];
        L::load_rows_of_eight(&row.slots->start, row.partners + lane, fields);
        const Slots other = {fields[0], fields[1], fields[2], fields[3], fields[4], fields[5], fields[6]};
        // The shift is of the jobs behind the partner.
        Vector shift = row.trade == Trade::tails_from ? zero : own.length - other.length;
        if (row.trade != Trade::jobs) shift = shift + (own.start - other.start);
        Vector rise = behind(other, shift) + behind(own, zero - shift);
        if (row.trade != Trade::tails_after)
            rise = rise + (lateness(own, other.start) - lateness(own, own.start)) +
                   (lateness(other, own.start) - lateness(other, other.start));
        passed |= (L::bits(rise <= Vector(row.limit)) & ~L::bits(other.machine < zero) &
                   ~L::bits(other.machine == own.machine))
                  << lane;
    }
    return passed;
}

}  // namespace dfga
