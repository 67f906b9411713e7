#include "levels.h"

#include "../containers/array.h"
#include "../linear/tableau.h"

typedef struct {
    int dimension;
    Tableau slopes;            /* Row k has what a step in coordinate k adds to each form. */
    const int64_t *boundaries; /* Of the levels. */
    Tableau values; /* Row k has the forms before level k, with the coordinates from k on put in. */
    Integer *steps_left; /* For each coordinate, how far it may still rise. */
    bool is_listed;
    IntegerArray points;
    Integer size;
    Collector collector;
} Enumeration;

/* How many steps some forms allow in one direction. */
typedef struct {
    bool is_known;
    Integer steps;
} Room;

/* Take in a form that falls by `slope` with each step. A product shows if a division is needed. */
static inline void narrow_room(Run *run, Room *room, Integer value, Integer slope)
{
    if (room->is_known && !is_negative(add_product(run, value, negative_of(room->steps), slope)))
        return;
    room->is_known = true;
    room->steps = is_less(ONE, slope) ? divide(run, value, slope).quotient : value;
}

/* Set coordinate k to the least value that the later ones allow, and tell whether there is one. */
static inline bool start_coordinate(Run *run, Enumeration *e, int k)
{
    const Integer *slopes = row_of(&e->slopes, k);
    const Integer *values = row_of(&e->values, k + 1);
    int64_t first = e->boundaries[k];
    int64_t end = e->boundaries[k + 1];
    Room rooms[2] = {{0}}; /* Above and below. */
    for (int64_t f = first; f < end; f++)
        narrow_room(run, &rooms[is_positive(slopes[f])], values[f], absolute(slopes[f]));
    require(run, rooms[0].is_known && rooms[1].is_known);
    Integer high = rooms[0].steps;
    Integer low = negative_of(rooms[1].steps);
    spend(run, 1 + (size_t)(end - first) / 4);
    if (is_less(high, low))
        return false;
    e->steps_left[k] = checked_sum(run, high, negative_of(low));
    combine(run, row_of(&e->values, k), ONE, values, low, slopes, (int)first);
    return true;
}

/* Raise coordinate k by 1. */
static inline void raise_coordinate(Run *run, Enumeration *e, int k)
{
    add_multiple(run, row_of(&e->values, k), ONE, row_of(&e->slopes, k), (int)e->boundaries[k]);
    e->steps_left[k] = checked_sum(run, e->steps_left[k], MINUS_ONE);
}

/* Take the points that differ only in coordinate 0, which has just been started. */
static inline void take_line(Run *run, Enumeration *e)
{
    e->size = checked_sum(run, checked_sum(run, e->size, e->steps_left[0]), ONE);
    if (!e->is_listed)
        return;
    EXTEND(run, e->points, row_of(&e->values, 0), e->boundaries[0]);
    while (!is_zero(e->steps_left[0])) {
        raise_coordinate(run, e, 0);
        EXTEND(run, e->points, row_of(&e->values, 0), e->boundaries[0]);
    }
}

static inline void collect_enumeration(Run *run, Enumeration *e)
{
    Roots roots[] = {
        tableau_roots(&e->values),
        {e->steps_left, (size_t)e->dimension},
        {e->points.items, e->points.size},
        {&e->size, 1},
    };
    collect(run, &e->collector, roots, 4);
}

/* Search depth first, from the last coordinate down. */
static void enumerate_points(Run *run, Enumeration *e)
{
    int k = e->dimension - 1;
    for (;;) {
        while (k >= 0 && start_coordinate(run, e, k))
            k--;
        if (k < 0) {
            take_line(run, e);
            k = 0;
        }
        /* Go back to a later coordinate that can still rise. */
        k++;
        while (k < e->dimension && is_zero(e->steps_left[k]))
            k++;
        if (k == e->dimension)
            return;
        collect_enumeration(run, e);
        if (k > 1 && is_small(e->size))
            report_progress(run, (size_t)small_value(e->size), 0);
        raise_coordinate(run, e, k);
        k--;
    }
}

void lattice_points(Run *run, const LatticePointsArguments *given, LatticePointsResult *result)
{
    Enumeration e = {
        .dimension = given->boundaries.count - 1,
        .slopes = tableau_read(run, &given->forms),
        .boundaries = given->boundaries.entries,
        .values = tableau_read(run, &given->forms),
        .steps_left = allocate(run, given->boundaries.count, sizeof(Integer)),
        .is_listed = given->is_listed,
    };
    require(run, e.dimension > 0 && e.slopes.height == e.dimension + 1);
    require(run, e.boundaries[0] >= 0 && e.boundaries[e.dimension] == e.slopes.width);
    for (int k = 0; k < e.dimension; k++)
        require(run, e.boundaries[k] < e.boundaries[k + 1]);
    enumerate_points(run, &e);
    result->size = e.size;
    if (e.is_listed)
        result->points =
            table_of_integers(e.points.items, (size_t)small_value(e.size), (int)e.boundaries[0]);
}
