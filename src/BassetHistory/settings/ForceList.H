// The cloud's list of forces, as the user wrote it.
#pragma once

#include "IOdictionary.H"

namespace Foam::basset
{

/// Stops the run if the force is listed twice, or beside one that it cannot work with.
void checkForceList(const IOdictionary& cloudProperties);

/// Under runTimeModifiable OpenFOAM reads a cloud's dictionary again, but makes no new forces.
class ForceListWatch
{
public:
    explicit ForceListWatch(const IOdictionary& cloudProperties);

    /// Once for each edit.
    void warnIfEdited();

private:
    const IOdictionary& cloudProperties_;
    std::string lastText_;
};

} // namespace Foam::basset
