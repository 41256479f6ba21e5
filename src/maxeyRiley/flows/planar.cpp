#include "maxeyRiley/flows/planar.hpp"

#include "maxeyRiley/base/arguments.hpp"
#include "maxeyRiley/base/constants.hpp"

#include <cmath>

namespace maxeyRiley::flows
{
namespace
{

/// A steady, divergence-free sample in the x-y plane.
FlowSample planarSample(double u, double v, double dudx, double dudy, double dvdx)
{
    return {Vector(u, v, 0), (Matrix() << dudx, dudy, 0, dvdx, -dudx, 0, 0, 0, 0).finished(),
            Vector::Zero()};
}

Flow cellsOfSpeed(double speed)
{
    return [speed](const Vector& x, double)
    {
        const double sinX = speed * std::sin(x.x());
        const double cosX = speed * std::cos(x.x());
        const double sinY = std::sin(x.y());
        const double cosY = std::cos(x.y());
        return planarSample(sinX * cosY, -cosX * sinY, cosX * cosY, -sinX * sinY, sinX * sinY);
    };
}

} // namespace

Flow still()
{
    return [](const Vector&, double) { return FlowSample{}; };
}

Flow couette(double shear)
{
    detail::requireFinite("the shear rate", shear);
    return [shear](const Vector& x, double) { return planarSample(shear * x.y(), 0, 0, shear, 0); };
}

Flow rotation(double omega)
{
    detail::requireFinite("the angular velocity omega", omega);
    return [omega](const Vector& x, double)
    { return planarSample(-omega * x.y(), omega * x.x(), 0, -omega, omega); };
}

Flow pointVortex(double circulation)
{
    detail::requireFinite("the circulation", circulation);
    return [strength = circulation / (2 * detail::pi)](const Vector& point, double)
    {
        const double x = point.x();
        const double y = point.y();
        const double inverseSquare = 1 / (x * x + y * y);
        const double omega = strength * inverseSquare;
        const double strain = omega * inverseSquare * (y - x) * (y + x);
        return planarSample(-omega * y, omega * x, 2 * omega * inverseSquare * x * y, strain,
                            strain);
    };
}

Flow cellular()
{
    return cellsOfSpeed(1);
}

Flow cellularLaplacian()
{
    return cellsOfSpeed(-2);
}

} // namespace maxeyRiley::flows
