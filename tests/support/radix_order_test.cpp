#include "support/radix_order.hpp"

#include <numeric>

#include "helpers/catch.hpp"
#include "support/random.hpp"

using namespace dfga;

TEST_CASE("the radix order is that of a stable sort") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Random random(seed, Stream::search);
        std::vector<float> values(seed * seed / 4);
        std::vector<std::uint32_t> keys;
        keys.reserve(values.size());
        for (float& value : values) {
            value = static_cast<float>(random.below(std::size_t{1} << seed % 30)) / 8 -
                    (seed % 2 == 0 ? 0.0F : 50.0F);
            keys.push_back(radix_key(value));
        }
        std::vector<std::uint32_t> expected(values.size());
        std::iota(expected.begin(), expected.end(), 0);
        std::stable_sort(expected.begin(), expected.end(),
                         [&](auto a, auto b) { return values[a] < values[b]; });
        REQUIRE(radix_order(keys) == expected);
    }
}
