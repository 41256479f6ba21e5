#include "csvReader.hpp"

#include "numbers.hpp"

#include <algorithm>
#include <stdexcept>

namespace bassetTrack
{
namespace
{

constexpr std::size_t longestLine = 100'000;

/// As in 1,234 or -12.500, but not 0.125 or 1.5.
bool mayGroupThousands(std::string_view cell, std::size_t mark)
{
    const std::size_t first = cell.find_first_not_of("+-");
    return cell.size() == mark + 4 && mark > first && mark - first <= 3 && cell[first] != '0' &&
           cell.find_first_of("eE") == std::string_view::npos;
}

/// A # starts a comment, unless it starts what a spreadsheet writes in place of a number.
bool startsComment(std::string_view text)
{
    for (const std::string_view error : {"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!",
                                         "#VALUE!", "#NV", "#WERT!", "#SPILL!"})
    {
        if (text.substr(0, error.size()) == error)
        {
            return false;
        }
    }
    // A cell that is too narrow is shown as ###.
    const std::size_t hashes = text.find_first_not_of('#');
    const bool narrowCell = hashes >= 3 && hashes < text.size() &&
                            std::string_view(",;\t").find(text[hashes]) != std::string_view::npos;
    return hashes > 0 && !narrowCell;
}

std::string_view withoutComment(std::string_view line)
{
    const std::size_t hash = line.find('#');
    const bool apart =
        hash != std::string_view::npos && (hash == 0 || trimmed(line.substr(hash - 1, 1)).empty());
    return apart && startsComment(line.substr(hash)) ? line.substr(0, hash) : line;
}

char separatorOf(std::string_view line)
{
    const auto has = [&](std::string_view text) { return line.find(text) != std::string::npos; };
    if (has(";"))
    {
        return ';';
    }
    if (has("\t") && !has(",\t"))
    {
        return '\t';
    }
    return has(",") ? ',' : ' ';
}

} // namespace

std::string quotedCell(std::string_view cell)
{
    std::string shown(cell.substr(0, 40));
    std::replace_if(
        shown.begin(), shown.end(), [](unsigned char letter) { return letter < ' '; }, '?');
    return "'" + shown + (cell.size() > shown.size() ? "...'" : "'");
}

CsvReader::CsvReader(std::string path, std::string text)
    : path_(std::move(path)), text_(std::move(text))
{
}

std::size_t CsvReader::lineCount() const
{
    return 1 + std::count(text_.begin(), text_.end(), '\n');
}

bool CsvReader::nextRow()
{
    cells_.clear();
    while (cells_.empty() && offset_ < text_.size())
    {
        row_ = {row_.number + 1,
                std::string_view(text_).substr(offset_, text_.find('\n', offset_) - offset_)};
        offset_ += row_.text.size() + 1;
        if (row_.text.size() > longestLine)
        {
            refuse("the line is longer than the limit of 100000 characters");
        }
        const std::string_view line = withoutComment(row_.text);
        const std::string_view content = trimmed(line);
        if (content.empty())
        {
            if (!pastFirstRow_ && line.size() < row_.text.size())
            {
                leadingComments_.push_back({row_.number, row_.text.substr(line.size() + 1)});
            }
            continue;
        }
        if (separator_ == 0 && content.size() == 5 && content.substr(0, 4) == "sep=")
        {
            separator_ = content[4];
            continue;
        }
        separator_ = separator_ == 0 ? separatorOf(line) : separator_;
        split(separator_ == ' ' ? content : line);
    }
    pastFirstRow_ = true;
    return !cells_.empty();
}

void CsvReader::split(std::string_view line)
{
    std::size_t first = 0;
    bool inQuotes = false;
    for (std::size_t at = 0; at <= line.size(); ++at)
    {
        const auto separates = [&](char letter)
        { return letter == separator_ || (separator_ == ' ' && letter == '\t'); };
        if (at < line.size() && (inQuotes || !separates(line[at])))
        {
            inQuotes = inQuotes != (line[at] == '"');
            continue;
        }
        std::string_view cell = trimmed(line.substr(first, at - first));
        first = at + 1;
        if (separator_ == ' ' && cell.empty())
        {
            continue;
        }
        if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"')
        {
            cell = trimmed(cell.substr(1, cell.size() - 2));
        }
        cells_.push_back(cell);
    }
    if (inQuotes)
    {
        refuse("a quotation mark is not closed");
    }
    while (!cells_.empty() && cells_.back().empty())
    {
        cells_.pop_back();
    }
}

double CsvReader::number(std::string_view cell, std::string_view column)
{
    const std::size_t mark = std::min(cell.find('.'), cell.find(','));
    const bool marked = mark != std::string_view::npos;
    const std::optional<double> value = marked && cell[mark] == ','
                                            ? parseNumber(std::string(cell).replace(mark, 1, "."))
                                            : parseNumber(cell);
    if (!value)
    {
        refuse(std::string(column) +
               (cell.empty() ? " is empty" : " is " + quotedCell(cell) + ", not a finite number"));
    }
    if (marked)
    {
        if (decimalMark_ == 0)
        {
            decimalMark_ = cell[mark];
            firstMarkLine_ = row_.number;
            firstMarkCell_ = cell;
        }
        if (cell[mark] != decimalMark_)
        {
            refuse(quotedCell(cell) + " has another decimal mark than " +
                   quotedCell(firstMarkCell_) + " on line " + std::to_string(firstMarkLine_));
        }
        markIsDecimal_ = markIsDecimal_ || !mayGroupThousands(cell, mark);
    }
    return *value;
}

void CsvReader::requireUnambiguous() const
{
    // Semicolons come from the locales in which a point groups thousands.
    if (!markIsDecimal_ && (decimalMark_ == ',' || (decimalMark_ == '.' && separator_ == ';')))
    {
        refuse(firstMarkLine_,
               "the mark in " + quotedCell(firstMarkCell_) +
                   " could be decimal or group thousands; save with commas and decimal points");
    }
}

void CsvReader::refuse(std::size_t line, const std::string& cause) const
{
    throw std::invalid_argument(path_ + ", line " + std::to_string(std::max<std::size_t>(line, 1)) +
                                ": " + cause);
}

} // namespace bassetTrack
