#pragma once

#include "error.H"

namespace Foam::basset
{

/// While it builds or runs a function object, OpenFOAM turns fatal errors into warnings and goes
/// on. Call this before an error that must stop the run.
inline void makeErrorsFatal()
{
    FatalError.dontThrowExceptions();
    FatalIOError.dontThrowExceptions();
}

} // namespace Foam::basset
