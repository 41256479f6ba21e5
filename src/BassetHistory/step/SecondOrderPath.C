#include "step/SecondOrderPath.H"

#include "step/ParcelSubStepSolve.H"

namespace Foam::basset
{
namespace
{

vector asMask(const Vector<label>& directions)
{
    return vector(directions.x() > 0, directions.y() > 0, directions.z() > 0);
}

} // namespace

SecondOrderPath::SecondOrderPath(const HostCloud& cloud, const HistorySettings& settings,
                                 const CarrierChange& change, const BoundaryFaces& boundary)
    : cloud_(cloud), settings_(settings), change_(change), boundary_(boundary), tet_(cloud.mesh)
{
    if (settings.walls.areOn)
    {
        walls_ = std::make_unique<WallSearch>(cloud, settings.walls.patches);
    }
}

void SecondOrderPath::beginStep()
{
    solved_ = asMask(cloud_.mesh.solutionD());
    tracked_ = asMask(cloud_.mesh.geometricD());
    hasCutShort_ = false;
    longestWallTime_ = 0;
    if (walls_)
    {
        walls_->update();
    }
    step_ = cloud_.mesh.time().deltaTValue();
    const word scheme = cloud_.interpolationSchemeOf(cloud_.U.name());
    isPiecewiseConstant_ = scheme == "cell" || scheme == "cellPatchConstrained";

    // pressureGradient and virtualMass have registered this field with the mesh.
    const word DUcDt = "DUcDt";
    const bool hasDUcDt =
        settings_.otherForces.pressureShare != 0 && cloud_.mesh.foundObject<volVectorField>(DUcDt);
    tet_.reset(cloud_, hasDUcDt ? &cloud_.mesh.lookupObject<volVectorField>(DUcDt) : nullptr);
}

inline SecondOrderPath::Result ParcelSubStep::take(History& history, const ParcelHistory& parcel,
                                                   ForceSums& sums)
{
    ParcelRecord& record = *parcel.record;
    const bool opensStep = history.opensHostStep(record);
    beginPiece(0, call_.h, toVector3(call_.p.U()), {});
    const Arrival arrival{h_, velocity_, carrierAtStart(record, opensStep),
                          path_.boundary_.holds(call_.p)};
    const LocalConditions conditions = conditionsAt(arrival, history.needsReynolds());

    History::Step step(history, {&record, parcel.modes, history.stateSize()}, arrival, conditions);
    if (step.isInNewFluid())
    {
        record.dragRate = -1;
    }
    const Solution solution = solve(record, step, sums);
    settle(record, solution, sums);
    return {solution.deferredJump};
}

// As one function, a sub-step keeps its numbers in registers. What is rare is marked noinline.
[[gnu::flatten]] SecondOrderPath::Result SecondOrderPath::takePortably(const ForceCall& call,
                                                                       History& history,
                                                                       const ParcelHistory& parcel,
                                                                       ForceSums& sums)
{
    return ParcelSubStep(*this, call).take(history, parcel, sums);
}

#ifdef __x86_64__
[[gnu::target("avx2,fma")]]
#endif
[[gnu::flatten]] SecondOrderPath::Result
SecondOrderPath::takeWithFma(const ForceCall& call, History& history, const ParcelHistory& parcel,
                             ForceSums& sums)
{
    return ParcelSubStep(*this, call).take(history, parcel, sums);
}

} // namespace Foam::basset
