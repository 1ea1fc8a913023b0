#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/bytes/sink.hpp"

namespace dfga {

/// A colour and a dash pattern, so that series differ in more than colour.
struct Pen {
    std::string_view colour;
    std::string_view dashes;
};

Pen pen_for(std::size_t series);
void write_legend(const std::vector<std::string>& names, Sink& out);

struct Axis {
    enum class Kind { linear, whole, logarithmic };

    std::string label;
    double low;
    double high;
    /// `logarithmic` is linear in log(1 + value), so that it can show 0.
    Kind kind = Kind::linear;
};

using Point = std::pair<double, double>;

/// One SVG chart with its axes. Coordinates are in the data's units.
class Plot {
public:
    struct Frame {
        std::string title;
        double width;
        double height;
    };

    /// An axis without a label has no ticks.
    Plot(const Frame& frame, Axis x, Axis y, Sink& out);

    /// Holds each value until the next point.
    void steps(const std::vector<Point>& points, Pen pen);
    void line(Point from, Point to, Pen pen);
    void box(Point corner, Point opposite, Pen pen, std::string_view details);
    /// Below the horizontal axis, in place of a tick.
    void label(double x, std::string_view text);
    void finish();

private:
    [[nodiscard]] double left(double value) const;
    [[nodiscard]] double top(double value) const;

    double width_;
    double height_;
    Axis x_;
    Axis y_;
    Sink& out_;
};

}  // namespace dfga
