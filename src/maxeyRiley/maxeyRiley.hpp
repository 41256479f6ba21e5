#pragma once

// The standalone solver: the two steppers, the exact solutions and the flows.

#include "maxeyRiley/exact/solutions.hpp"
#include "maxeyRiley/flows/fromVelocity.hpp"
#include "maxeyRiley/flows/grid.hpp"
#include "maxeyRiley/flows/planar.hpp"
#include "maxeyRiley/flows/synthetic.hpp"
#include "maxeyRiley/history/fluidSphere.hpp"
#include "maxeyRiley/spectral/plan.hpp"
#include "maxeyRiley/spheroid.hpp"
#include "maxeyRiley/trapezoidal/plan.hpp"
