#include "io/report/plot.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/report/page.hpp"

namespace dfga {
namespace {

constexpr double kLeft = 62;
constexpr double kRight = 18;
constexpr double kTop = 28;
constexpr double kBottom = 38;

Axis with_margin(Axis axis, double share) {
    if (axis.kind == Axis::Kind::logarithmic) {
        axis.high = std::max(axis.high, 1.0);
    } else {
        const double span = axis.high - axis.low;
        const double margin =
            span > 1e-9 * std::abs(axis.high) ? span * share : std::max(1.0, 1e-3 * std::abs(axis.high));
        axis.low = std::max(axis.low - margin, -share * margin - share * span);
        axis.high += margin;
    }
    return axis;
}

double share_along(const Axis& axis, double value) {
    if (axis.kind == Axis::Kind::logarithmic) return std::log1p(value) / std::log1p(axis.high);
    return (value - axis.low) / (axis.high - axis.low);
}

/// Nothing that is plotted is negative.
std::vector<double> ticks(const Axis& axis) {
    std::vector<double> values;
    if (axis.label.empty()) return values;
    if (axis.kind == Axis::Kind::logarithmic) {
        values.push_back(0);
        for (int power = 0; std::pow(10, power) <= axis.high; ++power) values.push_back(std::pow(10, power));
        return values;
    }
    const double rough = std::max((axis.high - axis.low) / 6, axis.kind == Axis::Kind::whole ? 1.0 : 0.0);
    const double power = std::pow(10, std::floor(std::log10(rough)));
    const double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    const double first = std::ceil(std::max(axis.low, 0.0) / step);
    for (int count = 0; count < 10 && (first + count) * step <= axis.high; ++count)
        values.push_back((first + count) * step);
    return values;
}

std::string stroke(Pen pen) {
    return fmt::format(R"(fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}")", pen.colour,
                       pen.dashes);
}

}  // namespace

Pen pen_for(std::size_t series) {
    // Okabe and Ito's palette, which colour-blind readers can tell apart.
    constexpr std::array kColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                     "#e69f00", "#56b4e9", "#333333"};
    constexpr std::array kDashes = {"none", "7 3", "2 2", "9 3 2 3"};
    return {kColours.at(series % kColours.size()), kDashes.at(series % kDashes.size())};
}

void write_legend(const std::vector<std::string>& names, Sink& out) {
    out.write("<div class=\"legend\">");
    for (std::size_t at = 0; at < names.size(); ++at) {
        out.print(R"(<span><svg width="28" height="8"><path d="M0 4H28" {}/></svg>{}</span>)",
                  stroke(pen_for(at)), escaped(names[at]));
    }
    out.write("</div>\n");
}

Plot::Plot(const Frame& frame, Axis x, Axis y, Sink& out)
    : width_(frame.width),
      height_(frame.height),
      x_(with_margin(std::move(x), 0)),
      y_(with_margin(std::move(y), 0.07)),
      out_(out) {
    out.print(
        R"(<svg role="img" aria-label="{2}" width="{0}" height="{1}" viewBox="0 0 {0} {1}"><text class="title" x="{3}" y="16">{2}</text>)",
        width_, height_, escaped(frame.title), kLeft);
    for (const double value : ticks(x_)) {
        out.print(
            R"(<path class="grid" d="M{0:.1f} {1}V{2}"/><text x="{0:.1f}" y="{3}" text-anchor="middle">{4:.7g}</text>)",
            left(value), kTop, height_ - kBottom, height_ - kBottom + 15, value);
    }
    for (const double value : ticks(y_)) {
        out.print(
            R"(<path class="grid" d="M{1} {0:.1f}H{2}"/><text x="{3}" y="{0:.1f}" dy="4" text-anchor="end">{4:.7g}</text>)",
            top(value), kLeft, width_ - kRight, kLeft - 6, value);
    }
    out.print(R"(<text x="{}" y="{}" text-anchor="middle">{}</text>)", (kLeft + width_ - kRight) / 2,
              height_ - 6, escaped(x_.label));
    out.print(R"svg(<text transform="translate(11 {}) rotate(-90)" text-anchor="middle">{}</text>)svg",
              (kTop + height_ - kBottom) / 2, escaped(y_.label));
}

void Plot::steps(const std::vector<Point>& points, Pen pen) {
    std::string path;
    for (const auto& [x, y] : points) {
        path +=
            fmt::format(fmt::runtime(path.empty() ? "M{:.1f} {:.1f}" : "H{:.1f}V{:.1f}"), left(x), top(y));
    }
    out_.print(R"(<path d="{}" {}/>)", path, stroke(pen));
}

void Plot::line(Point from, Point to, Pen pen) {
    out_.print(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" {}/>)", left(from.first), top(from.second),
               left(to.first), top(to.second), stroke(pen));
}

void Plot::box(Point corner, Point opposite, Pen pen, std::string_view details) {
    out_.print(
        R"(<path d="M{0:.1f} {1:.1f}H{2:.1f}V{3:.1f}H{4:.1f}Z" fill="{5}" fill-opacity="0.35" stroke="{5}"><title>{6}</title></path>)",
        left(corner.first), top(corner.second), left(opposite.first), top(opposite.second),
        left(corner.first), pen.colour, escaped(details));
}

void Plot::label(double x, std::string_view text) {
    out_.print(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", left(x), height_ - kBottom + 15,
               escaped(text));
}

void Plot::finish() {
    out_.write("</svg>\n");
}

double Plot::left(double value) const {
    return kLeft + share_along(x_, value) * (width_ - kLeft - kRight);
}

double Plot::top(double value) const {
    return height_ - kBottom - share_along(y_, value) * (height_ - kTop - kBottom);
}

}  // namespace dfga
