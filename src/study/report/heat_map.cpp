#include "study/report/heat_map.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "io/report/figures.hpp"
#include "io/report/page.hpp"

namespace dfga {
namespace {

constexpr std::size_t kMostPerSide = 40;
constexpr int kCellWidth = 62;
constexpr int kCellHeight = 26;
constexpr int kMapLeft = 66;
constexpr int kMapTop = 46;

/// Files of one size share a square.
struct Square {
    Sample excess;
    Sample best;
    Sample seconds;
};

struct Shade {
    std::string words;
    /// On the measure's own scale; empty for a square with no figure.
    std::optional<double> depth;
};

using Squares = std::map<Size, Square>;
using Measure = Shade (*)(const Square&);

Shade gap(const Square& square) {
    const double excess = square.excess.mean().value_or(0);
    const double best = square.best.mean().value_or(0);
    if (excess == 0) return {"0%", 0};
    if (best <= 0) return {"0 + " + figure(excess), std::nullopt};
    return {percent(100 * excess / best), excess / best};
}

Shade time(const Square& square) {
    const double seconds = square.seconds.mean().value_or(0);
    return {duration_words(seconds), std::log(std::max(seconds, 1e-6))};
}

Squares squares_of(const Findings& findings, std::size_t variant) {
    Squares squares;
    for (std::size_t cell = 0; cell < findings.cells().size(); ++cell) {
        const GroupFindings& group = findings.cells()[cell].groups[variant];
        if (group.records.empty()) continue;
        Square& square = squares[findings.grid().cells()[cell].size];
        square.excess.add(group.excess.mean().value_or(0));
        square.best.add(findings.cells()[cell].best.mean().value_or(0));
        square.seconds.add(group.seconds.mean().value_or(0));
    }
    return squares;
}

class HeatMaps {
public:
    HeatMaps(const Findings& findings, std::size_t variants) : grid_(findings.grid()) {
        std::set<std::int64_t> jobs;
        std::set<std::int64_t> machines;
        for (const GridCell& cell : grid_.cells()) {
            jobs.insert(cell.size.jobs);
            machines.insert(cell.size.machines);
        }
        cut_ = jobs.size() > kMostPerSide || machines.size() > kMostPerSide;
        std::copy_n(jobs.begin(), std::min(jobs.size(), kMostPerSide), std::back_inserter(jobs_));
        std::copy_n(machines.begin(), std::min(machines.size(), kMostPerSide), std::back_inserter(machines_));
        for (std::size_t variant = 0; variant < variants; ++variant)
            maps_.push_back(squares_of(findings, variant));
    }

    void write(Measure measure, int hue, Sink& out) const {
        std::set<double> depths;
        for (const Squares& squares : maps_) {
            for (const auto& [size, square] : squares) {
                if (const auto depth = measure(square).depth) depths.insert(*depth);
            }
        }
        const auto paint = [&](const Square& square) {
            Shade shade = measure(square);
            const bool varied = shade.depth && depths.size() > 1;
            shade.depth =
                varied ? (*shade.depth - *depths.begin()) / (*depths.rbegin() - *depths.begin()) : 0;
            return shade;
        };
        out.write("<div class=\"charts\">");
        for (std::size_t variant = 0; variant < maps_.size(); ++variant) write_map(variant, paint, hue, out);
        out.write("</div>\n");
        if (cut_)
            out.print("<p class=\"note\">The first {} values of n and of m are shown.</p>\n", kMostPerSide);
    }

private:
    template <class Paint>
    void write_map(std::size_t variant, Paint paint, int hue, Sink& out) const {
        const std::string& name = grid_.variants()[variant].name;
        const auto width = kMapLeft + std::max(kCellWidth * std::ssize(machines_), 8 * std::ssize(name));
        out.print(
            R"(<svg role="img" aria-label="{2}" width="{0}" height="{1}" viewBox="0 0 {0} {1}"><text class="title" x="{3}" y="16">{2}</text>)",
            width, kMapTop + kCellHeight * std::ssize(jobs_), escaped(name), kMapLeft);
        for (int column = 0; column < std::ssize(machines_); ++column) {
            out.print(R"(<text x="{}" y="{}" text-anchor="middle">m={}</text>)",
                      kMapLeft + column * kCellWidth + kCellWidth / 2, kMapTop - 7, machines_[column]);
        }
        for (int row = 0; row < std::ssize(jobs_); ++row) {
            const int y = kMapTop + row * kCellHeight;
            out.print(R"(<text x="{}" y="{}" text-anchor="end">n={}</text>)", kMapLeft - 6, y + 17,
                      jobs_[row]);
            for (int column = 0; column < std::ssize(machines_); ++column) {
                const auto square = maps_[variant].find({jobs_[row], machines_[column]});
                const bool run = square != maps_[variant].end();
                const Shade shade = run ? paint(square->second) : Shade{};
                const double depth = shade.depth.value_or(0);
                const int x = kMapLeft + column * kCellWidth;
                out.print(R"svg(<rect x="{}" y="{}" width="{}" height="{}" fill="hsl({} {}% {:.0f}%)"/>)svg",
                          x, y, kCellWidth - 2, kCellHeight - 2, hue, run ? 70 : 0,
                          run ? 92 - 60 * depth : 97);
                out.print(R"(<text x="{}" y="{}" text-anchor="middle" style="fill:{}">{}</text>)",
                          x + kCellWidth / 2 - 1, y + 16, depth > 0.7 ? "#fff" : "#1c2530", shade.words);
            }
        }
        out.write("</svg>\n");
    }

    const Grid& grid_;
    std::vector<std::int64_t> jobs_;
    std::vector<std::int64_t> machines_;
    std::vector<Squares> maps_;
    bool cut_ = false;
};

}  // namespace

void write_heat_maps(const Findings& findings, std::size_t variants, Sink& out) {
    const HeatMaps maps(findings, variants);
    begin_section("Gap by n and m",
                  "How far the mean result is above the yardstick. Grey squares have no runs.", out);
    maps.write(gap, 22, out);
    begin_section("Time by n and m", "The mean wall-clock time of a run.", out);
    maps.write(time, 207, out);
}

}  // namespace dfga
