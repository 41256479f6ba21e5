#include "report/ReportText.H"

#include "OSspecific.H"

#include <iomanip>
#include <sstream>

namespace Foam::basset
{
namespace
{

/// From this share of the mass on, a cause gets its warning.
constexpr double largeShare = 0.1;

constexpr std::array<const char*, ModelLimits::causeCount> shareColumns{
    "pastReynolds", "nearWall", "selfDisturbed", "coarseStep", "coarseMesh"};

std::string rounded(double value, int digits = 3)
{
    std::ostringstream text;
    text << std::setprecision(value < 1000 ? digits : 6)
         << (value < 1000 ? value : std::round(value));
    return text.str();
}

std::string asPercent(double share)
{
    return rounded(share < 0.1 ? 100 * share : std::round(100 * share), share < 0.1 ? 2 : 3) + '%';
}

/// All but the time.
std::vector<std::pair<std::string, double>> columnsOf(const CloudSummary& summary)
{
    std::vector<std::pair<std::string, double>> columns;
    for (int kind = ParcelForces::history; kind < ParcelForces::kindCount; ++kind)
    {
        columns.emplace_back(ParcelForces::names[kind] + std::string("OverDrag"),
                             summary.overDrag(kind));
    }
    columns.emplace_back("drag", summary.forces[ParcelForces::drag]);
    columns.emplace_back("mass", summary.mass);
    columns.emplace_back("medianRe", summary.medianReynolds);
    columns.emplace_back("maxRe", summary.largestReynolds);
    for (int cause = 0; cause < ModelLimits::causeCount; ++cause)
    {
        columns.emplace_back(shareColumns[cause], summary.shares[cause]);
    }
    return columns;
}

} // namespace

ReportText::ReportText(const HostCloud& cloud, const HistorySettings& settings)
    : cloud_(cloud), settings_(settings), startTime_(timeName(cloud.mesh.time()))
{
}

void ReportText::write(const CloudSummary& summary)
{
    log(summary);
    if (Pstream::master())
    {
        writeRow(summary);
    }
}

void ReportText::openTable()
{
    fileName folder = cloud_.mesh.time().globalPath() / "postProcessing";
    if (cloud_.mesh.name() != polyMesh::defaultRegion)
    {
        folder = folder / cloud_.mesh.name();
    }
    folder = folder / lagrangianFolder() / cloud_.registry.name() / "BassetHistory" / startTime_;
    path_ = folder / "report.dat";
    mkDir(folder);
    table_.open(path_.c_str());
    table_ << "# BassetHistory " << BASSET_VERSION
           << "\n# Cloud  : " << cloud_.registry.name().c_str()
           << "\n# Kernel : " << (settings_.kernel != nullptr ? settings_.kernel->name() : "none")
           << "\n# Forces are rms values, weighted by mass. The last five columns are shares of "
              "the mass."
           << "\n# Time";
    for (const auto& column : columnsOf({}))
    {
        table_ << '\t' << column.first;
    }
    table_ << '\n' << std::scientific << std::setprecision(int(IOstream::defaultPrecision()));
}

void ReportText::writeRow(const CloudSummary& summary)
{
    if (path_.empty())
    {
        openTable();
    }
    else if (!table_)
    {
        return;
    }
    table_ << timeName(cloud_.mesh.time()).c_str();
    for (const auto& column : columnsOf(summary))
    {
        table_ << '\t' << column.second;
    }
    table_ << std::endl;
    if (!table_)
    {
        WarningInFunction << "BassetHistory: cannot write " << path_
                          << ". The run goes on without it." << endl;
    }
}

std::string ReportText::placeOf(int cause) const
{
    switch (cause)
    {
    case ModelLimits::reynolds:
        return "past the " + settings_.kernel->name() +
               " kernel's limit of Re = " + rounded(settings_.kernel->reynoldsLimit());
    case ModelLimits::wall:
        return "near a wall";
    case ModelLimits::coupling:
        return "disturbed by its own coupling";
    case ModelLimits::step:
        return "on too coarse a step";
    default:
        return "on too coarse a mesh";
    }
}

void ReportText::log(const CloudSummary& summary) const
{
    Info << "BassetHistory: " << cloud_.registry.name();
    if (!(summary.mass > 0))
    {
        Info << " has no moving parcels to report on" << endl;
        return;
    }
    std::string outside;
    for (int cause = 0; cause < ModelLimits::causeCount; ++cause)
    {
        if (summary.shares[cause] > 0)
        {
            outside +=
                ", " + std::string(shareColumns[cause]) + ' ' + asPercent(summary.shares[cause]);
        }
    }
    const std::string ratio =
        summary.forces[ParcelForces::drag] > 0
            ? "historyOverDrag " + rounded(summary.overDrag(ParcelForces::history))
            : "no drag";
    Info << " has " << ratio.c_str() << ", median Re " << rounded(summary.medianReynolds).c_str()
         << ", largest Re " << rounded(summary.largestReynolds).c_str() << nl
         << "    Mass outside the model: " << (outside.empty() ? "none" : outside.c_str() + 2)
         << endl;
}

std::string ReportText::adviceOn(int cause, const CloudSummary& summary) const
{
    const std::string error = asPercent(summary.errors[cause]);
    const std::string newLine = "\n    ";
    switch (cause)
    {
    case ModelLimits::reynolds:
        return "Re reaches " + rounded(summary.largestReynolds) +
               ". The history force of those parcels is about " + error + " of their drag." +
               newLine +
               (settings_.kernel->modeGains() == maxeyRiley::ModeGains::fixed
                    ? "The kernel remembers too long there: use 'BassetHistory { kernel Parmar; }'."
                    : "The force is an extrapolation there: compare with 'kernel none'.");
    case ModelLimits::wall:
        return "The wall would add about " + error + " to the drag across it." + newLine +
               "Set 'walls true;' in the BassetHistory entry.";
    case ModelLimits::coupling:
        return "Those parcels set the carrier moving where they sample it, and slip about " +
               error + " too fast." + newLine +
               "No shorter step mends that. Use larger cells, fewer particles in a parcel, or "
               "'coupled false;'.";
    case ModelLimits::step:
        return "The slip and the drift of those parcels may be about " + error + " off." + newLine +
               "Lower deltaT, or the cloud's maxCo if the flow is steady.";
    default:
        return "The flow that those parcels see, or its slope, is about " + error + " off." +
               newLine +
               "Use cellPointCorrected and a least-squares gradient. If you use them already, "
               "refine the mesh.";
    }
}

void ReportText::warnOfLargeShares(const CloudSummary& summary)
{
    for (int cause = 0; cause < ModelLimits::causeCount; ++cause)
    {
        if (summary.shares[cause] > largeShare && !std::exchange(hasWarned_[cause], true))
        {
            WarningInFunction << "BassetHistory: " << asPercent(summary.shares[cause]).c_str()
                              << " of the mass of " << cloud_.registry.name() << " is "
                              << placeOf(cause).c_str() << '.' << nl << "    "
                              << adviceOn(cause, summary).c_str() << endl;
        }
    }
}

} // namespace Foam::basset
