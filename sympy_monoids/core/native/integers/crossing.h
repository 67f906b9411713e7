/* Integers of any size on their way in and out. Outside the C extension they are in two's
 * complement. An entry of more than 8 bytes is a row of words, with the lowest byte first. */

#ifndef NATIVE_INTEGERS_CROSSING_H
#define NATIVE_INTEGERS_CROSSING_H

#include "../runtime/values.h"

/* Return a table from outside with entries that are Integers. */
Table table_brought_in(Run *run, const Table *table);

/* Return a table of Integers with entries that are numbers outside. */
Table table_brought_out(Run *run, const Table *table);

/* Return the most binary digits of any large entry in a table of Integers, or 0. */
int64_t table_large_bits(Run *run, const Table *table);

#endif
