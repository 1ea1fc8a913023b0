#include "dfga/decimal.hpp"

#include "helpers/instances.hpp"

using namespace dfga;
using namespace dfga::test;

TEST_CASE("decimals are exact to nine places and rounded half to even beyond") {
    const auto [text, expected] =
        GENERATE(table<std::string, std::string>({{"2.50", "2.5"},
                                                  {"-0.05", "-0.05"},
                                                  {"+7", "7"},
                                                  {".5", "0.5"},
                                                  {"5.", "5"},
                                                  {"1e-1", "0.1"},
                                                  {"3.4E2", "340"},
                                                  {"2.2000000000000002", "2.2"},
                                                  {"0.30000000000000004", "0.3"},
                                                  {"0.9999999999", "1"},
                                                  {"0.0000000005", "0"},
                                                  {"0.0000000015", "0.000000002"},
                                                  {"0.00000000050001", "0.000000001"},
                                                  {"1e-400", "0"},
                                                  {"0e999999999999", "0"},
                                                  {"-0", "0"},
                                                  {"9223372036854775807", "9223372036854775807"},
                                                  {"1000000000000000.000000000000", "1000000000000000"}}));
    CHECK(Decimal::parse(text).to_string() == expected);
}

TEST_CASE("what is not a number or is too large is refused") {
    for (const char* text : {"", "-", ".", "e5", "1e", "1.2.3", "NaN", "inf", "0x10", "1 "}) {
        CHECK_THROWS_WITH(Decimal::parse(text), Contains("not a number"));
    }
    for (const char* text : {"9223372036854775808", "1e19", "1e999999999999", "12345678901.123456789"}) {
        CHECK_THROWS_WITH(Decimal::parse(text), Contains("limit"));
    }
}

TEST_CASE("decimals compare by value") {
    CHECK(Decimal(250, 2) == Decimal::parse("2.5"));
    CHECK(Decimal(2'999'999'999, 9) < 3);
    CHECK(Decimal(-1, 9) < 0);
}
