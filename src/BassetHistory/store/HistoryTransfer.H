// Sends histories after their parcels, to neighbouring ranks.
#pragma once

#include "store/HistoryTable.H"

#include <memory>

namespace Foam
{
class polyMesh;
} // namespace Foam

namespace Foam::basset
{

/// OpenFOAM moves a parcel on as soon as it arrives, with no collective hook between. So the
/// sender posts the history when the parcel reaches the patch, before OpenFOAM sends the parcel
/// itself, and the receiver collects it when it misses the key. This needs a probe, which Pstream
/// lacks, so it uses OpenFOAM's MPI directly, on a communicator of its own.
class HistoryTransfer
{
public:
    /// Every rank must call this.
    HistoryTransfer(const polyMesh& mesh, HistoryTable& table);
    ~HistoryTransfer();

    /// Takes the history out of the table. It does not block.
    void send(ParcelKey key, int rank);

    /// Waits until the key is in the table. False if its history was never sent.
    bool await(ParcelKey key);

    /// Completes this step's messages. Every rank must call this.
    void finishStep();

private:
    class Channel;

    const polyMesh& mesh_;
    HistoryTable& table_;
    std::unique_ptr<Channel> channel_;
    unsigned sends_ = 0;
};

} // namespace Foam::basset
