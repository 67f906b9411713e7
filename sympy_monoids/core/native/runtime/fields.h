/* The members of an algorithm's structs, described so that they can be filled and read by name.
 *
 * Outside the C extension every value is a table. A number is one entry, and a list is one column,
 * both with entries of 8 bytes.
 */

#ifndef NATIVE_RUNTIME_FIELDS_H
#define NATIVE_RUNTIME_FIELDS_H

#include "values.h"

/* `_Kind` in calls.py has the same numbers. */
typedef enum { INTEGER, REAL, INTEGERS, REALS, TABLE } Kind;

typedef struct {
    const char *name; /* NULL ends a list of fields. */
    Kind kind;
    size_t offset; /* In its struct. */
} Field;

/* Declare the struct of an algorithm's arguments or results, from pairs of a type and a name:
 *
 *     RECORD(ProductsArguments, (Table, vectors), (Table, forms))
 *
 * This also defines `fields_of_ProductsArguments()`, from which Python learns the members. Only the
 * types that have a KIND_OF can cross to Python. There may be up to MOST_FIELDS members. */
/* clang-format off */
#define RECORD(Name, ...)                                                              \
    typedef struct { EACH(MEMBER, Name, __VA_ARGS__) } Name;                           \
    static inline const Field *fields_of_##Name(void)                                  \
    {                                                                                  \
        static const Field fields[] = {EACH(FIELD, Name, __VA_ARGS__) {.name = NULL}}; \
        return fields;                                                                 \
    }

#define KIND_OF_int64_t INTEGER
#define KIND_OF_Integer INTEGER
#define KIND_OF_double REAL
#define KIND_OF_Integers INTEGERS
#define KIND_OF_Reals REALS
#define KIND_OF_Table TABLE

#define MEMBER(Name, Type, member) Type member;
#define FIELD(Name, Type, member) {#member, KIND_OF_##Type, offsetof(Name, member)},

/* EACH(M, N, (a, b), (c, d)) is M(N, a, b) M(N, c, d). The preprocessor has no loops, so the number
 * of pairs selects one of the macros below. */
#define MOST_FIELDS 16
#define EACH(M, N, ...) \
    SEVENTEENTH(__VA_ARGS__, EACH16, EACH15, EACH14, EACH13, EACH12, EACH11, EACH10, EACH9, EACH8, \
                EACH7, EACH6, EACH5, EACH4, EACH3, EACH2, EACH1, none)(M, N, __VA_ARGS__)
#define SEVENTEENTH(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, chosen, ...) chosen
#define UNPARENTHESIZED(Type, member) Type, member
#define APPLY(M, ...) M(__VA_ARGS__)
#define EACH1(M, N, pair) APPLY(M, N, UNPARENTHESIZED pair)
#define EACH2(M, N, pair, ...) EACH1(M, N, pair) EACH1(M, N, __VA_ARGS__)
#define EACH3(M, N, pair, ...) EACH1(M, N, pair) EACH2(M, N, __VA_ARGS__)
#define EACH4(M, N, pair, ...) EACH1(M, N, pair) EACH3(M, N, __VA_ARGS__)
#define EACH5(M, N, pair, ...) EACH1(M, N, pair) EACH4(M, N, __VA_ARGS__)
#define EACH6(M, N, pair, ...) EACH1(M, N, pair) EACH5(M, N, __VA_ARGS__)
#define EACH7(M, N, pair, ...) EACH1(M, N, pair) EACH6(M, N, __VA_ARGS__)
#define EACH8(M, N, pair, ...) EACH1(M, N, pair) EACH7(M, N, __VA_ARGS__)
#define EACH9(M, N, pair, ...) EACH1(M, N, pair) EACH8(M, N, __VA_ARGS__)
#define EACH10(M, N, pair, ...) EACH1(M, N, pair) EACH9(M, N, __VA_ARGS__)
#define EACH11(M, N, pair, ...) EACH1(M, N, pair) EACH10(M, N, __VA_ARGS__)
#define EACH12(M, N, pair, ...) EACH1(M, N, pair) EACH11(M, N, __VA_ARGS__)
#define EACH13(M, N, pair, ...) EACH1(M, N, pair) EACH12(M, N, __VA_ARGS__)
#define EACH14(M, N, pair, ...) EACH1(M, N, pair) EACH13(M, N, __VA_ARGS__)
#define EACH15(M, N, pair, ...) EACH1(M, N, pair) EACH14(M, N, __VA_ARGS__)
#define EACH16(M, N, pair, ...) EACH1(M, N, pair) EACH15(M, N, __VA_ARGS__)
/* clang-format on */

/* Set a member of a struct from a table. */
void field_write(Run *run, const Field *field, void *structure, const Table *value);

/* Return a member of a struct as a table. */
Table field_read(const Field *field, const void *structure);

#endif
