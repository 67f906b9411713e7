#include "lifting.h"

#include "../containers/rows.h"

#define BITS 16
#include "lifting_template.h"
#undef BITS
#define BITS 32
#include "lifting_template.h"
#undef BITS
#define BITS 64
#include "lifting_template.h"
#undef BITS
