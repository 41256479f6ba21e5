#include "step/WallApproach.H"

namespace Foam::basset
{
namespace
{

/// The share by which the gap may change in a piece.
constexpr scalar gapChange = 0.1;

/// A sphere counts as touching until its gap exceeds the contact gap by this share.
constexpr scalar contactBand = 0.1;

scalar sumOfSizes(const vector& v)
{
    return cmptSum(cmptMag(v));
}

/// Tells the walls of a corner apart, also where they are one patch.
std::uint32_t bitOf(const WallPoint& wall)
{
    const vector size = cmptMag(wall.normal);
    const int axis = size.x() >= max(size.y(), size.z()) ? 0 : size.y() >= size.z() ? 1 : 2;
    return 1U << (6 * wall.patch + 2 * axis + int(wall.normal[axis] > 0)) % 31;
}

/// With the forces as they are now, if none are on record.
PathRecord withForces(const ForceCall& call, PathRecord record)
{
    if (record.dragRate < 0)
    {
        ForceSums sums;
        call.smoothForces(call.Re, sums, true);
        const scalar inertia = call.mass + sums.addedMass;
        record.acceleration = toVector3((sums.coupled.Su() + sums.nonCoupled) / inertia);
        record.dragRate = sums.coupled.Sp() / inertia;
    }
    return record;
}

} // namespace

bool WallApproach::isNeeded(const WallSearch& search, const ForceCall& call,
                            const ParcelHistory& parcel)
{
    if (parcel.record->isNearWall)
    {
        return true;
    }
    const Parcel& p = call.p;
    const PathRecord path = withForces(call, *parcel.record);
    const scalar h = call.h;
    const scalar travel =
        h * (sumOfSizes(p.U()) + sumOfSizes(call.Uc) + search.fastestWall() +
             2 * h / (1 + h * path.dragRate) * sumOfSizes(toVector(path.acceleration)));
    const scalar needed = 0.5 * wallReach * p.d() + travel;
    float& clearance = parcel.wall->clearance;
    if (search.clearanceOf(p.cell()) > needed + sumOfSizes(toVector(path.positionCorrection)))
    {
        clearance = 0;
        return false;
    }
    if (clearance < needed)
    {
        // A search beyond what is needed serves for many sub-steps.
        const scalar radius = 4 * needed / wallReach;
        const point start = (tetCorners(p, search.mesh()) & p.coordinates()) +
                            toVector(path.positionCorrection) - h * p.U();
        clearance = float(search.distance(start, p.cell(), timeFraction(p), radius));
    }
    const bool isNear = clearance < needed;
    clearance = isNear ? 0 : float(clearance - travel);
    return isNear;
}

WallApproach::WallApproach(std::array<WallSite, 2>& sites, const WallSearch& search,
                           const WallSettings& settings, const ForceCall& call,
                           const ParcelHistory& parcel, const point& position)
    : search_(search),
      settings_(settings),
      call_(call),
      parcel_(*parcel.record),
      record_(*parcel.wall),
      position_(position),
      radius_(0.5 * call.p.d()),
      start_(&sites[0]),
      end_(&sites[1])
{
    if (parcel_.isNearWall)
    {
        if (end_->gap() == record_.gap)
        {
            std::swap(start_, end_);
        }
        record_.describe(*start_);
    }
}

void WallApproach::search(const vector& offset)
{
    aimedAt_ = offset;
    search_.lookAround(position_ + offset, call_.p.cell(), timeFraction_, radius_,
                       settings_.contactGap * radius_, around_);
    atEnd_.gap =
        around_.count > 0 ? max(around_.distance / radius_ - 1, settings_.contactGap) : wallReach;
    atEnd_.orient(around_.across, around_.velocity);
    atEnd_.describe(*end_);
}

bool WallApproach::findStart(const vector& offset, scalar timeFraction)
{
    if (parcel_.isNearWall)
    {
        return false;
    }
    timeFraction_ = timeFraction;
    search(offset);
    record_ = atEnd_;
    std::swap(start_, end_);
    return !start_->isOpen();
}

/// By the walls that are known at the start.
scalar WallApproach::pieceLength(scalar left, const Vector3& velocity) const
{
    const scalar gap = start_->gap();
    const scalar toContact = gap - 0.99 * settings_.contactGap;
    const scalar room =
        radius_ * (gap > settings_.contactGap && !isTouching() ? min(gapChange * gap, toContact)
                                                               : gapChange * gap);
    const Vector3 relative = velocity - start_->velocity();
    scalar waySqr = start_->isOpen() ? 0 : magSqr(toVector(left * (start_->across() * relative)));
    if (!isTouching())
    {
        // What the forces and the flow can give it in the time.
        const PathRecord path = withForces(call_, parcel_);
        const auto& wall = start_->normal();
        const Vector3 flow =
            (parcel_.dragRate < 0 ? toVector3(call_.Uc) : parcel_.carrier) - start_->velocity();
        const Vector3 push = path.acceleration + path.dragRate * wall.ambientDrag * flow;
        const Vector3 counted =
            start_->isOpen() ? push - path.dragRate * relative : start_->across() * push;
        const scalar time = left / (1 + left * path.dragRate * wall.drag);
        waySqr = max(waySqr, magSqr(toVector(left * time * counted)));
    }
    // Two equal pieces are better than a long one and a sliver.
    return waySqr <= sqr(room) ? left : left / max(std::sqrt(waySqr) / room, scalar(2));
}

/// A piece may lead up to a wall that was out of reach at its start. One, unless it is too long.
scalar WallApproach::shareAllowed() const
{
    scalar share = 1;
    for (label i = 0; i < around_.count; ++i)
    {
        const WallPoint& wall = around_.near[i];
        const scalar approach = (aimedAt_ - from_ - h_ * wall.velocity) & wall.normal;
        const scalar firstGap =
            max(wall.distance + approach - radius_, settings_.contactGap * radius_);
        const scalar room = max(gapChange * firstGap, firstGap - (wallReach - 1) * radius_);
        if (approach > room + gapChange * min(firstGap, wallReach * radius_))
        {
            share = min(share, room / approach);
        }
    }
    return share;
}

bool WallApproach::aimAgain(const vector& to)
{
    const vector miss = to - aimedAt_;
    const bool isOff = magSqr(around_.across & miss) > sqr(0.01 * radius_ * end_->gap()) ||
                       magSqr(miss) > sqr(0.1 * radius_ * (1 + end_->gap()));
    if (isOff)
    {
        search(to);
    }
    return isOff;
}

/// How far the sphere at this offset is from touching the wall.
scalar WallApproach::clearance(const WallPoint& wall, const vector& offset) const
{
    return wall.distance - ((offset - aimedAt_) & wall.normal) -
           radius_ * (1 + settings_.contactGap);
}

vector WallApproach::keepOff(vector offset)
{
    contact_ = {};
    const scalar room = radius_ * (end_->gap() - 2 * settings_.contactGap);
    if (room > 0 && sqr(room) > magSqr(offset - aimedAt_))
    {
        return offset;
    }
    tensor unblocked = tensor::I;
    for (label i = 0; i < around_.count && settings_.stopsAtContact; ++i)
    {
        // A sphere that was put too close is not pushed out, but comes no closer.
        const WallPoint& wall = around_.near[i];
        const scalar first = clearance(wall, from_ + h_ * wall.velocity);
        const scalar least = first < -contactBand * settings_.contactGap * radius_ ? first : 0;
        const scalar overshoot = least - clearance(wall, offset);
        // The way back from a second wall runs along the first.
        const vector back = unblocked & wall.normal;
        const scalar share = back & wall.normal;
        if (overshoot <= 0 || share < 1e-6)
        {
            continue;
        }
        const bool isCorner = share > 0.05;
        offset -= isCorner ? overshoot / share * back : overshoot * wall.normal;
        if ((record_.contacts & bitOf(wall)) == 0)
        {
            contact_.reached = i;
        }
        else if (isCorner)
        {
            const vector normal = contact_.freedom & wall.normal;
            contact_.isPressed = true;
            contact_.velocity +=
                ((wall.velocity - contact_.velocity) & wall.normal) / magSqr(normal) * normal;
            contact_.freedom -= normal * normal / magSqr(normal);
        }
        if (isCorner)
        {
            unblocked -= back * back / share;
        }
    }
    return offset;
}

std::optional<WallPoint> WallApproach::arrive(const vector& offset)
{
    std::uint32_t touched = 0;
    for (label i = 0; i < around_.count; ++i)
    {
        if (clearance(around_.near[i], offset) < contactBand * settings_.contactGap * radius_)
        {
            touched |= bitOf(around_.near[i]);
        }
    }
    atEnd_.contacts = record_.contacts & touched;
    std::optional<WallPoint> reached;
    if (contact_.reached >= 0)
    {
        reached = around_.near[contact_.reached];
        atEnd_.contacts |= bitOf(*reached);
    }
    record_ = atEnd_;
    parcel_.isNearWall = !record_.isOpen();
    std::swap(start_, end_);
    return reached;
}

scalar WallApproach::diffusionTime() const
{
    return start_->isOpen()
               ? 0
               : sqr(radius_ * (1 + start_->gap())) * call_.rho / max(call_.mu, ROOTVSMALL);
}

} // namespace Foam::basset
