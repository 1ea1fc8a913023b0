#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "io/flags/setting.hpp"
#include "io/flags/values.hpp"

namespace dfga {

/// How a flag appears in --help. Names without a dash make a positional argument.
struct Flag {
    std::string names;
    std::string placeholder;
    std::string help;
    bool required = false;
};

/// The flags of a command, and where their values go. They are defined once, for the command line, config
/// files, Python and the library alike.
class FlagSet {
public:
    /// Each throws InputError with the cause alone.
    using Reader = std::function<void(const std::string&)>;
    using ListReader = std::function<void(const std::vector<std::string>&)>;

    enum class Kind {
        /// One value; the last that is given.
        single,
        /// One value, which is true when given without one.
        toggle,
        /// One argument with commas in it. The items of a setting's list may have commas of their own.
        items,
        /// Values separated by commas, or by spaces.
        list,
        /// Values separated by spaces alone, such as files.
        words,
        /// One value each time that it is given.
        repeated,
        /// Like `repeated`, and a config file's values count beside the others rather than giving way.
        merged,
        /// Like `merged`, but each time it is one argument with commas in it.
        merged_items,
    };

    struct Entry {
        Flag flag;
        Kind kind;
        ListReader reader;
        bool given = false;
        /// For NAME=VALUE: whether that name may have several values, and so takes a list item by item.
        bool (*repeats)(const Setting&) = nullptr;

        /// Its long name, with the dashes.
        [[nodiscard]] std::string_view name() const;
        /// From a command line. Both throw InputError, naming the flag.
        void take(const std::vector<std::string>& arguments);
        void take(const Setting& setting);
        /// A setting in this flag's section of a config file, as NAME=VALUE.
        void take_assignment(const Setting& setting);

    private:
        void read(const std::vector<std::string>& values);
    };

    FlagSet() = default;
    /// Its readers point to it.
    FlagSet(const FlagSet&) = delete;
    FlagSet& operator=(const FlagSet&) = delete;

    template <class Value>
    void option(Flag&& flag, Value& value) {
        add(std::move(flag), [&value](const std::string& text) { parse_value(text, value); });
    }

    template <class Value>
    void list(Flag&& flag, std::vector<Value>& values) {
        add(
            std::move(flag), [&values](const std::string& text) { parse_value(text, values.emplace_back()); },
            std::is_same_v<Value, std::string> ? Kind::words : Kind::list);
    }

    void repeated(Flag flag, std::vector<std::string>& values);
    void toggle(std::string names, std::string help, bool& value);
    /// NAME=VALUE, each time that it is given. Those of a config file come first, so that the others win.
    void assignments(Flag flag, std::vector<std::string>& values, Reader check,
                     bool (*repeats)(const Setting&) = nullptr);
    /// A list with a value for each machine, of which the last wins; or NAME=VALUE, as for assignments().
    void per_machine(Flag flag, std::vector<std::string>& in_turn, std::vector<std::string>& by_name);
    /// `reader` gets each value in turn.
    void add(Flag flag, Reader reader, Kind kind = Kind::single);
    void add_items(Flag flag, ListReader reader);

    /// Lets a config file have sections [KIND.NAME], each with the flags that `define` adds for that name.
    void sections(std::string kind, std::function<void(const std::string& name, FlagSet&)> define);
    [[nodiscard]] bool has_sections(const std::string& kind) const {
        return !kind.empty() && kind == section_kind_;
    }
    /// Its flags, which are defined at the first call.
    FlagSet& section(const std::string& name);

    [[nodiscard]] std::vector<Entry>& entries() { return entries_; }
    /// By its long name without the dashes in front, and with dashes or underscores within; or null.
    [[nodiscard]] Entry* find(std::string name);
    /// What is taken from now on is from a config file.
    void begin_file() { reads_file_ = true; }
    /// Throws InputError for an unknown name or a bad value.
    void take(const Setting& setting);

private:
    std::vector<Entry> entries_;
    std::string section_kind_;
    std::function<void(const std::string&, FlagSet&)> define_section_;
    std::map<std::string, std::unique_ptr<FlagSet>> sections_;
    bool reads_file_ = false;
};

}  // namespace dfga
