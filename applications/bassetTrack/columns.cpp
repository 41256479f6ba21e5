#include "columns.hpp"

#include "numbers.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <optional>

namespace bassetTrack
{
namespace
{

using Cells = std::vector<std::string_view>;

constexpr const char* headerAdvice =
    "begin the file with a header of x, y and any of id, z, qx, qy, qz, vx, vy, vz, t, density, "
    "diameter, beta, stokes, radius";

/// Our name for a column as people, pandas, R or ParaView spell it.
std::optional<std::string> columnName(std::string_view cell)
{
    static const std::map<std::string, std::string> otherSpellings{{"points:0", "x"},
                                                                   {"points:1", "y"},
                                                                   {"points:2", "z"},
                                                                   {"points_0", "x"},
                                                                   {"points_1", "y"},
                                                                   {"points_2", "z"},
                                                                   {"point_id", "id"},
                                                                   {"time", "t"},
                                                                   {"t0", "t"},
                                                                   {"release_time", "t"},
                                                                   {"start_time", "t"},
                                                                   {"d", "diameter"},
                                                                   {"index", ""},
                                                                   {"unnamed:_0", ""},
                                                                   {"...1", ""},
                                                                   {"#", ""},
                                                                   {"vtkoriginalpointids", ""}};
    std::string name(cell);
    for (char& letter : name)
    {
        const bool gap = letter == ' ' || letter == '-';
        letter = gap ? '_' : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    for (const char* known : {"", "id", "x", "y", "z", "qx", "qy", "qz", "vx", "vy", "vz", "t",
                              "density", "diameter", "beta", "stokes", "radius"})
    {
        if (name == known)
        {
            return name;
        }
    }
    const auto found = otherSpellings.find(name);
    return found == otherSpellings.end() ? std::nullopt : std::optional(found->second);
}

Columns namedColumns(const CsvReader& csv, const Cells& header, std::size_t line,
                     const std::string& unwanted)
{
    Columns columns{{}, line};
    for (const std::string_view cell : header)
    {
        if (!cell.empty() &&
            (',' + unwanted + ',').find(',' + std::string(cell) + ',') != std::string::npos)
        {
            columns.names.emplace_back(Columns::ignored);
            continue;
        }
        const std::optional<std::string> name = columnName(cell);
        if (!name)
        {
            csv.refuse(line, "unknown column " + quotedCell(cell) +
                                 "; name it in --ignore-columns, or " + headerAdvice);
        }
        if (!name->empty() && columns.has(*name))
        {
            csv.refuse(line, "the column " + *name + " appears twice");
        }
        columns.names.push_back(*name);
    }
    const auto has = [&](std::string_view name) { return columns.has(name); };
    if (!has("x") || !has("y") || has("qx") != has("qy") || has("vx") != has("vy"))
    {
        csv.refuse(line, "the header needs the columns x and y, both or neither of qx and qy, and "
                         "both or neither of 'vx' and 'vy'");
    }
    if ((has("qx") || has("qz")) && (has("vx") || has("vz")))
    {
        csv.refuse(line, "the header has both a slip and a velocity; keep one");
    }
    return columns;
}

/// pandas names its columns 0, 1, 2, ..., after an empty cell if it writes the index.
bool isNumberedHeader(const Cells& cells)
{
    const std::size_t first = cells.front().empty() ? 1 : 0;
    for (std::size_t n = first; n < cells.size(); ++n)
    {
        if (cells[n] != std::to_string(n - first))
        {
            return false;
        }
    }
    return cells.size() > first + 1;
}

Cells wordsOf(std::string_view text)
{
    constexpr std::string_view gaps = ",; \t\"#";
    Cells words;
    for (std::size_t at = 0; (at = text.find_first_not_of(gaps, at)) != std::string_view::npos;)
    {
        words.push_back(text.substr(at, text.find_first_of(gaps, at) - at));
        at += words.back().size();
    }
    return words;
}

/// NumPy and gnuplot write the header as a comment. Any comment that may name the columns counts as
/// one, so that its names are either followed or refused.
std::optional<Cells> headerInComment(std::string_view comment, std::size_t width)
{
    const auto known = [](std::string_view word) { return columnName(word).has_value(); };
    Cells words = wordsOf(comment);
    words.erase(std::remove_if(words.begin(), words.end(), // Units, as in: y [m] x [m]
                               [](auto word) { return word[0] == '[' || word[0] == '('; }),
                words.end());
    const auto lastNames = std::find_if_not(words.rbegin(), words.rend(), known).base();
    const auto count = static_cast<std::size_t>(words.end() - lastNames);
    if (count >= 2 && (count == width || count == words.size()))
    {
        return Cells(lastNames, words.end());
    }
    const auto beginsAsName = [&](std::string_view word)
    { return word.find_first_of("[(/_") > 0 && known(word.substr(0, word.find_first_of("[(/_"))); };
    const bool listed = comment.find_first_of(",;") != std::string_view::npos &&
                        trimmed(comment).find(' ') == std::string_view::npos;
    const bool names = !words.empty() && !parseNumber(words[0]) &&
                       (listed || std::count_if(words.begin(), words.end(), beginsAsName) >= 2);
    return names && words.size() == width ? std::optional(words) : std::nullopt;
}

Columns columnsWithoutHeader(const CsvReader& csv, const std::string& unwanted)
{
    const std::size_t width = csv.cells().size();
    const auto& comments = csv.leadingComments();
    for (auto comment = comments.rbegin(); comment != comments.rend(); ++comment)
    {
        const bool hashNamesIndex = comment->text.find_first_of(",;") == 0;
        if (auto header = headerInComment(comment->text, width))
        {
            header->insert(header->begin(), hashNamesIndex ? 1 : 0, "");
            return namedColumns(csv, *header, comment->number, unwanted);
        }
    }
    if (isNumberedHeader(csv.cells()))
    {
        csv.refuse(quotedCell(trimmed(csv.row().text)) +
                   " is ambiguous: it may be pandas' default header or a particle; " +
                   headerAdvice);
    }
    if (width != 2 && width != 3 && width != 6)
    {
        csv.refuse("with no header a row must be x,y or x,y,z or x,y,z,qx,qy,qz, but this has " +
                   std::to_string(width) + " values; " + headerAdvice);
    }
    Columns columns{{"x", "y", "z", "qx", "qy", "qz"}, csv.row().number, true};
    columns.names.resize(width);
    return columns;
}

} // namespace

bool Columns::has(std::string_view name) const
{
    return std::find(names.begin(), names.end(), name) != names.end();
}

Columns readColumns(CsvReader& csv, const std::string& unwanted)
{
    if (!csv.nextRow())
    {
        csv.refuse("the file is empty");
    }
    const auto isNumber = [](std::string_view cell)
    { return parseNumber(cell.substr(0, cell.find(','))).has_value(); };
    if (std::any_of(csv.cells().begin(), csv.cells().end(), isNumber))
    {
        return columnsWithoutHeader(csv, unwanted);
    }
    Columns columns = namedColumns(csv, csv.cells(), csv.row().number, unwanted);
    const bool indented = csv.row().text.front() == ' ';
    if (!csv.nextRow())
    {
        csv.refuse("the file has a header but no particles");
    }
    // Without commas, pandas leaves a blank above its index. R leaves nothing, and quotes it.
    const bool quoted = csv.row().text.front() == '"' &&
                        std::count(csv.row().text.begin(), csv.row().text.end(), '"') <
                            2 * static_cast<std::ptrdiff_t>(csv.cells().size());
    if (csv.cells().size() == columns.names.size() + 1 && (indented || quoted))
    {
        columns.names.insert(columns.names.begin(), "");
    }
    return columns;
}

} // namespace bassetTrack
