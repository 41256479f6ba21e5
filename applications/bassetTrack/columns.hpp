// What the columns of a particles file mean, from its header or from their number.
#pragma once

#include "csvReader.hpp"

namespace bassetTrack
{

struct Columns
{
    /// The name of each column that the user asked to leave out.
    static constexpr const char* ignored = "ignored";

    /// In the file's order. An index, which a table's writer added, has an empty name.
    std::vector<std::string> names;
    std::size_t line = 0;
    bool guessed = false; ///< The file has no header.

    bool has(std::string_view name) const;
};

/// Leaves the reader at the first particle's row. `unwanted` is names with commas between them.
Columns readColumns(CsvReader& csv, const std::string& unwanted);

} // namespace bassetTrack
