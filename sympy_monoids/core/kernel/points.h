/* The lattice points of a polytope, coordinate by coordinate; polyhedra/levels.py explains it.
 *
 * Option: whether to list them. Inputs: the columns of the forms, with the constants last; and where
 * the forms of each level start and end. Output: the points, or their number.
 */

static void points(Run *run, Call *call)
{
    Tableau columns = read_tableau(run, &call->inputs[1], 1), values = read_tableau(run, &call->inputs[1], 1);
    const int64_t *ends = widened(run, &call->inputs[2]);
    int d = columns.height - 1, is_listed = !!option(call, 0);
    require(run, d > 0 && call->inputs[2].width == d + 1 && ends[0] >= 0 && ends[d] == columns.width);
    for (int k = 0; k < d; k++)
        require(run, ends[k] < ends[k + 1]);
    int64_t *left = allocate(run, (size_t)d, sizeof *left), count = 0;
    Numbers found = {NULL, 0, 0};
    /* Row k of `values` has the forms of the levels below k, with the coordinates from k on put in. */
    for (int k = d - 1; k < d;) {
        const int64_t *slopes = ROW(&columns, k), *above = ROW(&values, k + 1);
        int64_t low = -INT64_MAX, high = INT64_MAX;
        for (int64_t f = ends[k]; f < ends[k + 1]; f++) {
            int64_t size = size_of(slopes[f]), room = size > 1 ? floor_quotient(above[f], size) : above[f];
            if (slopes[f] > 0)
                low = -room > low ? -room : low;
            else
                high = room < high ? room : high;
        }
        spend(run, 1 + (size_t)(ends[k + 1] - ends[k]) / 4);
        left[k] = 0;
        if (low <= high) {
            left[k] = add_product(run, high, -1, low);
            combine(run, ROW(&values, k), 1, above, low, slopes, (int)ends[k]);
            if (k--)
                continue;
            count = add_product(run, add_product(run, count, 1, left[k = 0]), 1, 1);
            for (; is_listed && left[0] >= 0; left[0]--) {
                EXTEND(run, found, values.entries, ends[0]);
                combine(run, values.entries, 1, values.entries, left[0] > 0, slopes, (int)ends[0]);
            }
            left[0] = 0, run->team->done = count;
        }
        while (k < d && !left[k])
            k++;
        if (k < d) {
            combine(run, ROW(&values, k), 1, ROW(&values, k), 1, ROW(&columns, k), (int)ends[k]);
            left[k--]--;
        }
    }
    if (is_listed)
        output_rows(call, found.items, (size_t)count, (int)ends[0]);
    else
        output_number(run, call, count);
}
