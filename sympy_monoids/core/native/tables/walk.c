#include "walk.h"

#include "../containers/array.h"
#include "../linear/arithmetic.h"
#include "random.h"
#include "scores.h"

/* An entry of a move that is not 0. */
typedef struct {
    int cell;
    int64_t amount;
} Change;

/* What a cell gives with one count. */
typedef struct {
    int64_t count;
    double surprisal;
    int64_t score;
} Value;

/* A small count comes back again and again, and its logarithms cost more than the rest of a step.
 * So a cell keeps the last value for each residue of the count modulo this. */
#define VALUES_KEPT 64

typedef struct {
    Value current;
    const Value *proposed; /* What the move under trial would give. */
    Fitted fitted;
    Value kept[VALUES_KEPT];
} Cell;

typedef struct {
    const WalkArguments *given;
    ARRAY(Change) changes; /* Of all the moves. */
    size_t *starts;        /* Where each move's changes start, and last where they end. */
    Cell *cells;
    int64_t score; /* The sum of the cells'. */
    uint64_t random_state;
    double log_factorials[STIRLING_FROM];
} Chain;

static inline uint64_t random_below(uint64_t *state, uint64_t end)
{
    return high_product(random_word(state), end);
}

/* Tell whether the random numbers that fall from a bound of at most 1 are even in number. That has
 * the probability exp(-bound) (von Neumann, 1951). */
static inline bool is_falling_run_even(uint64_t *state, double bound)
{
    for (bool is_even = true;; is_even = !is_even) {
        double uniform = random_fraction(state);
        if (uniform >= bound)
            return is_even;
        bound = uniform;
    }
}

/* Say yes with the probability exp(-cost). */
static inline bool accepts_cost(uint64_t *state, double cost)
{
    for (; cost > 0; cost -= 1)
        if (!is_falling_run_even(state, cost < 1 ? cost : 1))
            return false;
    return true;
}

static Value computed_value(const Chain *chain, Fitted fitted, int64_t count)
{
    const WalkArguments *given = chain->given;
    Value value = {count, surprisal(count, fitted, chain->log_factorials), 0};
    double part = cell_part(given->statistic, count, fitted, chain->log_factorials);
    value.score = scaled_part(part, given->cap, given->unit);
    return value;
}

static inline const Value *value_at(const Chain *chain, Cell *cell, int64_t count)
{
    Value *value = &cell->kept[(uint64_t)count % VALUES_KEPT];
    if (value->count != count)
        *value = computed_value(chain, cell->fitted, count);
    return value;
}

/* Propose a random multiple of a random move, and make it or stay. */
static inline void take_step(Run *run, Chain *chain)
{
    size_t move = (size_t)random_below(&chain->random_state, chain->given->moves.height);
    int64_t reach = chain->given->reaches.entries[move];
    int64_t times = (int64_t)random_below(&chain->random_state, 2 * (uint64_t)reach) - reach;
    times += times >= 0; /* The multiple 0 is left out. */
    const Change *first = chain->changes.items + chain->starts[move];
    const Change *end = chain->changes.items + chain->starts[move + 1];
    double cost = 0;
    for (const Change *change = first; change < end; change++) {
        Cell *cell = &chain->cells[change->cell];
        int64_t count = add_word_product(run, cell->current.count, times, change->amount);
        if (count < 0)
            return;
        cell->proposed = value_at(chain, cell, count);
        cost += cell->proposed->surprisal - cell->current.surprisal;
    }
    if (!accepts_cost(&chain->random_state, cost))
        return;
    for (const Change *change = first; change < end; change++) {
        Cell *cell = &chain->cells[change->cell];
        chain->score += cell->proposed->score - cell->current.score;
        cell->current = *cell->proposed;
    }
}

static void read_moves(Run *run, Chain *chain, const Table *moves)
{
    chain->starts = allocate(run, moves->height + 1, sizeof *chain->starts);
    RESERVE(run, chain->changes, 1);
    for (size_t i = 0; i < moves->height; i++) {
        for (int j = 0; j < moves->width; j++)
            if (table_entry(moves, i, j))
                APPEND(run, chain->changes, ((Change){j, table_entry(moves, i, j)}));
        chain->starts[i + 1] = chain->changes.size;
        spend(run, (size_t)moves->width / 4);
    }
}

static void read_cells(Run *run, Chain *chain)
{
    const WalkArguments *given = chain->given;
    chain->cells = allocate(run, given->start.count, sizeof(Cell));
    for (int j = 0; j < given->start.count; j++) {
        Cell *cell = &chain->cells[j];
        double fitted = given->fitted.entries[j];
        require(run, given->start.entries[j] >= 0 && fitted > 0);
        cell->fitted = (Fitted){fitted, log(fitted)};
        for (int k = 0; k < VALUES_KEPT; k++)
            cell->kept[k].count = -1;
    }
}

static void return_to_start(Chain *chain)
{
    chain->score = 0;
    for (int j = 0; j < chain->given->start.count; j++) {
        Cell *cell = &chain->cells[j];
        cell->current = *value_at(chain, cell, chain->given->start.entries[j]);
        chain->score += cell->current.score;
    }
}

void walk(Run *run, const WalkArguments *given, WalkResult *result)
{
    int cells = given->start.count;
    require(run, given->moves.width == cells && given->fitted.count == cells);
    require(run, given->moves.height > 0 && given->moves.height == (size_t)given->reaches.count);
    require(run, given->batches >= 0 && given->batches < INT_MAX);
    require(run, given->cap * given->unit * cells < (double)((uint64_t)1 << 62));
    Chain chain = {.given = given, .random_state = (uint64_t)given->seed};
    fill_log_factorials(chain.log_factorials);
    read_moves(run, &chain, &given->moves);
    read_cells(run, &chain);
    int batches = (int)given->batches;
    int64_t *hits = allocate(run, batches, sizeof *hits);
    int64_t *last_scores = allocate(run, batches, sizeof *last_scores);
    double *total_scores = allocate(run, batches, sizeof *total_scores);
    Numbers tables = {0};
    for (int batch = 0; batch < batches; batch++) {
        if (!batch || given->restarts)
            return_to_start(&chain);
        report_progress(run, batch, batches - batch);
        for (int64_t step = 0; step < given->length; step++) {
            take_step(run, &chain);
            hits[batch] += chain.score >= given->threshold;
            total_scores[batch] += (double)chain.score;
            spend(run, 4);
        }
        last_scores[batch] = chain.score;
        for (int j = 0; given->keeps && j < cells; j++)
            APPEND(run, tables, chain.cells[j].current.count);
    }
    result->tables = table_of(tables.items, given->keeps ? (size_t)batches : 0, cells);
    result->hits = (Integers){hits, batches};
    result->last_scores = (Integers){last_scores, batches};
    result->total_scores = (Reals){total_scores, batches};
}
