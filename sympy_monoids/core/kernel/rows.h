/* Rows of `Entry`, padded with zeros to whole vectors.
 *
 * Every stored entry is below LIMIT in size, a quarter of the type's range. So
 * one sum or difference cannot overflow, and is checked before it is used.
 */

typedef ARRAY(Entry) NAME(Rows);

static inline void NAME(check)(Run *run, const Entry *row, int stride)
{
    Entry sizes = 0;
    for (int j = 0; j < stride; j++)
        sizes |= row[j] < 0 ? -row[j] : row[j];
    if (sizes >= LIMIT)
        stop(run, TOO_WIDE);
}

static inline void NAME(subtract)(Run *run, Entry *to, const Entry *a, const Entry *b, int stride)
{
    for (int j = 0; j < stride; j++)
        to[j] = a[j] - b[j];
    NAME(check)(run, to, stride);
}

static inline int NAME(divides)(const Entry *a, const Entry *b, int count)
{
    int larger = 0;
    for (int j = 0; j < count; j++)
        larger |= a[j] > b[j];
    return !larger;
}

static inline int64_t NAME(weigh)(Run *run, const int64_t *weights, const Entry *row, int count)
{
    int64_t total = 0;
    for (int j = 0; j < count; j++)
        total = add_product(run, total, weights[j], row[j]);
    return total;
}

static inline void NAME(append)(Run *run, NAME(Rows) *rows, const Entry *row, int stride)
{
    RESERVE(run, *rows, (size_t)stride);
    memcpy(rows->items + rows->size, row, stride * sizeof(Entry));
    rows->size += stride;
}

static inline void NAME(load)(Run *run, Entry *row, const Table *table, size_t i)
{
    for (int j = 0; j < table->width; j++) {
        int64_t value = table->entries[i * table->width + j];
        if (value >= LIMIT || value <= -LIMIT)
            stop(run, TOO_WIDE);
        row[j] = (Entry)value;
    }
}

static inline int NAME(stride)(int width)
{
    int lanes = sizeof(Block) / sizeof(Entry);
    return (width / lanes + !!(width % lanes) + !width) * lanes;
}
