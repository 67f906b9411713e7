/* The table of a numerical semigroup; numerical/tables.py explains it.
 *
 * Option: the modulus. Input: the generators in order. Outputs: the table, and the generators needed.
 */

static void round_robin(Run *run, Call *call)
{
    const int64_t *generators = widened(run, &call->inputs[1]), modulus = option(call, 0);
    int count = call->inputs[1].width;
    require(run, modulus > 0 && count > 0 && generators[0] >= 0);
    int64_t unreached = add_product(run, 0, modulus, generators[count - 1]);
    int64_t *table = allocate(run, (size_t)modulus, sizeof *table);
    Numbers needed = {NULL, 0, 0};
    add_product(run, unreached, 2, generators[count - 1]);
    for (int64_t r = 1; r < modulus; r++)
        table[r] = unreached;
    for (const int64_t *g = generators; g < generators + count; g++) {
        int64_t step = *g % modulus, cycles = gcd(step, modulus);
        if (table[step] <= *g)
            continue;
        APPEND(run, needed, *g);
        for (int64_t first = 0; first < cycles; first++) {
            int64_t r = first;
            for (int64_t other = first; other < modulus; other += cycles)
                r = table[other] < table[r] ? other : r;
            for (int64_t value = table[r], left = modulus / cycles; --left && value < unreached; spend(run, 1)) {
                r += step - (r + step >= modulus ? modulus : 0);
                table[r] = value = table[r] < value + *g ? table[r] : value + *g;
            }
        }
    }
    output_rows(call, table, (size_t)modulus, 1);
    output_rows(call, needed.items, needed.size, 1);
}
