#include "methods/sequencing/limit_order.hpp"

#include "helpers/instances.hpp"

using namespace dfga;

namespace {

using Entries = std::vector<LimitOrder::Entry>;

Time scanned_warp(Time clock, Entries entries) {
    std::sort(entries.begin(), entries.end());
    Time warp = 0;
    for (const LimitOrder::Entry& entry : entries) {
        clock = std::max(clock, entry.release) + entry.length;
        for (; clock > entry.limit; --clock) ++warp;
    }
    return warp;
}

Entries drawn(JobId first, std::size_t count, Random& random) {
    Entries entries;
    for (JobId job = first; job < first + count; ++job) {
        const Time release = random.chance(0.5) ? 0 : random.below(30);
        const Time length = random.below(9);
        entries.push_back({release + length + random.below(25), release, length, job});
    }
    std::sort(entries.begin(), entries.end());
    return entries;
}

}  // namespace

TEST_CASE("the time warp that is foreseen for a change of jobs or of tails is what a scan finds") {
    Random random(1, Stream::search);
    for (int turn = 0; turn < 3000; ++turn) {
        const Time ready = random.below(6);
        Entries kept = drawn(0, random.below(9), random);
        const Entries out = drawn(10, random.below(3), random);
        const Entries in = drawn(random.chance(0.5) ? 10 : 20, out.empty() ? 1 : random.below(3), random);
        Entries before = kept;
        before.insert(before.end(), out.begin(), out.end());
        LimitOrder order(ready, before);
        REQUIRE(order.warp() == scanned_warp(ready, before));
        kept.insert(kept.end(), in.begin(), in.end());
        std::size_t work = 0;
        REQUIRE(order.warp_after(out, in, work) == scanned_warp(ready, kept));
        order.change(out, in);
        REQUIRE(order.warp() == scanned_warp(ready, kept));

        const Entries others = drawn(30, 1 + random.below(8), random);
        const LimitOrder::Entry cut = others[random.below(others.size())];
        LimitOrder other(0, others);
        std::erase_if(kept, [&](const LimitOrder::Entry& entry) { return !(entry < cut); });
        kept.insert(kept.end(), std::lower_bound(others.begin(), others.end(), cut), others.end());
        REQUIRE(order.warp_with_tail(cut, other) == scanned_warp(ready, kept));
        order.exchange_tails(cut, other);
        REQUIRE(order.warp() == scanned_warp(ready, kept));
    }
}
