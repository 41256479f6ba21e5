// One second-order sub-step of a sphere's slip near a wall.
#pragma once

#include "maxeyRiley/history/detail/subStep.hpp"
#include "maxeyRiley/history/detail/wall.hpp"

#include <optional>

namespace maxeyRiley::detail
{

/// The history's moments in each direction of a passage.
using WallMoments = std::array<HistoryMoments, 3>;

/// The sphere in open fluid.
struct Resistance
{
    double inertia;
    /// The coefficients of the drag in use, and of Stokes's.
    double drag;
    double stokesDrag;
    double displacedMass;
};

/// A SubStep for each direction, with the wall's share of the drag and of the added mass:
///
///     (M + m C) q' = -(Sp + S drag + m C'/2) q - c Dq + F - M u' - S lag (u - the wall's velocity)
///
/// S is Stokes's coefficient, m the displaced mass, and C, drag and lag are the WallTerms.
class WallSubStep
{
public:
    /// `coefficient` is c. The passage and the moments must outlive this.
    WallSubStep(const WallPassage& passage, const WallMoments& moments, double h,
                const Vector3& slip, double coefficient, const Resistance& sphere);

    /// As SubStep's. The drive is the open fluid's, and the carrier that at the start and the end.
    SubStep::Shape guess(const Vector3& meanDrive, const Vector3& firstCarrier,
                         const Vector3& lastCarrier) const;
    SubStep::Shape solve(const SubStep::Drive& drive, const Vector3& firstCarrier,
                         const Vector3& lastCarrier);

private:
    struct Direction
    {
        Vector3 slip;
        /// As in SubStep.
        double x;
        double k;
        /// M/(M + m C)
        double driveShare;
        /// Times S h/(M + m C).
        double dragChange;
        double firstLag;
        double lastLag;
        std::optional<SubStep> equation;
    };

    SubStep::Drive driveIn(std::size_t direction, const SubStep::Drive& drive,
                           const Vector3& firstCarrier, const Vector3& lastCarrier) const;

    const WallPassage* passage_;
    const WallMoments* moments_;
    std::array<Direction, 3> directions_;
};

} // namespace maxeyRiley::detail
