#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace dfga {

/// The paper's integer program for a Contest's problem, with exact coefficients.
///
/// Binary x(i, j) puts job i on machine j, on time, and binary u(i) makes it tardy. Minimise the weight of
/// the u subject to u(i) + sum over j of x(i, j) = 1, and to the work of jobs up to i on machine j being at
/// most d(i). A large model carries that work in running-load variables, for O(nm) nonzeros instead of O(n^2
/// m).
class LinearModel {
public:
    struct Column {
        Decimal cost;
        Decimal upper;
        bool binary;
    };
    struct Term {
        int column;
        Decimal coefficient;
    };
    struct Row {
        std::size_t end;  ///< Of its terms, which begin where those of the row before end.
        bool equality;    ///< Otherwise, at most.
        Decimal limit;
    };

    /// Throws InputError, giving its size, for a model too large to build.
    LinearModel(const Problem& problem, const Scale& scale);

    [[nodiscard]] int tardy(std::size_t job) const { return static_cast<int>(job); }
    [[nodiscard]] int placed(std::size_t job, std::size_t machine) const {
        return static_cast<int>(jobs_ + machine * jobs_ + job);
    }
    /// "x_3_1", with jobs numbered by `number`.
    [[nodiscard]] std::string column_name(std::size_t column, const std::vector<std::size_t>& number) const;

    std::vector<Column> columns;
    std::vector<Term> terms;
    std::vector<Row> rows;

private:
    void add_machine(const Problem& problem, const Scale& scale, std::size_t machine, bool running_loads);

    std::size_t jobs_;
    std::size_t machines_;
};

}  // namespace dfga
