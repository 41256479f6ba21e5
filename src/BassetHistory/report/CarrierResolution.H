// How well the mesh and the time step resolve the carrier. docs/report.md has the method.
#pragma once

#include "store/HostCloud.H"

#include <deque>

namespace Foam::basset
{

/// By cell.
struct ResolutionInSpace
{
    /// Every rank must call this.
    explicit ResolutionInSpace(const volVectorField& U);

    tensorField gradient;
    /// The error in velocity that the flow's curvature gives an interpolation.
    scalarField curvatureError;
    /// Half the range of the velocity over the mesh, in the component that varies most.
    scalar amplitude = 0;
};

/// Remembers the carrier in up to four successive steps.
class ResolutionInTime
{
public:
    void note(const volVectorField& U);
    void forget() { levels_.clear(); }

    /// The angle by which an oscillation in the cell advances in a step, or a little less. It is
    /// zero with fewer than four levels, or if the steps miss less than the `negligible` speed.
    scalar anglePerStep(label cell, scalar negligible) const;

private:
    struct Level
    {
        scalar time;
        vectorField U;
    };

    static constexpr std::size_t levelCount = 4;
    std::deque<Level> levels_;
};

} // namespace Foam::basset
