#include "symmetries.h"

#include "../containers/rows.h"

#define BITS 8
#include "symmetries_template.h"
#undef BITS
#define BITS 16
#include "symmetries_template.h"
#undef BITS
#define BITS 32
#include "symmetries_template.h"
#undef BITS
#define BITS 64
#include "symmetries_template.h"
#undef BITS
