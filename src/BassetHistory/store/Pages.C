#include "Pages.H"

#include <new>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace Foam::basset
{

Pages::Pages(std::size_t bytes)
    : bytes_(bytes / hugePageBytes * hugePageBytes),
      memory_(std::aligned_alloc(hugePageBytes, bytes_ + hugePageBytes))
{
    if (!memory_)
    {
        throw std::bad_alloc();
    }
#ifdef __linux__
    // The first use of a huge page would take all of it.
    madvise(memory_.get(), bytes_ + hugePageBytes, MADV_NOHUGEPAGE);
#endif
}

void Pages::makeHuge() const
{
#ifdef __linux__
    // MADV_COLLAPSE, which older headers lack. Before Linux 6.1 the pages merge in the background.
    constexpr int collapseNow = 25;
    madvise(memory_.get(), bytes_, MADV_HUGEPAGE);
    madvise(memory_.get(), bytes_, collapseNow);
#endif
}

} // namespace Foam::basset
