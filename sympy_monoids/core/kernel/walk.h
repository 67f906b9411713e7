/* A walk on the fibre of a table; tables/walk.py explains it.
 *
 * Options: the statistic, the threshold, the number of batches, their length, a seed.
 * Inputs: the moves; their reaches; the table and the fitted values; the unit and the cap of scores.
 * Output: for each batch, its hits, its last score, and the sum of its scores. Floats are their bits.
 */
#include <math.h>

#define STIRLING_FROM 256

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

typedef struct {
    const double *fitted;
    double *log_fitted, log_factorials[STIRLING_FROM], unit, cap;
    int statistic;
} Scores;

static inline double deviance(double n, double e) { return n ? 2 * (n * log1p((n - e) / e) - (n - e)) : 2 * e; }

static inline double surprisal(const Scores *s, int64_t j, int64_t count)
{
    double n = (double)count, e = s->fitted[j];
    if (count < STIRLING_FROM)
        return s->log_factorials[count] - n * s->log_fitted[j] + e;
    return deviance(n, e) / 2 + log(6.283185307179586 * n) / 2 + 1 / (12 * n) - 1 / (360 * n * n * n);
}

static inline int64_t cell_score(const Scores *s, int64_t j, int64_t count)
{
    double n = (double)count, e = s->fitted[j];
    double part = s->statistic == 0 ? (n - e) * (n - e) / e : s->statistic == 1 ? deviance(n, e) : surprisal(s, j, count);
    return (int64_t)((part < s->cap ? part : s->cap) * s->unit);
}

static void walk_fibre(Run *run, Call *call)
{
    const Table *moves = &call->inputs[1];
    int64_t *reaches = widened(run, &call->inputs[2]), *table = widened(run, &call->inputs[3]), score = 0;
    int64_t threshold = option(call, 1), batches = option(call, 2), length = option(call, 3);
    const double *scale = floats_of(run, &call->inputs[4], 0);
    Scores s = {floats_of(run, &call->inputs[3], 1), floats_of(run, &call->inputs[3], 1), {0}, scale[0], scale[1], (int)option(call, 0)};
    uint64_t state = (uint64_t)option(call, 4);
    Numbers entries = {NULL, 0, 0}; /* Pairs of a cell and its change. */
    size_t *starts = allocate(run, moves->height + 1, sizeof *starts);
    for (int n = 1; n < STIRLING_FROM; n++)
        s.log_factorials[n] = s.log_factorials[n - 1] + log(n);
    for (size_t i = 0; i < moves->height; starts[++i] = entries.size, spend(run, (size_t)moves->width / 4))
        for (int j = 0; j < moves->width; j++)
            if (entry_of(moves, i, j)) {
                APPEND(run, entries, j);
                APPEND(run, entries, entry_of(moves, i, j));
            }
    for (int j = 0; j < moves->width; j++) {
        s.log_fitted[j] = log(s.fitted[j]);
        score += cell_score(&s, j, table[j]);
    }
    int64_t *results = allocate(run, (size_t)batches, 3 * sizeof *results);
    for (int64_t batch = 0; batch < batches; batch++) {
        double total = 0;
        for (int64_t step = 0; step < length; step++, results[3 * batch] += score >= threshold, total += (double)score, spend(run, 4)) {
            size_t i = (size_t)high_product(random_word(&state), moves->height);
            int64_t times = (int64_t)high_product(random_word(&state), 2 * (uint64_t)reaches[i]) - reaches[i];
            const int64_t *first = entries.items + starts[i], *end = entries.items + starts[i + 1], *at = first;
            double cost = 0;
            for (times += times >= 0; at < end; at += 2) {
                int64_t count = add_product(run, table[at[0]], times, at[1]);
                if (count < 0)
                    break;
                cost += surprisal(&s, at[0], count) - surprisal(&s, at[0], table[at[0]]);
            }
            if (at < end || !accepts(cost, &state))
                continue;
            for (at = first; at < end; at += 2) {
                score -= cell_score(&s, at[0], table[at[0]]);
                score += cell_score(&s, at[0], table[at[0]] += times * at[1]);
            }
        }
        results[3 * batch + 1] = score;
        memcpy(&results[3 * batch + 2], &total, 8);
    }
    output_rows(call, results, (size_t)batches, 3);
}
