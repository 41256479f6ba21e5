// The library's files share their flags, so one check serves for all.
#include "maxeyRiley/history/detail/exactArithmetic.hpp"
