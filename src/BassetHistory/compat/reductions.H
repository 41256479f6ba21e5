// Values over all ranks. Every rank must make the same call.
#pragma once

#include "Pstream.H"
#include "PstreamReduceOps.H"

namespace Foam::basset
{

/// orOp and its like are templates in the releases, but plain classes in OpenFOAM-dev.
/// The compiler takes whichever of these two fits.
template<template<class> class Operation, class Type>
Type reduced(const Type& value)
{
    return returnReduce(value, Operation<Type>());
}

template<class Operation, class Type>
Type reduced(const Type& value)
{
    return returnReduce(value, Operation());
}

inline bool anyRank(bool condition)
{
    return reduced<orOp>(condition);
}

inline bool allRanks(bool condition)
{
    return reduced<andOp>(condition);
}

inline label sumOverRanks(label count)
{
    return reduced<sumOp>(count);
}

/// Of each component, for a vector.
template<class Type>
Type maxOverRanks(const Type& value)
{
    return reduced<maxOp>(value);
}

} // namespace Foam::basset
