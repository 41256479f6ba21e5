#include "settings/ForceList.H"

#include "settings/entries.H"

#include "IFstream.H"
#include "OSspecific.H"
#include "OStringStream.H"
#include "Pstream.H"
#include "Time.H"

#include <utility>

namespace Foam::basset
{
namespace
{

constexpr const char* listedName = "BassetHistory";

template<class Item>
std::string textOf(const Item& item)
{
    OStringStream text;
    text.precision(17);
    text << item;
    return text.str();
}

std::string textOfForces(const dictionary& cloudProperties)
{
    return textOf(cloudProperties.subOrEmptyDict("subModels").subOrEmptyDict("particleForces"));
}

/// Reads to the end of a block. Directives, such as #if and #remove, may choose among its entries,
/// so with any of those nothing counts as a repeat.
bool blockRepeatsTheForce(Istream& file)
{
    label listings = 0;
    bool hasDirective = false;
    label depth = 1;
    for (token next; depth > 0 && !file.read(next).bad() && next.good();)
    {
        depth += label(next == token::BEGIN_BLOCK) - label(next == token::END_BLOCK);
        if (depth == 1)
        {
            // Each release has a type of its own for a directive's token.
            const std::string text = textOf(next);
            hasDirective = hasDirective || text[0] == '#';
            listings += label(text == listedName);
        }
    }
    return listings > 1 && !hasDirective;
}

/// A dictionary silently merges entries of one name, so only the file's text shows a repeat.
bool repeatsTheForce(const fileName& path)
{
    IFstream file(path);
    token previous;
    for (token next; file.good() && !file.read(next).bad() && next.good(); previous = next)
    {
        if (next == token::BEGIN_BLOCK && previous.isWord() &&
            previous.wordToken() == "particleForces" && blockRepeatsTheForce(file))
        {
            return true;
        }
    }
    return false;
}

} // namespace

void checkForceList(const IOdictionary& cloudProperties)
{
    const dictionary& forces = cloudProperties.subDict("subModels").subDict("particleForces");
    label listings = 0;
    for (const entry& force : forces)
    {
        const word type = forceType(force);
        if (type == "SRF" || type == "nonInertialFrame")
        {
            refuseEntryOf(listedName, forces,
                          "the force needs an inertial frame, so it cannot be used with '" + type +
                              "'. Turn the mesh instead. MRF zones are no cure: in them the blades "
                              "stand still for a parcel.");
        }
        if (type == listedName)
        {
            ++listings;
            if (force.isStream() && !force.stream().empty())
            {
                refuseEntryOf(listedName, forces,
                              "the entry takes no value. Write 'BassetHistory;' or "
                              "'BassetHistory { tolerance 1e-5; }'.");
            }
        }
    }
    // With collated files, every rank must take part in finding the path.
    const fileName path = cloudProperties.filePath();
    if (listings > 1 || (Pstream::master() && isFile(path) && repeatsTheForce(path)))
    {
        refuseEntryOf(listedName, forces,
                      "the force is listed twice in particleForces. Keep one entry.");
    }
}

ForceListWatch::ForceListWatch(const IOdictionary& cloudProperties)
    : cloudProperties_(cloudProperties), lastText_(textOfForces(cloudProperties))
{
}

void ForceListWatch::warnIfEdited()
{
    if (!cloudProperties_.time().runTimeModifiable())
    {
        return;
    }
    const std::string text = textOfForces(cloudProperties_);
    if (std::exchange(lastText_, text) != text)
    {
        WarningInFunction << "BassetHistory: particleForces has been edited in "
                          << cloudProperties_.name() << ", which needs a restart." << nl
                          << "    This run goes on with the forces that it began with." << endl;
    }
}

} // namespace Foam::basset
