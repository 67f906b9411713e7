/* The algorithms once more, for processors with AVX2. */

#define WITH_AVX2
#include "platform.h"

#if USES_AVX2
#include "algorithms.h"
const Algorithm *const avx2_algorithms = algorithms;
#else
#include "run.h"
#include "team.h"
#include "tables.h"
const Algorithm *const avx2_algorithms = NULL;
#endif
END_OF_AVX2
