// MPICH polls UCX without a pause, so a rank that waits holds the core that its partner needs.
// Preloaded, this gives the core up after each poll that finds nothing.

#include <dlfcn.h>
#include <sched.h>

extern "C" unsigned ucp_worker_progress(void* worker)
{
    using Poll = unsigned (*)(void*);
    static const auto poll = reinterpret_cast<Poll>(dlsym(RTLD_NEXT, "ucp_worker_progress"));
    const unsigned events = poll(worker);
    if (events == 0)
    {
        sched_yield();
    }
    return events;
}
