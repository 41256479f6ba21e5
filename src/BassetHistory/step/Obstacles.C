#include "step/Obstacles.H"

namespace Foam::basset
{
namespace
{

/// A model that turns a parcel back, or a wall that brakes it, would do so again as soon as the
/// forces had undone it. So in that direction OpenFOAM's own move stands.
void keepMoveAlong(const vector& jump, vector& offset)
{
    offset -= min(offset & jump, scalar(0)) / (magSqr(jump) + VSMALL) * jump;
}

} // namespace

/// The jump, if something other than a wall has turned the parcel back. A wall may have acted at
/// the same time, but its friction never reverses the motion along it.
vector Obstacles::turnFrom(const vector& before) const
{
    const BoundaryFaces& boundary = place_.boundary();
    vector rebound = Zero;
    for (const label face : boundary.mesh().cells()[p_.cell()])
    {
        if (boundary.contains(face))
        {
            // The margin is for a face that is warped or moves.
            const auto [centre, normal] = boundary.planeOf(face, p_);
            const scalar height = (centre - boundary.mesh().cellCentres()[p_.cell()]) & normal;
            const scalar gap = (centre - place_.position() + move_) & normal;
            if ((jump_ & normal) < -mag(rebound) && gap < 0.1 * mag(height))
            {
                rebound = (jump_ & normal) * normal;
            }
        }
    }
    const vector turn = jump_ - rebound;
    const scalar least = rebound == vector::zero ? 0 : 1e-6 * magSqr(jump_);
    return (before & turn) < -least && (velocity_ & turn) >= least ? turn : vector::zero;
}

/// How many cells like the parcel's a displacement spans.
scalar Obstacles::cellsAlong(const vector& displacement) const
{
    const polyMesh& mesh = place_.boundary().mesh();
    const cell& faces = mesh.cells()[p_.cell()];
    scalar most = 0;
    for (const label face : faces)
    {
        const vector& area = mesh.faceAreas()[face];
        scalar volume = VSMALL;
        for (const label other : faces)
        {
            volume =
                max(volume, mag((mesh.faceCentres()[other] - mesh.faceCentres()[face]) & area));
        }
        most = max(most, mag(displacement & area) / volume);
    }
    return most;
}

/// OpenFOAM chooses the sub-step by the old velocity, so a parcel that starts from rest may have
/// many cells to go. It goes one, and lags as it does without the force.
void Obstacles::keepWithinReach(End& end, bool isUniform) const
{
    const vector path = move_ + end.offset;
    const bool isStraight = magSqr(path ^ velocity_) <= 0.01 * magSqr(path) * magSqr(velocity_);
    if (place_.shift(end.offset).isNear() || (isUniform && isStraight) ||
        cellsAlong(end.offset) <= 1)
    {
        return;
    }
    if (const scalar cells = cellsAlong(path); cells > 1)
    {
        end.offset = path / cells - move_;
        end.isCutShort = true;
    }
}

void Obstacles::keepInside(End& end, label face, std::pair<bool, scalar>& landing) const
{
    const BoundaryFaces& boundary = place_.boundary();
    const auto [centre, normal] = boundary.planeOf(face, p_);
    const scalar gap = (centre - place_.position()) & normal;
    const scalar overshoot = (end.offset & normal) - max(gap, scalar(0));
    if (overshoot <= 0)
    {
        return;
    }
    // Exactly on the plane, round-off would decide whether the face is hit.
    end.offset -= (1 + 1e-9) * overshoot * normal;

    const scalar approach = move_ & normal;
    const scalar firstGap = max(gap + approach - (start_ & normal), scalar(0));
    const scalar negligible = 1e-3 * overshoot;
    bool isPressed = false;
    if (firstGap > negligible && !boundary.mesh().moving())
    {
        end.arrival = min(end.arrival, firstGap / (firstGap + overshoot));
    }
    // OpenFOAM removes a parcel that hits a moving wall too gently, so there it keeps its velocity.
    else if (approach < negligible && boundary.isAtRest(face))
    {
        isPressed = end.isPressed = true;
        end.freedom = (tensor::I - normal * normal) & end.freedom;
    }

    // In a corner the parcel lands on the wall that it has just reached, or else on the one that
    // bears the most.
    const std::pair rank(!isPressed, overshoot);
    if (rank > landing)
    {
        landing = rank;
        end.overshoot = overshoot * normal;
    }
}

Obstacles::End Obstacles::confine(const vector& offset, bool isUniform) const
{
    End end{offset};
    keepMoveAlong(turn_, end.offset);
    std::pair<bool, scalar> landing(false, 0);
    const BoundaryFaces& boundary = place_.boundary();
    for (const label face : boundary.mesh().cells()[p_.cell()])
    {
        if (boundary.contains(face))
        {
            keepInside(end, face, landing);
        }
    }
    const vector friction = end.freedom & jump_;
    if (end.isPressed && (friction & velocity_) <= 0 &&
        magSqr(friction) > 1e-12 * magSqr(velocity_))
    {
        keepMoveAlong(friction, end.offset);
    }
    keepWithinReach(end, isUniform);
    return end;
}

} // namespace Foam::basset
