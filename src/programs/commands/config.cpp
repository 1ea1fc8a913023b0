#include "programs/commands/config.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "dfga/error.hpp"
#include "io/settings/settings.hpp"

namespace dfga {
namespace {

bool merges(const FlagSet::Entry* entry) {
    return entry != nullptr && entry->kind >= FlagSet::Kind::merged;
}

class ConfigReader {
public:
    ConfigReader(FlagSet& flags, std::string source, const Messages::Listener& warn, FlagSet* shared)
        : flags_(flags), source_(std::move(source)), warn_(warn), shared_(shared) {}

    /// Throws InputError with the cause alone.
    void read(const Setting& setting) {
        if (!setting.outer.empty() && flags_.has_sections(setting.outer.front()))
            return read_in_section(setting);
        if (setting.kind == Setting::Kind::heading) return;
        // As in column.due_date = "Finish".
        if (FlagSet::Entry* const parent = flags_.find(setting.parent); merges(parent))
            return parent->take_assignment(setting);
        if (!setting.parent.empty() && meaningless_.insert(setting.parent).second)
            warn_(fmt::format(
                "{}, line {}: the section {} means nothing to dfga, so {} and its other keys hold "
                "for everything; if they should, move them above the first section",
                source_, setting.line, quote(setting.parent), quote(setting.name)));
        FlagSet::Entry* const entry = setting.name == "config" ? nullptr : flags_.find(setting.name);
        const bool not_its_own = entry == nullptr || setting.name == "format" || setting.name == "output";
        if (shared_ != nullptr && not_its_own && setting.name != "config" &&
            shared_->find(setting.name) != nullptr)
            return;
        if (entry == nullptr) throw InputError(quote(setting.name) + " is not a setting");
        give(*entry, setting);
    }

private:
    void read_in_section(const Setting& setting) {
        const std::string& kind = setting.outer.front();
        if (setting.outer.size() > 1)
            throw InputError(fmt::format(
                R"(a {0} has no sections; put a name with a dot in quotation marks: [{0}."a.b"])", kind));
        FlagSet& section = flags_.section(setting.parent);
        if (setting.kind == Setting::Kind::heading) return;
        FlagSet::Entry* const entry = section.find(setting.name);
        if (entry == nullptr)
            throw InputError(
                fmt::format("{} is not a setting of a {}{}", quote(setting.name), kind,
                            flags_.find(setting.name) != nullptr ? "; move it above the first section" : ""));
        give(*entry, setting);
    }

    void give(FlagSet::Entry& entry, const Setting& setting) {
        if (!first_line_.emplace(&entry, setting.line).second && !merges(&entry))
            throw InputError(
                fmt::format("{} is already set on line {}", quote(setting.name), first_line_[&entry]));
        if (!entry.given || merges(&entry)) entry.take(setting);
    }

    FlagSet& flags_;
    std::string source_;
    const Messages::Listener& warn_;
    FlagSet* shared_;
    std::map<const FlagSet::Entry*, std::size_t> first_line_;
    std::set<std::string> meaningless_;
};

}  // namespace

void apply_config(FlagSet& flags, const Source& file, const Messages::Listener& warn, FlagSet* shared) {
    if (file.name.empty()) return;
    flags.begin_file();
    ConfigReader reader(flags, file.shown(), warn, shared);
    for (const Setting& setting : parse_settings(file.read(kConfigBytes), file.shown())) {
        try {
            reader.read(setting);
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}, line {}: {}", file.shown(), setting.line, error.what()));
        }
    }
}

}  // namespace dfga
