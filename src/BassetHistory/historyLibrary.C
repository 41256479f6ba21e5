// The library's history step, compiled into the plugin so that wmake alone builds it.

#include "maxeyRiley/history/fluidSphere.cpp"
#include "maxeyRiley/history/instructionSet.cpp"
#include "maxeyRiley/history/kernel.cpp"
#include "maxeyRiley/history/kernelFit.cpp"
#include "maxeyRiley/history/leastSquares.cpp"
#include "maxeyRiley/history/modeLoops.cpp"
#include "maxeyRiley/history/modes.cpp"
#include "maxeyRiley/history/pastReynolds.cpp"
#include "maxeyRiley/history/remap.cpp"
#include "maxeyRiley/history/sphereHistory.cpp"
#include "maxeyRiley/history/stepCoefficients.cpp"
#include "maxeyRiley/history/weightTable.cpp"
