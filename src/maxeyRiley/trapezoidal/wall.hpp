#pragma once

#include "maxeyRiley/types.hpp"

namespace maxeyRiley::trapezoidal
{

/// What happens when a sphere touches the wall.
enum class Contact
{
    rebound, ///< Once its bounces are faint it rests and slides, until the forces lift it off.
    stop     ///< Its path ends, with StopReason::reachedWall.
};

/// A plane no-slip wall, whose distance drag, added mass and history follow. It does not change
/// the flow, which must itself move with the wall there.
struct Wall
{
    Vector point = Vector::Zero();    ///< Any on the plane.
    Vector normal = Vector::UnitY();  ///< Into the fluid, and of any length.
    Vector velocity = Vector::Zero(); ///< Along the plane.

    /// In radii: the gap at which the surfaces touch, such as their roughness.
    double contactGap = 0.01;

    Contact contact = Contact::rebound;

    /// The dry one, from 0 to 1. The fluid's losses come on top.
    double restitution = 0.97;
};

} // namespace maxeyRiley::trapezoidal
