/* The members of an algorithm's structs, described so that they can be filled and read by name.
 *
 * Outside the kernel every value is a table. A number is one entry, and a list is one column, both
 * with entries of 8 bytes.
 */

#ifndef KERNEL_RUNTIME_FIELDS_H
#define KERNEL_RUNTIME_FIELDS_H

#include "values.h"

/* `_Kind` in calls.py has the same numbers. */
typedef enum { INTEGER, REAL, INTEGERS, REALS, TABLE } Kind;

typedef struct {
    const char *name; /* NULL ends a list of fields. */
    Kind kind;
    size_t offset; /* In its struct. */
} Field;

/* Describe a member. A type that cannot cross to Python is an error at compile time. */
/* clang-format off */
#define KIND_OF(member) \
    _Generic(member, int64_t: INTEGER, double: REAL, Integers: INTEGERS, Reals: REALS, Table: TABLE)
#define FIELD(Struct, member) {#member, KIND_OF(((Struct *)0)->member), offsetof(Struct, member)}
/* clang-format on */

/* Set a member of a struct from a table. */
void field_write(Run *run, const Field *field, void *structure, const Table *value);

/* Return a member of a struct as a table. */
Table field_read(const Field *field, const void *structure);

#endif
