/* Orbits of vectors, up to sign, under permutations of the columns; see symmetries.py.
 *
 * Inputs: the vectors, and the permutations. Outputs: the orbits one after another, and
 * where each starts.
 */

static inline int NAME(add_up_to_sign)(Run *run, NAME(RowSet) *set, Entry *row, int width)
{
    Entry first = 0;
    for (int j = 0; j < width && !first; j++)
        first = row[j];
    for (int j = 0; j < width && first < 0; j++)
        row[j] = (Entry)-row[j];
    spend(run, 8 + (size_t)width / 8);
    return NAME(add_row)(run, set, row);
}

static void NAME(orbits)(Run *run, Call *call)
{
    const Table *seeds = &call->inputs[1], *group = &call->inputs[2];
    int width = seeds->width, stride = NAME(stride)(width);
    const int64_t *images = widened(run, group);
    for (size_t at = 0; at < group->height * (size_t)group->width; at++)
        require(run, group->width == width && images[at] >= 0 && images[at] < width);
    NAME(RowSet) set = NAME(no_rows)(run, stride);
    Entry *row = allocate(run, (size_t)stride, sizeof(Entry));
    Positions starts = {NULL, 0, 0};
    for (size_t i = 0, done = 0; i < seeds->height; i++) {
        NAME(load)(run, row, seeds, i);
        if (NAME(add_up_to_sign)(run, &set, row, width))
            APPEND(run, starts, (uint32_t)done);
        for (; done < set.size; run->team->done = (int64_t)++done)
            for (size_t g = 0; g < group->height; g++) {
                const Entry *from = set.rows.items + done * set.stride;
                for (int j = 0; j < width; j++)
                    row[j] = from[images[g * (size_t)width + (size_t)j]];
                NAME(add_up_to_sign)(run, &set, row, width);
            }
    }
    output(call, set.rows.items, set.size, width, stride, sizeof(Entry));
    output(call, starts.items, starts.size, 1, 1, sizeof(uint32_t));
}
