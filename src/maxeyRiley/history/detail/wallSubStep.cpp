#include "maxeyRiley/history/detail/wallSubStep.hpp"

namespace maxeyRiley::detail
{

WallSubStep::WallSubStep(const WallPassage& passage, const WallMoments& moments, double h,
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

SubStep::Shape WallSubStep::guess(const Vector3& meanDrive, const Vector3& firstCarrier,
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

SubStep::Shape WallSubStep::solve(const SubStep::Drive& drive, const Vector3& firstCarrier,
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
