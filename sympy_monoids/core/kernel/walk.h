/* A walk on the fibre of a table; tables/walk.py explains it.
 *
 * Options: the threshold, the number of batches, their length, a seed. Inputs: the moves; their reaches;
 * the table and the weights; the logarithms of factorials and the function. Floats come as their bits.
 * Output: for each batch, the number of scores that reach the threshold, and the last score.
 */

static inline uint64_t random_word(uint64_t *state)
{
    uint64_t word = *state += 0x9E3779B97F4A7C15u;
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9u;
    word = (word ^ word >> 27) * 0x94D049BB133111EBu;
    return word ^ word >> 31;
}

static inline int accepts(double cost, uint64_t *state)
{
    for (; cost > 0; cost -= 1) {
        int is_even = 1;
        for (double bound = cost < 1 ? cost : 1, u; (u = (double)(random_word(state) >> 11) / 9007199254740992.0) < bound;)
            bound = u, is_even = !is_even;
        if (!is_even)
            return 0;
    }
    return 1;
}

static inline double *floats_of(Run *run, const Table *table, size_t i)
{
    double *floats = allocate(run, (size_t)table->width, sizeof *floats);
    for (int j = 0; j < table->width; j++) {
        int64_t bits = entry_of(table, i, j);
        memcpy(floats + j, &bits, sizeof bits);
    }
    return floats;
}

static void walk_fibre(Run *run, Call *call)
{
    const Table *moves = &call->inputs[1];
    require(run, moves->height && (size_t)call->inputs[2].width == moves->height && call->inputs[3].height == 2
                     && call->inputs[3].width == moves->width && call->inputs[4].height == 2 && option(call, 1) >= 0);
    int64_t *reaches = widened(run, &call->inputs[2]), *table = widened(run, &call->inputs[3]), score = 0;
    int64_t threshold = option(call, 0), batches = option(call, 1), length = option(call, 2), limit = call->inputs[4].width;
    const double *weights = floats_of(run, &call->inputs[3], 1), *logs = floats_of(run, &call->inputs[4], 0);
    const double *function = floats_of(run, &call->inputs[4], 1);
    uint64_t state = (uint64_t)option(call, 3);
    Numbers entries = {NULL, 0, 0}; /* Pairs of a cell and its change. */
    size_t *starts = allocate(run, moves->height + 1, sizeof *starts);
    for (size_t i = 0; i < moves->height; starts[++i] = entries.size, spend(run, (size_t)moves->width / 4))
        for (int j = 0; j < moves->width; j++)
            if (entry_of(moves, i, j)) {
                APPEND(run, entries, j);
                APPEND(run, entries, entry_of(moves, i, j));
            }
    for (int j = 0; j < moves->width; j++) {
        require(run, table[j] >= 0 && table[j] < limit);
        score += (int64_t)(weights[j] * function[table[j]]);
    }
    int64_t *results = allocate(run, (size_t)batches, 2 * sizeof *results);
    for (int64_t batch = 0; batch < batches; results[2 * batch++ + 1] = score)
        for (int64_t step = 0; step < length; step++, results[2 * batch] += score >= threshold, spend(run, 4)) {
            size_t i = (size_t)high_product(random_word(&state), moves->height);
            int64_t times = (int64_t)high_product(random_word(&state), 2 * (uint64_t)reaches[i]) - reaches[i];
            const int64_t *first = entries.items + starts[i], *end = entries.items + starts[i + 1], *at = first;
            double cost = 0;
            for (times += times >= 0; at < end; at += 2) {
                int64_t count = add_product(run, table[at[0]], times, at[1]);
                if (count < 0 || count >= limit) /* Then some count is negative. */
                    break;
                cost += logs[count] - logs[table[at[0]]];
            }
            if (at < end || !accepts(cost, &state))
                continue;
            for (at = first; at < end; at += 2) {
                score -= (int64_t)(weights[at[0]] * function[table[at[0]]]);
                score += (int64_t)(weights[at[0]] * function[table[at[0]] += times * at[1]]);
            }
            run->team->done = batch, run->team->waiting = batches - batch;
        }
    output_rows(call, results, (size_t)batches, 2);
}
