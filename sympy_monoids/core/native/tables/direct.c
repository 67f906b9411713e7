#include "direct.h"

#include "../containers/array.h"
#include "random.h"
#include "scores.h"

/* From here on, Stirling's series gives the logarithm of a factorial. */
#define TABULATED_FACTORIALS (1 << 14)

/* A cell keeps the last score for each residue of its count modulo this. */
#define SCORES_KEPT 32

typedef struct {
    int64_t count;
    int64_t score;
} KeptScore;

typedef struct {
    const DirectArguments *given;
    uint64_t random_state;
    double *log_factorials;
    Numbers entries;
    int64_t *left; /* Of each column total. */
    KeptScore *kept;
} Urn;

static inline double log_factorial(const Urn *urn, int64_t count)
{
    if (count < TABULATED_FACTORIALS)
        return urn->log_factorials[count];
    double n = (double)count;
    return n * log(n) - n + log(TWO_PI * n) / 2 + 1 / (12 * n);
}

/* Invert the distribution, from its mode outwards. What rounding leaves over is drawn anew. */
static inline int64_t hypergeometric(Run *run, Urn *urn, int64_t drawn, int64_t good, int64_t total)
{
    int64_t spare = total - drawn - good;
    int64_t low = spare < 0 ? -spare : 0;
    int64_t high = drawn < good ? drawn : good;
    if (low == high)
        return low;
    require(run, low < high);
    int64_t mode = (int64_t)(((double)drawn + 1) * ((double)good + 1) / ((double)total + 2));
    mode = mode < low ? low : mode > high ? high : mode;
    double logarithm = -log_factorial(urn, total);
    logarithm += log_factorial(urn, drawn) - log_factorial(urn, mode);
    logarithm += log_factorial(urn, good) - log_factorial(urn, drawn - mode);
    logarithm += log_factorial(urn, total - drawn) - log_factorial(urn, good - mode);
    logarithm += log_factorial(urn, total - good) - log_factorial(urn, spare + mode);
    while (true) {
        double above = exp(logarithm);
        double below = above;
        double left = random_fraction(&urn->random_state) - above;
        if (left < 0)
            return mode;
        for (int64_t up = mode, down = mode; above != 0 || below != 0; up++, down--) {
            above *= (double)(drawn - up) * (double)(good - up)
                     / ((double)(up + 1) * (double)(spare + up + 1));
            left -= above;
            if (left < 0)
                return up + 1;
            below *= (double)down * (double)(spare + down)
                     / ((double)(drawn - down + 1) * (double)(good - down + 1));
            left -= below;
            if (left < 0)
                return down - 1;
            spend(run, 2);
        }
    }
}

/* Append the entries of a two-way table, row by row. */
static void draw_join(Run *run, Urn *urn, Integers rows, Integers totals)
{
    int64_t everything = 0;
    for (int j = 0; j < totals.count; j++) {
        urn->left[j] = totals.entries[j];
        everything += totals.entries[j];
    }
    require_positions(run, rows, (int64_t)urn->entries.size);
    for (int i = 0; i < rows.count; i++) {
        int64_t wanted = urn->entries.items[rows.entries[i]];
        int64_t pool = everything;
        everything -= wanted;
        for (int j = 0; j < totals.count; j++) {
            int64_t count = hypergeometric(run, urn, wanted, urn->left[j], pool);
            APPEND(run, urn->entries, count);
            wanted -= count;
            pool -= urn->left[j];
            urn->left[j] -= count;
        }
        spend(run, 8 * (size_t)totals.count);
    }
}

/* Draw all entries, and return where the cells start. */
static const int64_t *draw_table(Run *run, Urn *urn)
{
    const DirectArguments *given = urn->given;
    urn->entries.size = (size_t)given->start.count;
    int row = 0;
    int column = 0;
    for (size_t k = 0; k < given->shapes.height; k++) {
        Integers rows = {given->rows.entries + row, (int)table_entry(&given->shapes, k, 0)};
        Integers totals = {given->column_totals.entries + column,
                           (int)table_entry(&given->shapes, k, 1)};
        row += rows.count;
        column += totals.count;
        require(run, row <= given->rows.count && column <= given->column_totals.count);
        draw_join(run, urn, rows, totals);
    }
    require(run, urn->entries.size >= (size_t)given->fitted.count);
    return urn->entries.items + urn->entries.size - given->fitted.count;
}

static int64_t score_of_table(Urn *urn, const int64_t *cells)
{
    const DirectArguments *given = urn->given;
    int64_t score = 0;
    for (int j = 0; j < given->fitted.count; j++) {
        KeptScore *kept = &urn->kept[(size_t)j * SCORES_KEPT + (size_t)cells[j] % SCORES_KEPT];
        if (kept->count != cells[j]) {
            Fitted fitted = {given->fitted.entries[j], log(given->fitted.entries[j])};
            double part = cell_part(given->statistic, cells[j], fitted, urn->log_factorials);
            *kept = (KeptScore){cells[j], scaled_part(part, given->cap, given->unit)};
        }
        score += kept->score;
    }
    return score;
}

void direct(Run *run, const DirectArguments *given, DirectResult *result)
{
    int cells = given->fitted.count;
    require(run, given->size >= 0 && given->size < INT_MAX);
    require(run, !given->shapes.height || given->shapes.width == 2);
    require(run, given->cap * given->unit * cells < (double)((uint64_t)1 << 62));
    Urn urn = {.given = given, .random_state = (uint64_t)given->seed};
    urn.log_factorials = allocate(run, TABULATED_FACTORIALS, sizeof(double));
    for (int n = 1; n < TABULATED_FACTORIALS; n++)
        urn.log_factorials[n] = urn.log_factorials[n - 1] + log(n);
    urn.left = allocate(run, (size_t)given->column_totals.count + 1, sizeof *urn.left);
    urn.kept = allocate(run, (size_t)cells * SCORES_KEPT + 1, sizeof *urn.kept);
    for (size_t k = 0; k < (size_t)cells * SCORES_KEPT; k++)
        urn.kept[k].count = -1;
    EXTEND(run, urn.entries, given->start.entries, given->start.count);
    Numbers scores = {0};
    Numbers tables = {0};
    for (int64_t done = 0; done < given->size; done++) {
        const int64_t *table = draw_table(run, &urn);
        int64_t score = score_of_table(&urn, table);
        APPEND(run, scores, score);
        if (given->keeps)
            EXTEND(run, tables, table, cells);
        spend(run, (size_t)cells);
    }
    result->scores = as_integers(run, scores);
    result->tables = table_of(tables.items, given->keeps ? scores.size : 0, cells);
}
