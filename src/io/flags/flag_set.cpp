#include "io/flags/flag_set.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "dfga/error.hpp"

namespace dfga {
namespace {

std::vector<std::string> parted_at_commas(const std::vector<std::string>& texts) {
    std::vector<std::string> parts;
    for (const std::string& text : texts) {
        for (const std::string_view part : split(text, ',')) parts.emplace_back(part);
    }
    return parts;
}

}  // namespace

std::string_view FlagSet::Entry::name() const {
    return std::string_view(flag.names).substr(flag.names.rfind(',') + 1);
}

void FlagSet::Entry::take(const std::vector<std::string>& arguments) {
    if (kind == Kind::merged_items) {
        // A name may have commas of its own.
        for (const std::string& each : arguments)
            read(std::ranges::count(each, '=') == 1 ? std::vector{each} : parted_at_commas({each}));
        return;
    }
    if (kind != Kind::items && kind != Kind::list) return read(arguments);
    std::vector<std::string> parts = parted_at_commas(arguments);
    if (kind == Kind::list && parts.size() > arguments.size()) std::erase(parts, "");
    read(parts);
}

void FlagSet::Entry::take(const Setting& setting) {
    const bool listed = setting.kind >= Setting::Kind::commas;
    if (listed && (kind == Kind::items || kind >= Kind::merged)) return read(setting.values);
    if (kind == Kind::list || kind == Kind::words || kind == Kind::repeated) return take(setting.values);
    if (setting.values.empty() && kind != Kind::items) return;
    take(std::vector{fmt::format("{}", fmt::join(setting.values, listed ? "," : " "))});
}

void FlagSet::Entry::take_assignment(const Setting& setting) {
    const bool words = setting.kind == Setting::Kind::words;
    std::vector<std::string> values = setting.values;
    if (words || repeats == nullptr || !repeats(setting))
        values = {fmt::format("{}", fmt::join(setting.values, words ? " " : ","))};
    for (std::string& value : values) value.insert(0, setting.name + '=');
    read(values);
}

void FlagSet::Entry::read(const std::vector<std::string>& values) {
    given = true;
    try {
        reader(values);
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", name(), error.what()));
    }
}

void FlagSet::repeated(Flag flag, std::vector<std::string>& values) {
    add(
        std::move(flag), [&values](const std::string& text) { values.push_back(text); }, Kind::repeated);
}

void FlagSet::toggle(std::string names, std::string help, bool& value) {
    add(
        {std::move(names), "", std::move(help)},
        [&value](const std::string& text) { parse_value(text, value); }, Kind::toggle);
}

void FlagSet::assignments(Flag flag, std::vector<std::string>& values, Reader check,
                          bool (*repeats)(const Setting&)) {
    const auto insert = [check = std::move(check), &values, this,
                         from_file = std::ptrdiff_t{0}](const std::vector<std::string>& texts) mutable {
        std::for_each(texts.begin(), texts.end(), check);
        values.insert(reads_file_ ? values.begin() + from_file : values.end(), texts.begin(), texts.end());
        if (reads_file_) from_file += std::ssize(texts);
    };
    entries_.push_back({std::move(flag), Kind::merged, insert, false, repeats});
}

void FlagSet::per_machine(Flag flag, std::vector<std::string>& in_turn, std::vector<std::string>& by_name) {
    const auto take_items = [&in_turn, &by_name, this, from_file = std::ptrdiff_t{0},
                             listed = false](const std::vector<std::string>& items) mutable {
        const auto named = std::ranges::count_if(
            items, [](const std::string& item) { return item.find('=') != std::string::npos; });
        if (named > 0 && named < std::ssize(items))
            throw InputError("give a value for each machine in turn, or NAME=VALUE, but not both at once");
        // A list on the command line is for all machines, whatever the file says.
        if (reads_file_ && listed) return;
        if (named == 0) {
            in_turn = items;
            listed = !reads_file_;
            return;
        }
        by_name.insert(reads_file_ ? by_name.begin() + from_file : by_name.end(), items.begin(), items.end());
        if (reads_file_) from_file += named;
    };
    entries_.push_back({std::move(flag), Kind::merged_items, take_items});
}

void FlagSet::add(Flag flag, Reader reader, Kind kind) {
    entries_.push_back(
        {std::move(flag), kind, [reader = std::move(reader)](const std::vector<std::string>& texts) {
             for (const std::string& text : texts) reader(text);
         }});
}

void FlagSet::add_items(Flag flag, ListReader reader) {
    entries_.push_back({std::move(flag), Kind::items, std::move(reader)});
}

void FlagSet::sections(std::string kind, std::function<void(const std::string&, FlagSet&)> define) {
    section_kind_ = std::move(kind);
    define_section_ = std::move(define);
}

FlagSet& FlagSet::section(const std::string& name) {
    std::unique_ptr<FlagSet>& flags = sections_[name];
    if (!flags) define_section_(name, *(flags = std::make_unique<FlagSet>()));
    return *flags;
}

FlagSet::Entry* FlagSet::find(std::string name) {
    std::replace(name.begin(), name.end(), '_', '-');
    const auto found = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& entry) {
        return entry.name().starts_with("--") && entry.name().substr(2) == name;
    });
    return found != entries_.end() ? &*found : nullptr;
}

void FlagSet::take(const Setting& setting) {
    Entry* const entry = find(setting.name);
    if (entry == nullptr) throw InputError(quote(setting.name) + " is not a setting");
    entry->take(setting);
}

}  // namespace dfga
