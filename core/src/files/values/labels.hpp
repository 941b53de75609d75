#pragma once

// Text that numbers the rows, as job_0, job_1, … does.

#include <cstddef>
#include <optional>
#include <vector>

#include "core/files/table.hpp"

namespace randlat::files {

/// The integers in which a column's cells differ, if they have one in each row and agree in all else. Of
/// several, as in node2_job7, the one that counts the rows from 0 or 1 in some order, if no other might.
std::optional<std::vector<double>> label_numbers(const TextColumn& text, std::size_t rows);

/// For a column that falls short of that, by an odd cell or by a second integer that varies: the integers of
/// most of its cells, if these look like an index that is not the file's order.
std::optional<std::vector<double>> stray_label_numbers(const TextColumn& text, std::size_t rows);

bool are_distinct(std::vector<double> numbers);

/// Whether they are the integers a, a + 1, a + 2, … in some order.
bool are_consecutive(const std::vector<double>& numbers);

}  // namespace randlat::files
