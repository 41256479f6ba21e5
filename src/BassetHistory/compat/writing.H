// From v2006, openfoam.com bundles the options of a write.
#pragma once

#include "fileOperation.H"
#include "regIOobject.H"

#include <functional>

namespace Foam::basset
{

inline void writeAsText(const regIOobject& object)
{
#if OPENFOAM >= 2006
    object.writeObject(IOstreamOption(IOstreamOption::ASCII), true);
#else
    object.writeObject(IOstream::ASCII, IOstream::currentVersion, IOstream::UNCOMPRESSED, true);
#endif
}

/// Compressed or not. Every rank must call this.
template<class Type>
void removeFile(const IOobject& file)
{
#if BASSET_OPENFOAM_ORG >= 13
    fileHandler().rm(fileHandler().objectPath(file));
#else
    fileHandler().rm(fileHandler().objectPath(file, Type::typeName));
#endif
}

/// Calls a function whenever the registry that holds it is written.
class WriteHook : public regIOobject
{
public:
    WriteHook(const IOobject& io, std::function<void()> action)
        : regIOobject(io), action_(std::move(action))
    {
    }

    bool writeData(Ostream& /*stream*/) const override { return true; }

#if OPENFOAM >= 2006
    bool writeObject(IOstreamOption /*options*/, const bool /*valid*/) const override
#else
    bool writeObject(IOstream::streamFormat /*format*/, IOstream::versionNumber /*version*/,
                     IOstream::compressionType /*compression*/, const bool /*valid*/) const override
#endif
    {
        action_();
        return true;
    }

private:
    std::function<void()> action_;
};

} // namespace Foam::basset
