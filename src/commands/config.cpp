#include "commands/config.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <set>

#include "dfga/error.hpp"
#include "io/settings/settings.hpp"

namespace dfga {

void apply_config(FlagSet& flags, const Source& file, const Messages::Listener& warn, FlagSet* shared) {
    if (file.name.empty()) return;
    flags.begin_file();
    const auto merges = [](const FlagSet::Entry* entry) {
        return entry != nullptr && entry->kind == FlagSet::Kind::merged;
    };
    std::map<const FlagSet::Entry*, std::size_t> first_line;
    std::set<std::string> meaningless;
    for (const Setting& setting : parse_settings(file.read(kConfigBytes), file.shown())) {
        try {
            // As in column.due_date = "Finish".
            if (FlagSet::Entry* const parent = flags.find(setting.parent); merges(parent)) {
                parent->take_assignment(setting);
                continue;
            }
            if (!setting.parent.empty() && meaningless.insert(setting.parent).second)
                warn(fmt::format(
                    "{}, line {}: the section {} means nothing to dfga, so {} and its other keys hold "
                    "for everything; if they should, move them above the first section",
                    file.shown(), setting.line, quote(setting.parent), quote(setting.name)));
            FlagSet::Entry* const entry = setting.name == "config" ? nullptr : flags.find(setting.name);
            const bool not_its_own = entry == nullptr || setting.name == "format" || setting.name == "output";
            if (shared != nullptr && not_its_own && setting.name != "config" &&
                shared->find(setting.name) != nullptr)
                continue;
            if (entry == nullptr) throw InputError(quote(setting.name) + " is not a setting");
            if (!first_line.emplace(entry, setting.line).second && !merges(entry))
                throw InputError(
                    fmt::format("{} is already set on line {}", quote(setting.name), first_line[entry]));
            if (!entry->given || merges(entry)) entry->take(setting);
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}, line {}: {}", file.shown(), setting.line, error.what()));
        }
    }
}

}  // namespace dfga
