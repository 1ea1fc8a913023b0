#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "helpers/shell.hpp"

namespace dfga::test {

/// A scratch folder in which in.csv is solved.
class Plans : public Scratch {
public:
    [[nodiscard]] nlohmann::json solved(const std::string& flags) const {
        return nlohmann::json::parse(run("dfga solve in.csv --format json " + flags).out);
    }
    /// What it says, if it exits with the status of bad input.
    [[nodiscard]] std::string refusal(const std::string& flags) const {
        const Finished done = run("dfga solve in.csv " + flags);
        return done.status == 2 ? done.err : "not refused";
    }
    /// Each machine's jobs in order, as in "A B | C".
    static std::string order_in(const nlohmann::json& result) {
        std::string text;
        for (int machine = 1; const nlohmann::json& entry : result["schedule"]) {
            for (; machine < entry["machine"]; ++machine) text += "| ";
            text += entry["job"].get<std::string>() + ' ';
        }
        return text.substr(0, text.size() - 1);
    }
};

}  // namespace dfga::test
