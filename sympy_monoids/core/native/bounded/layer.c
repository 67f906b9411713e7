#include "layer.h"

#include "../containers/states.h"
#include "../linear/arithmetic.h"

/* A row of the table of slots. */
typedef struct {
    int64_t source;
    int64_t start;
    int64_t coefficient;
    int64_t floor;
    int64_t ceiling;
    int64_t is_cut_off;
    int64_t is_tied;
} LayerSlot;

/* With all numbers below this, no difference of three overflows. */
#define LARGEST_RESIDUAL ((int64_t)1 << 60)

typedef struct {
    const LayerSlot *slots;
    int count; /* Of the slots. */
    int kept;
    int64_t *before; /* Each slot's residual in the state at hand ... */
    int64_t *after;  /* ... and after a value is chosen. */
} LayerStep;

typedef struct {
    int64_t first;
    int64_t last;
} ValueRange;

/* Check the slots, and return a bound on the new residuals. */
static int64_t bound_on_residuals(Run *run, const LayerStep *step, const NextLayerArguments *given)
{
    int64_t bound = 0;
    for (int i = 0; i < step->count; i++) {
        const LayerSlot *slot = &step->slots[i];
        require(run, slot->source < given->states.width && (i || !slot->is_tied));
        int64_t size = word_sum(run, word_absolute(slot->floor), word_absolute(slot->ceiling));
        int64_t change = word_product(run, word_absolute(slot->coefficient), given->largest);
        if (size > LARGEST_RESIDUAL || change > LARGEST_RESIDUAL
            || word_absolute(slot->start) > LARGEST_RESIDUAL)
            stop(run, OVERFLOWED);
        if (i < step->kept && size > bound)
            bound = size;
    }
    return bound;
}

/* Return the values that leave each row a residual which the later unknowns can meet. */
static ValueRange allowed_values(const LayerStep *step, int64_t largest)
{
    ValueRange range = {0, largest};
    for (int i = 0; i < step->count; i++) {
        const LayerSlot *slot = &step->slots[i];
        int64_t a = slot->coefficient;
        if (!a)
            continue;
        int64_t by_floor = floor_quotient(step->before[i] - slot->floor, word_absolute(a));
        int64_t by_ceiling = largest;
        if (!slot->is_cut_off)
            by_ceiling = floor_quotient(slot->ceiling - step->before[i], word_absolute(a));
        int64_t first = a > 0 ? -by_ceiling : -by_floor;
        int64_t last = a > 0 ? by_floor : by_ceiling;
        if (first > range.first)
            range.first = first;
        if (last < range.last)
            range.last = last;
    }
    return range;
}

/* Fill `after`, with tied residuals in order. */
static inline void choose_value(LayerStep *step, int64_t value)
{
    for (int end = 0; end < step->kept; end++) {
        const LayerSlot *slot = &step->slots[end];
        int64_t residual = step->before[end] - slot->coefficient * value;
        if (residual > slot->ceiling)
            residual = slot->ceiling;
        int i = end;
        for (; step->slots[i].is_tied && step->after[i - 1] > residual; i--)
            step->after[i] = step->after[i - 1];
        step->after[i] = residual;
    }
}

static void load_residuals(Run *run, LayerStep *step, const Table *states, size_t node)
{
    for (int i = 0; i < step->count; i++) {
        const LayerSlot *slot = &step->slots[i];
        int64_t residual = slot->start;
        if (slot->source >= 0)
            residual = table_entry(states, node, (int)slot->source);
        if (residual > LARGEST_RESIDUAL || residual < -LARGEST_RESIDUAL)
            stop(run, OVERFLOWED);
        step->before[i] = residual;
    }
}

void next_layer(Run *run, const NextLayerArguments *given, NextLayerResult *result)
{
    LayerStep step = {.count = (int)given->slots.height, .kept = (int)given->kept};
    require(run, !step.count || given->slots.width * sizeof(int64_t) == sizeof(LayerSlot));
    require(run, 0 <= given->kept && given->kept <= step.count && given->room < MOST_ITEMS);
    step.slots = (const LayerSlot *)table_widened(run, &given->slots);
    step.before = allocate(run, (size_t)step.count + 1, sizeof(int64_t));
    step.after = allocate(run, (size_t)step.count + 1, sizeof(int64_t));
    size_t nodes = given->states.height;
    if (!nodes) { /* Such a table does not know its width. */
        result->fits = 1;
        return;
    }
    States following = states_new(run, step.kept, bound_on_residuals(run, &step, given));
    int64_t *firsts = allocate(run, nodes, sizeof *firsts);
    int64_t *ends = allocate(run, nodes, sizeof *ends);
    Positions targets = {0};
    for (size_t node = 0; node < nodes; node++) {
        load_residuals(run, &step, &given->states, node);
        ValueRange range = allowed_values(&step, given->largest);
        if (range.last - range.first >= given->room - (int64_t)targets.size)
            return;
        for (int64_t value = range.first; value <= range.last; value++) {
            choose_value(&step, value);
            uint32_t target = states_number(run, &following, step.after);
            APPEND(run, targets, target);
            spend(run, (size_t)step.kept + 8);
        }
        firsts[node] = range.first <= range.last ? range.first : 0;
        ends[node] = (int64_t)targets.size;
        spend(run, (size_t)step.count);
    }
    result->fits = 1;
    result->states = states_table(&following);
    result->firsts = table_of(firsts, nodes, 1);
    result->ends = table_of(ends, nodes, 1);
    result->targets = (Table){targets.items, targets.size, 1, 1, sizeof *targets.items};
}
