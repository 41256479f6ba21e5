#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace bassetTrack
{

/// Reads a table a row at a time, with commas, semicolons, tabs or spaces between the cells.
class CsvReader
{
public:
    struct Line
    {
        std::size_t number = 0;
        std::string_view text;
    };

    /// `text` is that of the file at `path`, which the messages name.
    CsvReader(std::string path, std::string text);

    /// No fewer than the rows.
    std::size_t lineCount() const;

    /// Moves to the next row that is neither empty nor a comment.
    bool nextRow();

    /// Those above the first row, without their #.
    const std::vector<Line>& leadingComments() const { return leadingComments_; }

    /// The row as it was written.
    const Line& row() const { return row_; }

    /// Trimmed and unquoted, without the empty cells at the row's end.
    const std::vector<std::string_view>& cells() const { return cells_; }

    /// Takes a decimal point or a decimal comma, but not both in one file.
    double number(std::string_view cell, std::string_view column);

    /// After the last row: refuses a file whose marks could all be thousands separators.
    void requireUnambiguous() const;

    /// Throws std::invalid_argument with the file, the line and the cause.
    [[noreturn]] void refuse(const std::string& cause) const { refuse(row_.number, cause); }
    [[noreturn]] void refuse(std::size_t line, const std::string& cause) const;

private:
    void split(std::string_view line);

    std::string path_;
    std::string text_;
    std::size_t offset_ = 0;
    Line row_;
    bool pastFirstRow_ = false;
    std::vector<Line> leadingComments_;
    char separator_ = 0;
    std::vector<std::string_view> cells_;

    char decimalMark_ = 0;
    bool markIsDecimal_ = false;
    std::size_t firstMarkLine_ = 0;
    std::string firstMarkCell_;
};

/// In quotes for a message, and cut short if it is long.
std::string quotedCell(std::string_view cell);

} // namespace bassetTrack
