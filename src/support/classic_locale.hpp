#pragma once

#include <clocale>

namespace dfga {

/// While it lives, this thread is in the C locale. For libraries that read and print numbers by the locale of
/// the program that dfga is part of.
class ClassicLocale {
public:
    ClassicLocale() = default;
    ~ClassicLocale() { uselocale(before_); }
    ClassicLocale(const ClassicLocale&) = delete;
    ClassicLocale& operator=(const ClassicLocale&) = delete;

private:
    static locale_t classic() {
        static const locale_t locale = newlocale(LC_ALL_MASK, "C", nullptr);
        return locale;
    }

    locale_t before_ = uselocale(classic());
};

}  // namespace dfga
