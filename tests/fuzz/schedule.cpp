// Any bytes give a verdict or an InputError.
#include <cstdint>

#include "dfga/error.hpp"
#include "io/schedule/schedule_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const dfga::Instance instance({{"1", dfga::Decimal(83'325, 4), 53}, {"2", 0, -1, 5}, {"=3", 9, 9}},
                                         3);
    try {
        dfga::audit(instance, dfga::parse_schedule(std::string(data, data + size), "input"));
    } catch (const dfga::InputError&) {
        return 0;
    }
    return 0;
}
