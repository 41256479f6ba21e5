// Checks how the force is being compiled, and leaves a record in the library.

#include "maxeyRiley/history/detail/exactArithmetic.hpp"

#ifndef BASSET_HOST
#define BASSET_HOST "unknown"
#endif

namespace Foam::basset
{

/// A library for another label size or precision does not load, so it cannot say so itself.
/// bassetVerify reads this from the file.
extern const char* const buildRecord;
const char* const buildRecord = "BassetHistory was built for OpenFOAM " BASSET_HOST;

} // namespace Foam::basset
