// Memory that can move to huge pages once all of it is in use.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <memory>

namespace Foam::basset
{

/// The memory is not touched, and so not taken, until it is used.
class Pages
{
public:
    static constexpr std::size_t hugePageBytes = std::size_t{2} << 20;

    explicit Pages(std::size_t bytes);

    template<class Type>
    Type* as() const
    {
        return static_cast<Type*>(memory_.get());
    }

    /// Spares a pass over the memory most of its address translations. The contents stay, and
    /// nothing happens on a system that cannot do it.
    void makeHuge() const;

private:
    struct Free
    {
        void operator()(void* memory) const { std::free(memory); }
    };

    /// Of the huge pages that are wholly in use.
    std::size_t bytes_;
    std::unique_ptr<void, Free> memory_;
};

} // namespace Foam::basset
