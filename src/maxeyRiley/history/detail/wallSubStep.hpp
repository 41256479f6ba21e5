// One second-order sub-step of a sphere's slip near a wall.
#pragma once

#include "maxeyRiley/history/detail/subStep.hpp"
#include "maxeyRiley/history/detail/wall.hpp"

#include <optional>

namespace maxeyRiley::detail
{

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

inline WallSubStep::WallSubStep(const WallPassage& passage, const WallMoments& moments, double h,
                                const Vector3& slip, double coefficient, const Resistance& sphere)
    : passage_(&passage), moments_(&moments)
{
    // The addition only keeps a vacuum from dividing by zero.
    const double dragFactor = sphere.drag / (sphere.stokesDrag + 1e-100);
    for (std::size_t i = 0; i < passage.size(); ++i)
    {
        const WallTerms first(passage.from(), passage[i].share, dragFactor);
        const WallTerms last(passage.to(), passage[i].share, dragFactor);
        const double halfMass = 0.5 * sphere.displacedMass;
        const double inverse = 1 / (sphere.inertia + halfMass * (first.addedMass + last.addedMass));
        const double stokes = h * sphere.stokesDrag * inverse;

        Direction& direction = directions_[i];
        direction.slip = passage[i].projector * slip;
        direction.x = inverse * (h * sphere.drag + halfMass * (last.addedMass - first.addedMass)) +
                      0.5 * stokes * (first.drag + last.drag);
        direction.k = coefficient * inverse;
        direction.driveShare = sphere.inertia * inverse;
        direction.dragChange = stokes * (last.drag - first.drag);
        direction.firstLag = stokes * first.lag;
        direction.lastLag = stokes * last.lag;
    }
}

inline SubStep::Drive WallSubStep::driveIn(std::size_t direction, const SubStep::Drive& drive,
                                           const Vector3& firstCarrier,
                                           const Vector3& lastCarrier) const
{
    const Direction& own = directions_[direction];
    const Matrix3& projector = (*passage_)[direction].projector;
    const Vector3 first = own.firstLag * (firstCarrier - passage_->from().velocity());
    const Vector3 last = own.lastLag * (lastCarrier - passage_->to().velocity());
    return {projector * (own.driveShare * drive.mean - 0.5 * (first + last)),
            projector * (own.driveShare * drive.change - (last - first))};
}

inline SubStep::Shape WallSubStep::guess(const Vector3& meanDrive, const Vector3& firstCarrier,
                                         const Vector3& lastCarrier) const
{
    SubStep::Shape sum;
    for (std::size_t i = 0; i < passage_->size(); ++i)
    {
        const Direction& own = directions_[i];
        const SubStep::Shape change =
            SubStep::guess(own.slip, own.x, own.k, (*moments_)[i],
                           driveIn(i, {meanDrive, {}}, firstCarrier, lastCarrier).mean);
        sum = {sum.jump + change.jump, sum.ramp + change.ramp};
    }
    return sum;
}

inline SubStep::Shape WallSubStep::solve(const SubStep::Drive& drive, const Vector3& firstCarrier,
                                         const Vector3& lastCarrier)
{
    SubStep::Shape sum;
    for (std::size_t i = 0; i < passage_->size(); ++i)
    {
        Direction& own = directions_[i];
        const SubStep& equation =
            own.equation ? *own.equation
                         : own.equation.emplace(own.slip, own.x, own.k, (*moments_)[i]);
        SubStep::Drive part = driveIn(i, drive, firstCarrier, lastCarrier);
        // The drag's change acts on the mean slip, as a drive that is straight in time.
        part.change -= own.dragChange * (own.slip + equation.solve(part).mean());
        const SubStep::Shape change = equation.solve(part);
        sum = {sum.jump + change.jump, sum.ramp + change.ramp};
    }
    return sum;
}

} // namespace maxeyRiley::detail
