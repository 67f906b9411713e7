#include "fields.h"

/* Refuse a table that is no column of 8-byte entries, or that has an integer without a negative. */
static void check_column(Run *run, Kind kind, const Table *value)
{
    bool is_list = kind == INTEGERS || kind == REALS;
    require(run, value->width == 1 && value->size == 8 && (is_list || value->height == 1));
    if (value->height > INT_MAX)
        stop(run, TOO_LARGE);
    if (kind == INTEGER || kind == INTEGERS)
        for (size_t i = 0; i < value->height; i++)
            if (table_entry(value, i, 0) == INT64_MIN)
                stop(run, OVERFLOWED);
}

void field_write(Run *run, const Field *field, void *structure, const Table *value)
{
    void *member = (char *)structure + field->offset;
    if (field->kind != TABLE)
        check_column(run, field->kind, value);
    switch (field->kind) {
    case INTEGER:
    case REAL:
        memcpy(member, value->entries, 8);
        break;
    case INTEGERS:
        *(Integers *)member = (Integers){value->entries, (int)value->height};
        break;
    case REALS:
        *(Reals *)member = (Reals){value->entries, (int)value->height};
        break;
    case TABLE:
        *(Table *)member = *value;
        break;
    }
}

static Table column_of(const void *entries, int count)
{
    return (Table){.entries = entries, .height = count, .width = 1, .stride = 1, .size = 8};
}

Table field_read(const Field *field, const void *structure)
{
    const void *member = (const char *)structure + field->offset;
    switch (field->kind) {
    case INTEGERS:
        return column_of(((const Integers *)member)->entries, ((const Integers *)member)->count);
    case REALS:
        return column_of(((const Reals *)member)->entries, ((const Reals *)member)->count);
    case TABLE:
        return *(const Table *)member;
    default:
        return column_of(member, 1);
    }
}
