#include "positionsFile.hpp"

#include "csvReader.hpp"
#include "numbers.hpp"

#include <stdexcept>

namespace bassetTrack
{
namespace
{

/// OpenFOAM's words and punctuation, without its comments.
class Tokens
{
public:
    Tokens(std::string path, std::string_view text) : path_(std::move(path)), text_(text)
    {
        take();
    }

    /// Empty at the end of the text.
    std::string_view next() const { return next_; }

    std::string_view take()
    {
        const std::string_view taken = next_;
        offset_ += taken.size();
        skipSpaceAndComments();
        const std::string_view rest = text_.substr(offset_);
        const std::size_t end =
            rest.substr(0, 1) == "\"" ? rest.find('"', 1) + 1 : rest.find_first_of(" \t\n(){};/");
        next_ = rest.substr(0, std::max<std::size_t>(end, 1));
        return taken;
    }

    bool takeIf(std::string_view token) { return next_ == token && !take().empty(); }

    void require(std::string_view token, const std::string& expected)
    {
        if (!takeIf(token))
        {
            refuseNext(expected);
        }
    }

    double number(const std::string& expected)
    {
        const Number value = parseNumber(next_);
        if (!value)
        {
            refuseNext(expected);
        }
        take();
        return *value;
    }

    [[noreturn]] void refuseNext(const std::string& expected) const
    {
        refuse("expected " + expected + ", but found " +
               (next_.empty() ? "the end of the file" : quotedCell(next_)));
    }

    [[noreturn]] void refuse(const std::string& cause) const
    {
        const auto line = 1 + std::count(text_.begin(), text_.begin() + offset_, '\n');
        throw std::invalid_argument(path_ + ", line " + std::to_string(line) + ": " + cause);
    }

private:
    void skipSpaceAndComments()
    {
        while (true)
        {
            offset_ = std::min(text_.find_first_not_of(" \t\n", offset_), text_.size());
            const std::string_view opening = text_.substr(offset_, 2);
            if (opening != "//" && opening != "/*")
            {
                return;
            }
            const std::string_view closing = opening == "//" ? "\n" : "*/";
            const std::size_t end = text_.find(closing, offset_ + 2);
            offset_ = end == std::string_view::npos ? text_.size() : end + closing.size();
        }
    }

    std::string path_;
    std::string_view text_;
    std::size_t offset_ = 0;
    std::string_view next_;
};

/// Returns whether it is a cloud's file, in which each position is followed by its cell.
bool readHeader(Tokens& tokens)
{
    bool isCloud = false;
    if (!tokens.takeIf("FoamFile"))
    {
        return isCloud;
    }
    tokens.require("{", "{ after FoamFile");
    while (!tokens.takeIf("}"))
    {
        const std::string_view word = tokens.take();
        const std::string_view value = tokens.next();
        if (word.empty())
        {
            tokens.refuseNext("the } that ends the header");
        }
        if (word == "format" && value == "binary")
        {
            tokens.refuse(
                "the file is binary; save it as ascii, with OpenFOAM's foamFormatConvert");
        }
        isCloud = isCloud || (word == "class" && value.find("Cloud") != std::string_view::npos);
    }
    return isCloud;
}

maxeyRiley::Vector readPosition(Tokens& tokens)
{
    tokens.require("(", "a position, as (x y z), or the ) that ends the list");
    maxeyRiley::Vector position;
    for (double& coordinate : position)
    {
        coordinate = tokens.number("a finite number in (x y z)");
    }
    tokens.require(")", "the ) after x, y and z");
    return position;
}

} // namespace

bool isPositionsFile(std::string_view text)
{
    Tokens tokens("", text);
    if (tokens.takeIf("FoamFile"))
    {
        return true;
    }
    if (parseNumber(tokens.next()))
    {
        tokens.take();
    }
    return tokens.next() == "(" || tokens.next() == "{";
}

std::vector<Start> readPositions(const std::string& path, std::string_view text,
                                 const maxeyRiley::Sample& common)
{
    Tokens tokens(path, text);
    const bool isCloud = readHeader(tokens);
    const Number count = parseNumber(tokens.next()) ? parseNumber(tokens.take()) : std::nullopt;

    std::vector<Start> starts;
    const auto add = [&](const maxeyRiley::Vector& position)
    {
        if (starts.size() == mostParticles)
        {
            tokens.refuse("the file has more than the limit of " + std::to_string(mostParticles) +
                          " particles");
        }
        starts.push_back({std::to_string(starts.size()), {common.time, position, common.slip}});
    };
    if (count && tokens.takeIf("{")) // So many copies of one position
    {
        const maxeyRiley::Vector position = readPosition(tokens);
        while (static_cast<double>(starts.size()) < *count)
        {
            add(position);
        }
        tokens.require("}", "}");
    }
    else
    {
        tokens.require("(", "the ( that begins the list of positions");
        while (!tokens.takeIf(")"))
        {
            add(readPosition(tokens));
            if (isCloud)
            {
                tokens.number("the parcel's cell");
            }
        }
    }
    tokens.takeIf(";");
    if (!tokens.next().empty())
    {
        tokens.refuseNext("nothing after the list");
    }
    if (starts.empty())
    {
        tokens.refuse("the list has no positions");
    }
    if (count && *count != static_cast<double>(starts.size()))
    {
        tokens.refuse("the list has " + std::to_string(starts.size()) +
                      " positions, but another count stands before it");
    }
    return starts;
}

} // namespace bassetTrack
