#include "maxeyRiley/batch/orderedWork.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace maxeyRiley::detail
{

std::size_t availableCores()
{
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    {
        return CPU_COUNT(&allowed);
    }
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

std::size_t particlesPerJob(std::size_t particles, std::size_t times, std::size_t threads)
{
    return std::clamp<std::size_t>(std::min(particles / (256 * threads), 4096 / times), 1, 64);
}

void runInOrder(std::size_t count, std::size_t threads,
                const std::function<Delivery(std::size_t)>& job)
{
    std::mutex mutex;
    std::condition_variable moved;
    std::map<std::size_t, Delivery> waiting;
    std::size_t claimed = 0;
    std::size_t delivered = 0;
    std::exception_ptr failure;

    // One slow job must not let the results behind it fill the memory.
    const std::size_t lead = 16 * threads;
    const auto work = [&]
    {
        std::unique_lock lock(mutex);
        try
        {
            while (true)
            {
                moved.wait(lock, [&] { return failure || claimed < delivered + lead; });
                if (failure || claimed == count)
                {
                    return;
                }
                const std::size_t index = claimed++;
                lock.unlock();
                Delivery delivery = job(index);
                lock.lock();
                waiting.emplace(index, std::move(delivery));
                for (; !waiting.empty() && waiting.begin()->first == delivered; ++delivered)
                {
                    waiting.extract(waiting.begin()).mapped()();
                }
                moved.notify_all();
            }
        }
        catch (...)
        {
            if (!lock.owns_lock())
            {
                lock.lock();
            }
            failure = failure ? failure : std::current_exception();
            moved.notify_all();
        }
    };

    std::vector<std::thread> others;
    try
    {
        while (others.size() + 1 < std::min(threads, count))
        {
            others.emplace_back(work);
        }
    }
    catch (const std::exception&)
    {
        // The system allows no more threads. Those that started do the work.
    }
    work();
    for (std::thread& thread : others)
    {
        thread.join();
    }
    if (failure)
    {
        std::rethrow_exception(failure);
    }
}

} // namespace maxeyRiley::detail
