/* The algorithms, for any processor. */

#include "platform.h"
#include "algorithms.h"

const Algorithm *const portable_algorithms = algorithms;
