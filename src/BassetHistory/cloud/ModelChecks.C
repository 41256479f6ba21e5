#include "cloud/ModelChecks.H"

#include "compat/reductions.H"

#include <algorithm>
#include <cmath>

namespace Foam::basset
{

bool ModelChecks::isNews(const std::string& topic, bool holds)
{
    return holds && told_.insert(topic).second;
}

void ModelChecks::check(const StepExtremes& local)
{
    const vector largest =
        maxOverRanks(vector(local.densityRatio, local.viscousTime, local.hasCutPathShort));
    StepExtremes all;
    all.densityRatio = largest[0];
    all.viscousTime = largest[1];
    all.hasCutPathShort = largest[2] > 0;

    tellOfFirstOrder(all);
    if (settings_.kernel != nullptr)
    {
        warnOfKernel(all);
    }
    warnOfDensityRatio(local);
    warnOfEddies(local);
}

void ModelChecks::tellOfFirstOrder(const StepExtremes& all)
{
    for (const word& force : settings_.otherForces.rough)
    {
        if (isNews("rough " + force, settings_.order == 2))
        {
            Info << "BassetHistory: " << force << " is not known to be smooth, so it acts within "
                 << "each sub-step alone, to first order" << endl;
        }
    }
    if (isNews("cutShort", all.hasCutPathShort && cloud_.solution.transient()))
    {
        Info << "BassetHistory: a parcel sped up by more than a cell in one sub-step. Such a "
                "sub-step is first order, and the parcel lags as it does without the force"
             << endl;
    }
}

void ModelChecks::warnOfKernel(const StepExtremes& all)
{
    if (isNews("virtualMass", !settings_.otherForces.Cvm && all.densityRatio > notableDensityRatio))
    {
        WarningInFunction << "BassetHistory: " << cloud_.registry.name()
                          << " has no virtualMass force, but the carrier is " << all.densityRatio
                          << " times as dense as a parcel." << nl
                          << "    Add 'virtualMass { Cvm 0.5; }' to particleForces." << endl;
    }

    const wordList& rough = settings_.otherForces.rough;
    const bool isBrownian = std::find(rough.begin(), rough.end(), "BrownianMotion") != rough.end();
    const scalar subStep = min(cloud_.solution.maxCo(), scalar(1)) * cloud_.solution.trackTime();
    if (isNews("Brownian", isBrownian && subStep < all.viscousTime))
    {
        WarningInFunction << "BassetHistory: BrownianMotion has the noise of the drag, but not "
                             "that of the history's friction."
                          << nl << "    At sub-steps below d^2/nu = " << float(all.viscousTime)
                          << " s the parcels of " << cloud_.registry.name()
                          << " lack up to two thirds of their thermal energy." << nl
                          << "    Their diffusion over far longer times is right. For their "
                             "velocities, use 'kernel none'."
                          << endl;
    }
}

void ModelChecks::warnOfDensityRatio(const StepExtremes& local)
{
    if (told_.count("densityRatio") > 0 || !settings_.densityRatio())
    {
        return;
    }
    scalar misfit = 0;
    for (const scalar inverse : {local.densityRatio, local.leastDensityRatio})
    {
        if (local.densityRatio > 0 && misfits(*settings_.kernel, 1 / max(inverse, ROOTVSMALL)))
        {
            misfit = 1 / max(inverse, ROOTVSMALL);
        }
    }
    misfit = maxOverRanks(misfit);
    if (isNews("densityRatio", misfit > 0))
    {
        WarningInFunction << "BassetHistory: a parcel of " << cloud_.registry.name()
                          << " has the density ratio " << float(misfit)
                          << ", but the kernel is that of " << float(*settings_.densityRatio())
                          << '.' << nl
                          << "    A cloud has one kernel. Set 'densityRatio' to a typical value, "
                             "or give each material its own cloud."
                          << endl;
    }
}

void ModelChecks::warnOfEddies(const StepExtremes& local)
{
    if (!settings_.hasDispersion || told_.count("eddies") > 0)
    {
        return;
    }
    const vector times = reduced<sumOp>(vector(local.trackedTime, local.timeWithoutEddies, 0));
    if (isNews("eddies", times.y() > 0.25 * times.x()))
    {
        WarningInFunction << "BassetHistory: for "
                          << label(std::lround(100 * times.y() / times.x()))
                          << "% of their time, the parcels of " << cloud_.registry.name()
                          << " take sub-steps that outlast the eddies." << nl
                          << "    OpenFOAM's dispersion model does nothing in those, with or "
                             "without this force. Lower maxCo or deltaT."
                          << endl;
    }
}

} // namespace Foam::basset
