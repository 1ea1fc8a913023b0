#pragma once

#include <array>
#include <cstdint>
#include <utility>

namespace dfga {

/// What the annealer tries with the job that it has picked. An exchange with a tardy job replaces the job.
enum class Move : std::uint8_t {
    exchange_like_shape,
    exchange_like_due_date,
    exchange_marginal,
    /// Two marginal jobs, whatever job was picked.
    exchange_two_marginal,
    /// Jobs with like latest starts begin at about the same time, so they and what follows may change
    /// machines.
    tails_from,
    /// Trades the jobs after them: jobs with like due dates end at about the same time.
    tails_after,
    relocate,
    /// To another place on its machine.
    reorder,
    /// Several jobs ahead of a late one, whatever job was picked.
    exchange_subsets,
    /// A chain of changes of mode.
    reassign,
};

using MoveTable = std::array<Move, 100>;

/// From each move's share in percent.
constexpr MoveTable move_table(std::initializer_list<std::pair<Move, int>> shares) {
    MoveTable table{};
    std::size_t at = 0;
    for (const auto& [move, percent] : shares) {
        for (int left = percent; left > 0; --left) table.at(at++) = move;
    }
    return table;
}

inline constexpr MoveTable kDueDateMoves = move_table({{Move::exchange_like_shape, 28},
                                                       {Move::tails_from, 22},
                                                       {Move::tails_after, 22},
                                                       {Move::exchange_like_due_date, 10},
                                                       {Move::relocate, 3},
                                                       {Move::exchange_marginal, 7},
                                                       {Move::exchange_two_marginal, 8}});

inline constexpr MoveTable kTimeWindowMoves = move_table({{Move::exchange_like_shape, 25},
                                                          {Move::tails_from, 12},
                                                          {Move::tails_after, 12},
                                                          {Move::exchange_like_due_date, 15},
                                                          {Move::relocate, 10},
                                                          {Move::exchange_marginal, 8},
                                                          {Move::exchange_two_marginal, 8},
                                                          {Move::reorder, 10}});

}  // namespace dfga
