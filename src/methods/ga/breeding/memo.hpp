#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "runtime/buffer.hpp"

namespace dfga {

struct MemoKey {
    std::uint64_t one;
    std::uint64_t other;
    bool operator==(const MemoKey&) const = default;
};

/// Remembers arrays of words in fixed memory. When that is full, it forgets them all.
template <class Word>
class Memo {
public:
    struct Size {
        std::size_t keys;
        std::size_t words;
    };

    explicit Memo(Size size)
        : size_(size),
          entries_(std::bit_ceil(2 * size.keys)),
          shift_(std::countl_zero(entries_.size()) + 1),
          words_(size.words) {}

    /// Arrays stay valid until the next call. Those made until then must need no more than this.
    void make_room(Size needed) {
        if (keys_ + needed.keys > size_.keys || end_ - begin_ + needed.words > size_.words) clear();
    }

    void clear() {
        begin_ = ++end_;
        keys_ = 0;
    }

    /// If the key is new, `make` writes its array and returns the length; or 0, and the answer is null.
    template <class Make>
    const Word* get(MemoKey key, Make make) {
        std::size_t at = (key.one * kSpread + key.other * kOtherSpread) >> shift_;
        for (; entries_[at].offset >= begin_; at = (at + 1) & (entries_.size() - 1)) {
            if (entries_[at].key == key) return &words_[entries_[at].offset - begin_];
        }
        return add(entries_[at], key, make);
    }

private:
    /// The golden ratio and the root of two, which keep neighbouring numbers apart.
    static constexpr std::uint64_t kSpread = 0x9E37'79B9'7F4A'7C15U;
    static constexpr std::uint64_t kOtherSpread = 0x6A09'E667'F3BC'C909U;

    struct Entry {
        MemoKey key;
        std::uint64_t offset;
    };

    /// Out of line, so that a hit pays for none of it.
    template <class Make>
    [[gnu::noinline]] const Word* add(Entry& entry, MemoKey key, Make make) {
        Word* const words = &words_[end_ - begin_];
        const std::size_t length = make(words);
        if (length == 0) return nullptr;
        entry = {key, end_};
        ++keys_;
        end_ += length;
        return words;
    }

    Size size_;
    std::vector<Entry> entries_;
    int shift_;
    Buffer<Word> words_;
    std::size_t keys_ = 0;
    /// Offsets count all words ever made, so that raising begin_ forgets every entry.
    std::uint64_t begin_ = 1;
    std::uint64_t end_ = 1;
};

}  // namespace dfga
