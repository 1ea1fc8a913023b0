// Any bytes give settings on lines that the file has, or an InputError.
#include "io/settings/settings.hpp"

#include <cstdint>
#include <cstdlib>

#include "dfga/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        std::size_t last_line = 0;
        for (const dfga::Setting& setting : dfga::parse_settings(std::string(data, data + size), "input")) {
            if (setting.line < last_line || setting.line > size) std::abort();
            using Kind = dfga::Setting::Kind;
            if (setting.kind == Kind::heading && (setting.outer.empty() || !setting.values.empty()))
                std::abort();
            if ((setting.kind == Kind::single || setting.kind == Kind::words) && setting.values.empty())
                std::abort();
            last_line = setting.line;
        }
    } catch (const dfga::InputError&) {
        return 0;
    }
    return 0;
}
