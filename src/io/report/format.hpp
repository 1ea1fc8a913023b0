#pragma once

#include "io/bytes/sink.hpp"
#include "support/names.hpp"

namespace dfga {

enum class Format { text, json, csv, html };

template <>
inline constexpr std::array kNames<Format> = {"text", "json", "csv", "html"};

/// For a schedule or a sweep's findings.
template <class Subject>
void write_as(Format format, const Subject& subject, Sink& out) {
    switch (format) {
        case Format::text:
            return write_text(subject, out);
        case Format::json:
            return write_json(subject, out);
        case Format::csv:
            return write_csv(subject, out);
        case Format::html:
            return write_html(subject, out);
    }
}

}  // namespace dfga
