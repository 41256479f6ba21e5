// Notices parcels in MRF zones, where the rotor's walls stand still for them.
#pragma once

#include "store/HostCloud.H"

#include <vector>

namespace Foam::basset
{

class MrfWatch
{
public:
    explicit MrfWatch(const HostCloud& cloud) : cloud_(cloud) {}

    /// Every rank must call these two. The second warns, once in a run.
    void beginStep();
    void endStep();

    /// Whether this step's sub-steps are to be noted. They are not in a case without zones.
    bool isWatching() const { return !zones_.empty(); }

    void note(label cell) { entered_ = max(entered_, zoneOfCell_[cell]); }

private:
    struct Zone
    {
        word name;
        /// "all" is the whole mesh.
        word cellZone;
    };

    void readZones();

    const HostCloud& cloud_;
    bool hasRead_ = false;
    std::vector<Zone> zones_;
    /// These hold an index of zones_, or -1.
    labelList zoneOfCell_;
    label entered_ = -1;
};

} // namespace Foam::basset
