// What the readers of the forces' entries share.
#pragma once

#include "compat/fatalErrors.H"

#include "dictionary.H"

#include <cstdlib>
#include <string>

namespace Foam::basset
{

[[noreturn]] inline void refuseEntryOf(const char* force, const dictionary& dict,
                                       const std::string& reason)
{
    makeErrorsFatal();
    FatalIOErrorInFunction(dict) << force << ": " << reason.c_str() << exit(FatalIOError);
    std::abort();
}

/// The one token of an entry, or an undefined token.
inline token soleToken(const entry& setting)
{
    return setting.isStream() && setting.stream().size() == 1 ? setting.stream()[0] : token();
}

/// Newer releases let an entry of any name give its model as `type`.
inline word forceType(const entry& force)
{
    return force.isDict() ? force.dict().lookupOrDefault<word>("type", force.keyword())
                          : word(force.keyword());
}

} // namespace Foam::basset
