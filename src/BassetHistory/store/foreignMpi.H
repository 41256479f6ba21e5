// Stops a parallel run whose MPI is not the one that the force was built with.
#pragma once

#include "compat/fatalErrors.H"

#include <dlfcn.h>

#include <string>

namespace Foam::basset
{

/// The file of the MPI that is found from a handle of dlopen. It is empty if there is none.
inline std::string mpiFoundFrom(void* handle)
{
    // A profiler may stand in for MPI_Init, but not for this.
    const void* function = dlsym(handle, "PMPI_Initialized");
    Dl_info found{};
    return function != nullptr && dladdr(function, &found) != 0 ? found.dli_fname : "";
}

/// The solver's MPI is loaded first, so it takes the force's calls too.
inline std::string solverMpi()
{
    return mpiFoundFrom(RTLD_DEFAULT);
}

inline void reportForeignMpi(const std::string& builtWith)
{
    makeErrorsFatal();
    FatalErrorInFunction << "BassetHistory: the library was not built with the MPI that OpenFOAM "
                            "is running on.\n    The library has "
                         << builtWith.c_str() << "\n    The solver has " << solverMpi().c_str()
                         << "\n    Run Allwmake again in this OpenFOAM environment."
                         << exit(FatalError);
}

/// Call this before any function of MPI: one MPI crashes on the handles of another.
inline void refuseForeignMpi()
{
    Dl_info plugin{};
    dladdr("any address in this library", &plugin);
    void* handle = dlopen(plugin.dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    if (handle == nullptr)
    {
        return;
    }
    const std::string linked = mpiFoundFrom(handle);
    dlclose(handle);
    if (linked != solverMpi())
    {
        reportForeignMpi(linked);
    }
}

} // namespace Foam::basset
