/* Choosing columns and sorting rows.
 *
 * Option: whether to make the first non-zero entry of each row positive, and drop rows of zeros.
 * Inputs: the rows, and the columns to keep. Output: the distinct rows, sorted.
 */

/* A row as bytes, and as many of its first entries as fit in one word. */
typedef struct {
    uint64_t start;
    const uint8_t *bytes;
} Keyed;

static inline int is_before(Keyed a, Keyed b, size_t bytes)
{
    return a.start != b.start ? a.start < b.start : memcmp(a.bytes, b.bytes, bytes) < 0;
}

static void sort_rows(Run *run, Keyed *rows, Keyed *spare, size_t count, size_t bytes)
{
    size_t half = count / 2, left = 0, right = half, to = 0;
    if (!half)
        return;
    sort_rows(run, rows, spare, half, bytes);
    sort_rows(run, rows + half, spare, count - half, bytes);
    if (!is_before(rows[half], rows[half - 1], bytes))
        return;
    memcpy(spare, rows, half * sizeof *rows);
    for (; left < half; spend(run, 2))
        rows[to++] = right < count && is_before(rows[right], spare[left], bytes) ? rows[right++] : spare[left++];
}

static void arrange(Run *run, Call *call)
{
    const Table *table = &call->inputs[1];
    const int64_t *columns = widened(run, &call->inputs[2]);
    size_t width = (size_t)call->inputs[2].width, size = (size_t)table->size, count = 0, kept = 0;
    for (size_t j = 0; j < width; j++)
        require(run, columns[j] >= 0 && columns[j] < table->width);
    int64_t *row = allocate(run, width, sizeof *row), least = size == 8 ? INT64_MIN : -((int64_t)1 << (8 * size - 1));
    size_t bytes = width * size;
    /* With the sign bit flipped and the high byte first, memcmp compares entries. */
    uint8_t *keys = allocate(run, table->height, bytes), *key = keys;
    Keyed *rows = allocate(run, table->height + table->height / 2, sizeof *rows);
    uint64_t sizes = 0;
    int has_signs = !!option(call, 0);
    for (size_t i = 0; i < table->height; i++, spend(run, 1 + width / 8))
        for (size_t j = 0; j < width && j < 64; j++) {
            int64_t entry = entry_of(table, i, (int)columns[j]);
            sizes |= entry < 0 ? 0 - (uint64_t)entry : (uint64_t)entry, has_signs |= entry < 0;
        }
    int bits = bit_length(sizes | 1) + has_signs;
    for (size_t i = 0; i < table->height; i++, spend(run, 1 + width / 4)) {
        int64_t first = !option(call, 0);
        for (size_t j = 0; j < width; j++)
            row[j] = entry_of(table, i, (int)columns[j]);
        for (size_t j = 0; j < width && !first; j++)
            first = row[j];
        if (!first)
            continue;
        uint64_t start = 0;
        for (size_t j = 0; j < width && (j + 1) * (size_t)bits <= 64 && bits < 64; j++)
            start = start << bits | ((uint64_t)(first < 0 ? -row[j] : row[j]) + ((uint64_t)has_signs << (bits - 1)));
        rows[count++] = (Keyed){start, key};
        for (size_t j = 0; j < width; j++) {
            if (row[j] == least)
                stop(run, TOO_WIDE);
            uint64_t value = (uint64_t)(first < 0 ? -row[j] : row[j]) - (uint64_t)least;
            for (size_t k = size; --k;)
                *key++ = (uint8_t)(value >> 8 * k);
            *key++ = (uint8_t)value;
        }
    }
    sort_rows(run, rows, rows + count, count, bytes);
    uint8_t *result = allocate(run, count, bytes);
    for (size_t i = 0; i < count; i++, spend(run, 1 + width / 4)) {
        PREFETCH(rows[i + 8 < count ? i + 8 : i].bytes);
        if (i && !is_before(rows[i - 1], rows[i], bytes))
            continue;
        const uint8_t *from = rows[i].bytes;
        uint8_t *to = result + kept++ * bytes;
        for (size_t j = 0; j < width && size == 1; j++)
            to[j] = from[j] ^ 128;
        for (size_t j = 0; j < width && size > 1; j++) {
            uint64_t value = 0;
            for (size_t k = 0; k < size; k++)
                value = value << 8 | *from++;
            row[j] = (int64_t)(value + (uint64_t)least);
        }
        if (size > 1)
            pack(&(Table){row, 1, (int)width, (int)width, 8}, to, (int)size);
    }
    release(run, keys);
    output(call, result, kept, (int)width, (int)width, size);
}
