#include "pruning.h"

#include "../containers/states.h"

/* A tail ends at a term with this share of it. The terms are log-concave, so the rest is lost in
 * rounding. */
#define NEGLIGIBLE_TERM 1e-17

/* The paths to a node. */
typedef struct {
    double probability;
    double least_cost;
} Arrival;

/* The nodes of a layer. A state has what is left of each row total. */
typedef struct {
    States states;
    ARRAY(Arrival) arrivals;
} Frontier;

typedef struct {
    const PrunedNetworkArguments *given;
    int height;    /* The number of rows. */
    size_t stride; /* Of the costs of a cell. */
    int row;       /* The cell in hand. */
    int column;
    int64_t later; /* The total of the columns after it. */
    Frontier next;
    int64_t *state; /* Of the node in hand ... */
    int64_t *moved; /* ... and of one that follows it. */
    double *shares; /* For each count, its probability over that of the mode. */
    Positions firsts;
    Positions ends;
    Positions targets;
    size_t layer_start; /* Among the targets. */
    double dropped;
} Pruning;

/* The count of a cell is the number of good balls among those drawn. */
typedef struct {
    int64_t drawn;
    int64_t good;
    int64_t bad;
    int64_t first; /* The counts that are kept, if there are any. */
    int64_t last;
} Draw;

static inline size_t cell_start(const Pruning *p, int row, int column)
{
    return ((size_t)column * p->height + row) * p->stride;
}

static Draw draw_of_cell(const Pruning *p)
{
    Draw draw = {.drawn = -p->later, .good = p->state[p->row]};
    for (int i = 0; i < p->height; i++) {
        draw.drawn += p->state[i];
        draw.bad += i > p->row ? p->state[i] : 0;
    }
    return draw;
}

/* Return the least cost of what the other rows have left. */
static double cost_of_other_rows(const Pruning *p)
{
    double cost = 0;
    for (int i = 0; i < p->height; i++)
        if (i != p->row)
            cost +=
                p->given->rests.entries[cell_start(p, i, p->column + (i < p->row)) + p->state[i]];
    return cost;
}

/* Set `first` and `last`, around all counts with which this row stays within an allowance. */
static void find_kept_counts(const Pruning *p, Draw *draw, double allowance)
{
    const double *costs = p->given->costs.entries + cell_start(p, p->row, p->column);
    const double *rests = p->given->rests.entries + cell_start(p, p->row, p->column + 1);
    int64_t first = draw->drawn > draw->bad ? draw->drawn - draw->bad : 0;
    int64_t last = draw->drawn < draw->good ? draw->drawn : draw->good;
    while (first <= last && costs[first] + rests[draw->good - first] > allowance)
        first++;
    while (first <= last && costs[last] + rests[draw->good - last] > allowance)
        last--;
    draw->first = first;
    draw->last = last;
}

/* Go from the mode in one direction. Write the `shares` of the kept counts, and add up the rest. */
static inline double spread_shares(const Pruning *p, const Draw *draw, int64_t mode, int direction)
{
    double share = 1;
    double tail = 0;
    for (int64_t n = mode; share > 0;) {
        int64_t low = direction > 0 ? n : n - 1;
        double rising = (double)(draw->drawn - low) * (double)(draw->good - low);
        double falling = (double)(low + 1) * (double)(draw->bad - draw->drawn + low + 1);
        share *= direction > 0 ? rising / falling : falling / rising;
        n += direction;
        bool is_beyond = direction > 0 ? n > draw->last : n < draw->first;
        if (n >= draw->first && n <= draw->last)
            p->shares[n] = share;
        else
            tail += share;
        if (is_beyond && share < NEGLIGIBLE_TERM * tail)
            break;
    }
    return tail;
}

/* Turn `shares` into the probabilities of the kept counts, and return that of the others. */
static double find_probabilities(const Pruning *p, const Draw *draw)
{
    int64_t mode = (draw->drawn + 1) * (draw->good + 1) / (draw->good + draw->bad + 2);
    for (int64_t n = draw->first; n <= draw->last; n++)
        p->shares[n] = n == mode;
    double others = mode < draw->first || mode > draw->last;
    others += spread_shares(p, draw, mode, 1) + spread_shares(p, draw, mode, -1);
    double total = others;
    for (int64_t n = draw->first; n <= draw->last; n++)
        total += p->shares[n];
    for (int64_t n = draw->first; n <= draw->last; n++)
        p->shares[n] /= total;
    return others / total;
}

/* Add an edge. The rows that have had this column stay sorted, as far as they are tied. */
static void add_count(Run *run, Pruning *p, int64_t count, Arrival arrival)
{
    memcpy(p->moved, p->state, p->height * sizeof *p->state);
    int64_t left = p->state[p->row] - count;
    int i = p->row;
    for (; i && p->given->is_tied.entries[i] && p->moved[i - 1] > left; i--)
        p->moved[i] = p->moved[i - 1];
    p->moved[i] = left;
    uint32_t target = states_number(run, &p->next.states, p->moved);
    APPEND(run, p->targets, target);
    if (target == p->next.arrivals.size) {
        APPEND(run, p->next.arrivals, arrival);
        return;
    }
    Arrival *known = &p->next.arrivals.items[target];
    known->probability += arrival.probability;
    if (arrival.least_cost < known->least_cost)
        known->least_cost = arrival.least_cost;
}

static void expand_node(Run *run, Pruning *p, Arrival arrival)
{
    Draw draw = draw_of_cell(p);
    find_kept_counts(p, &draw, p->given->limit - arrival.least_cost - cost_of_other_rows(p));
    bool has_edges = draw.first <= draw.last;
    p->dropped += arrival.probability * (has_edges ? find_probabilities(p, &draw) : 1);
    const double *costs = p->given->costs.entries + cell_start(p, p->row, p->column);
    for (int64_t n = draw.first; n <= draw.last; n++)
        add_count(run, p, n,
                  (Arrival){arrival.probability * p->shares[n], arrival.least_cost + costs[n]});
    APPEND(run, p->firsts, has_edges ? (uint32_t)draw.first : 0);
    APPEND(run, p->ends, (uint32_t)(p->targets.size - p->layer_start));
    spend(run, 8 + 2 * (size_t)draw.good);
}

static inline bool is_out_of_room(const Pruning *p)
{
    return (int64_t)(p->targets.size + 4 * p->ends.size) > p->given->room;
}

/* Replace `next` by the layer after it. */
static void expand_frontier(Run *run, Pruning *p)
{
    Frontier current = p->next;
    Table states = states_table(&current.states);
    p->next = (Frontier){.states = states_new(run, p->height, (int64_t)p->stride)};
    p->layer_start = p->targets.size;
    for (size_t node = 0; node < states.height && !is_out_of_room(p); node++) {
        for (int i = 0; i < p->height; i++)
            p->state[i] = table_entry(&states, node, i);
        expand_node(run, p, current.arrivals.items[node]);
    }
    release(run, current.states.entries.items);
    release(run, current.states.buckets.items);
    release(run, current.arrivals.items);
}

static Pruning start_pruning(Run *run, const PrunedNetworkArguments *given)
{
    Pruning p = {.given = given, .height = given->row_totals.count};
    size_t cells = (size_t)p.height * given->column_totals.count;
    require(run, cells && given->is_tied.count == p.height && given->room < MOST_ITEMS);
    p.stride = (size_t)given->costs.count / cells;
    require(run, (size_t)given->rests.count == (cells + p.height) * p.stride);
    require_positions(run, given->row_totals, (int64_t)p.stride);
    for (int i = 0; i < p.height; i++)
        p.later += given->row_totals.entries[i];
    p.state = allocate(run, p.height, sizeof *p.state);
    p.moved = allocate(run, p.height, sizeof *p.moved);
    p.shares = allocate(run, p.stride, sizeof *p.shares);
    p.next.states = states_new(run, p.height, (int64_t)p.stride);
    states_number(run, &p.next.states, given->row_totals.entries);
    APPEND(run, p.next.arrivals, ((Arrival){1, 0}));
    return p;
}

static Table column_of_positions(Positions positions)
{
    return (Table){positions.items, positions.size, 1, 1, sizeof(uint32_t)};
}

void pruned_network(Run *run, const PrunedNetworkArguments *given, PrunedNetworkResult *result)
{
    Pruning p = start_pruning(run, given);
    Numbers heights = {0};
    for (p.column = 0; p.column < given->column_totals.count; p.column++) {
        p.later -= given->column_totals.entries[p.column];
        require(run, p.later >= 0 && given->column_totals.entries[p.column] >= 0);
        for (p.row = 0; p.row < p.height; p.row++) {
            APPEND(run, heights, (int64_t)p.next.states.count);
            expand_frontier(run, &p);
            if (is_out_of_room(&p))
                return;
        }
    }
    require(run, p.next.states.count == 1);
    *result = (PrunedNetworkResult){
        .fits = true,
        .heights = as_integers(run, heights),
        .firsts = column_of_positions(p.firsts),
        .ends = column_of_positions(p.ends),
        .targets = column_of_positions(p.targets),
        .kept = p.next.arrivals.items[0].probability,
        .dropped = p.dropped,
    };
}
