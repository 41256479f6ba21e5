#include "store/HistoryTransfer.H"

#include "compat/fatalErrors.H"
#include "host.H"
#include "store/foreignMpi.H"
#include "store/packedHistory.H"

#include "processorPolyPatch.H"

#include <chrono>
#include <deque>
#include <set>
#include <thread>

#if __has_include(<mpi.h>)
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wold-style-cast"
#include <mpi.h>
#endif

namespace Foam::basset
{
namespace
{

using Message = std::vector<char>;
constexpr int anySource = -1;

void receive(const Message& message, HistoryTable& table)
{
    if (table.contains(packedKey(message.data())))
    {
        makeErrorsFatal();
        FatalErrorInFunction << "BassetHistory: two parcels have the same origProcId and origId."
                             << exit(FatalError);
    }
    unpack(message.data(), table);
}

} // namespace

#ifdef MPI_VERSION

/// Messages between two ranks arrive in the order in which they were posted.
class HistoryTransfer::Channel
{
public:
    Channel()
    {
        refuseForeignMpi();
        int started = 0;
        MPI_Initialized(&started);
        if (started == 0)
        {
            reportForeignMpi("an MPI that the solver has not started");
        }
        // The case may run on only a part of MPI's world.
        int worldRank = 0;
        MPI_Comm_rank(MPI_COMM_WORLD, &worldRank);
        labelList byRank(Pstream::nProcs(), worldRank);
        shareAmongRanks(byRank);
        const std::vector<int> members(byRank.begin(), byRank.end());

        MPI_Group world = MPI_GROUP_NULL;
        MPI_Group group = MPI_GROUP_NULL;
        MPI_Comm_group(MPI_COMM_WORLD, &world);
        MPI_Group_incl(world, static_cast<int>(members.size()), members.data(), &group);
        MPI_Comm_create_group(MPI_COMM_WORLD, group, 0, &communicator_);
        MPI_Group_free(&group);
        MPI_Group_free(&world);
    }

    Channel(const Channel&) = delete;
    Channel& operator=(const Channel&) = delete;

    ~Channel()
    {
        int ended = 0;
        MPI_Finalized(&ended);
        if (ended == 0)
        {
            MPI_Comm_free(&communicator_);
        }
    }

    void post(Message message, int rank)
    {
        Posted& posted = posted_.emplace_back(Posted{std::move(message), MPI_REQUEST_NULL});
        MPI_Isend(posted.message.data(), static_cast<int>(posted.message.size()), MPI_BYTE, rank, 0,
                  communicator_, &posted.request);
    }

    /// Frees the messages that have gone.
    void tidy()
    {
        int delivered = 0;
        while (!posted_.empty() &&
               MPI_Test(&posted_.front().request, &delivered, MPI_STATUS_IGNORE) == MPI_SUCCESS &&
               delivered != 0)
        {
            posted_.pop_front();
        }
    }

    /// Takes one message if one has come.
    bool poll(Message& message, int rank)
    {
        int found = 0;
        MPI_Status status{};
        MPI_Iprobe(rank == anySource ? MPI_ANY_SOURCE : rank, 0, communicator_, &found, &status);
        if (found == 0)
        {
            return false;
        }
        int size = 0;
        MPI_Get_count(&status, MPI_BYTE, &size);
        message.resize(size);
        MPI_Recv(message.data(), size, MPI_BYTE, status.MPI_SOURCE, 0, communicator_,
                 MPI_STATUS_IGNORE);
        return true;
    }

    void flush()
    {
        for (Posted& posted : posted_)
        {
            MPI_Wait(&posted.request, MPI_STATUS_IGNORE);
        }
        posted_.clear();
    }

private:
    struct Posted
    {
        Message message;
        MPI_Request request;
    };

    MPI_Comm communicator_ = MPI_COMM_NULL;
    std::deque<Posted> posted_;
};

#pragma GCC diagnostic pop
#else

/// An OpenFOAM without MPI runs only in serial, where no channel is made.
class HistoryTransfer::Channel
{
public:
    Channel() { reportForeignMpi("no MPI"); }
    void post(const Message& /*message*/, int /*rank*/) {}
    void tidy() {}
    bool poll(Message& /*message*/, int /*rank*/) { return false; }
    void flush() {}
};

#endif

HistoryTransfer::HistoryTransfer(const polyMesh& mesh, HistoryTable& table)
    : mesh_(mesh), table_(table), channel_(std::make_unique<Channel>())
{
}

HistoryTransfer::~HistoryTransfer() = default;

void HistoryTransfer::send(ParcelKey key, int rank)
{
    channel_->post(pack(key, table_), rank);

    // Messages that pile up take MPI's buffers, but a call that finds nothing may give the core up.
    constexpr unsigned sendsBetweenPolls = 16;
    if (++sends_ % sendsBetweenPolls == 0)
    {
        channel_->tidy();
        for (Message message; channel_->poll(message, anySource);)
        {
            receive(message, table_);
        }
    }
}

bool HistoryTransfer::await(ParcelKey key)
{
    // The history was posted before the parcel, so it comes as soon as its sender next enters MPI.
    // The limit is for a model that moves parcels between ranks in a way that is not known here.
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(10);
    Message message;
    while (!table_.contains(key))
    {
        if (channel_->poll(message, anySource))
        {
            receive(message, table_);
        }
        else if (std::chrono::steady_clock::now() > deadline)
        {
            return false;
        }
        else
        {
            std::this_thread::yield();
        }
    }
    return true;
}

void HistoryTransfer::finishStep()
{
    std::set<int> neighbours;
    for (const polyPatch& patch : patchesOf(mesh_))
    {
        if (const auto* processor = dynamic_cast<const processorPolyPatch*>(&patch))
        {
            neighbours.insert(processor->neighbProcNo());
        }
    }
    // An empty message ends the step.
    for (const int rank : neighbours)
    {
        channel_->post({}, rank);
    }
    Message message;
    for (const int rank : neighbours)
    {
        for (bool ended = false; !ended;)
        {
            if (!channel_->poll(message, rank))
            {
                std::this_thread::yield();
            }
            else if (message.empty())
            {
                ended = true;
            }
            else
            {
                receive(message, table_);
            }
        }
    }
    channel_->flush();
}

} // namespace Foam::basset
