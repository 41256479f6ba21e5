#include "particlesFile.hpp"

#include "columns.hpp"
#include "numbers.hpp"
#include "optionChecks.hpp"
#include "positionsFile.hpp"
#include "problem.hpp"
#include "process.hpp"
#include "textFile.hpp"

#include <cmath>
#include <unordered_set>

namespace bassetTrack
{
namespace
{

/// A table of floats spells the id 7 as 7.0 or 7.000e+00.
std::string readId(CsvReader& csv, std::string_view cell)
{
    std::string id(cell);
    const std::size_t mark = id.find_first_of(".,");
    const Number value = mark == std::string::npos
                             ? std::nullopt
                             : parseNumber(std::string(id).replace(mark, 1, "."));
    if (value && *value == std::floor(*value) && std::abs(*value) < 0x1p53)
    {
        return std::to_string(static_cast<std::int64_t>(csv.number(cell, "id")));
    }
    if (!isPlainId(id))
    {
        csv.refuse("the id " + quotedCell(cell) + " must be 1 to 100 of A-Z, a-z, 0-9, _, . and -");
    }
    return id;
}

void readCell(CsvReader& csv, const std::string& name, std::string_view cell, Start& start)
{
    if (name.empty())
    {
        const Number value = parseNumber(cell);
        if (value && *value != std::floor(*value))
        {
            csv.refuse("a column with no name holds " + quotedCell(cell) +
                       ", which is no row's number; name that column in the header");
        }
        return;
    }
    if (name == "id")
    {
        start.id = readId(csv, cell);
        return;
    }
    const double number = csv.number(cell, name);
    if (name == "t")
    {
        start.sample.time = number;
        return;
    }
    if (name.size() <= 2)
    {
        (name.size() == 1 ? start.sample.position : start.sample.slip)[name.back() - 'x'] = number;
        return;
    }
    start.own = start.own ? std::move(start.own) : std::make_unique<ParticleValues>();
    for (const auto& [valueName, value] : particleValueNames)
    {
        (*start.own).*value = name == valueName ? number : (*start.own).*value;
    }
}

void readRow(CsvReader& csv, const Options& options, const Columns& columns, Start& start)
{
    const std::size_t count = csv.cells().size();
    for (std::size_t n = count; n < columns.names.size(); ++n)
    {
        if (!columns.names[n].empty() && columns.names[n] != Columns::ignored)
        {
            csv.refuse(columns.names[n] + " is empty or missing");
        }
    }
    if (count > columns.names.size())
    {
        csv.refuse("the row has " + std::to_string(count) + " values, not " +
                   std::to_string(columns.names.size()));
    }
    for (std::size_t n = 0; n < count; ++n)
    {
        if (columns.names[n] != Columns::ignored)
        {
            readCell(csv, columns.names[n], csv.cells()[n], start);
        }
    }
    if (std::abs(start.sample.time) > 1e60)
    {
        csv.refuse("the time of release must not exceed the limit of 1e60");
    }
    try
    {
        if (start.own)
        {
            makeParticle(options, start.own.get());
        }
    }
    catch (const std::invalid_argument& error)
    {
        csv.refuse(error.what());
    }
}

void compareWithOptions(const CsvReader& csv, const Columns& columns, const Options& options)
{
    const auto has = [&](std::string_view name) { return columns.has(name); };
    if (!options.slip.empty() && (has("qx") || has("qz") || has("vx") || has("vz")))
    {
        csv.refuse(columns.line, "the file gives the slip or the velocity, so --slip cannot");
    }
    if (options.startTime && has("t"))
    {
        warn("the file's column t is used, and not --start-time");
    }
    for (const auto& [name, value] : particleValueNames)
    {
        if (options.*value && has(name))
        {
            warn("the file's column " + std::string(name) + " is used, and not --" + name);
        }
    }
}

bool isSummary(std::string_view label)
{
    const std::array<std::string_view, 8> labels{"Total", "total", "TOTAL", "Sum",
                                                 "sum",   "Mean",  "mean",  "Average"};
    return std::find(labels.begin(), labels.end(), label) != labels.end();
}

/// Whether the row is as pandas writes its nth with an index: n, and then decimals.
bool looksIndexed(const CsvReader& csv, std::size_t n)
{
    const auto decimal = [](std::string_view cell)
    { return cell.find_first_of(".,e") != std::string_view::npos; };
    return csv.cells().size() > 2 && csv.cells()[0] == std::to_string(n) &&
           std::all_of(csv.cells().begin() + 1, csv.cells().end(), decimal);
}

} // namespace

std::vector<Start> readParticles(const Options& options, const maxeyRiley::Sample& common)
{
    std::string text = readTextFile(options.particles);
    if (isPositionsFile(text))
    {
        refuseUnless(false, "to a table, and not to OpenFOAM's list of positions",
                     {{"--ignore-columns", !options.ignoreColumns.empty()}});
        return readPositions(options.particles, text, common);
    }
    CsvReader csv(options.particles, std::move(text));
    const Columns columns = readColumns(csv, options.ignoreColumns);
    compareWithOptions(csv, columns, options);
    const bool givesVelocity = columns.has("vx") || columns.has("vz");
    const bool givesIds = columns.has("id");

    // Reading is the one serial part of a batch, and regrowing the list would double its time.
    std::vector<Start> starts;
    starts.reserve(std::min(csv.lineCount(), mostParticles));
    std::unordered_set<std::string> ids;
    bool mayBeIndexed = columns.guessed;
    do
    {
        if (starts.size() == mostParticles)
        {
            csv.refuse("the file has more than the limit of " + std::to_string(mostParticles) +
                       " particles");
        }
        mayBeIndexed = mayBeIndexed && looksIndexed(csv, starts.size());
        Start start{std::to_string(starts.size()), common, givesVelocity};
        readRow(csv, options, columns, start);
        if (givesIds && !ids.insert(start.id).second)
        {
            csv.refuse("the id " + start.id + " appears twice");
        }
        if (isSummary(csv.cells()[0]))
        {
            warn("the row " + quotedCell(csv.cells()[0]) +
                 " is tracked as a particle; delete it if it sums up the others");
        }
        starts.push_back(std::move(start));
    } while (csv.nextRow());

    if (mayBeIndexed && starts.size() > 2)
    {
        csv.refuse(columns.line, "the first column is ambiguous: 0, 1, 2, ... may be an index or "
                                 "x; add a header, such as id,x,y or x,y,z");
    }
    csv.requireUnambiguous();
    return starts;
}

} // namespace bassetTrack
