#include "tails.h"

#include <math.h>

#include "../containers/array.h"
#include "../linear/arithmetic.h"

/* The scores of one layer. With those of the last layer and of the other side, under 1 GB. */
#define MOST_MASSES 8000000

/* No sum of two scores overflows. */
#define LARGEST_SCORE ((int64_t)1 << 61)

/* The number fraction * 2^exponent, which does not underflow. */
typedef struct {
    double fraction;
    int exponent;
} Weight;

/* The paths from a node to one end. If there are none, the weight is 0. */
typedef struct {
    int64_t least;
    int64_t most;
    Weight weight;
} Paths;

/* An edge, as one of its two nodes sees it. */
typedef struct {
    uint32_t neighbour;
    uint32_t value;
} Arc;

/* The arcs of each node of a layer. */
typedef struct {
    uint32_t *starts;
    Arc *arcs;
} Arcs;

/* A score, with the share of a node's paths that have it. */
typedef struct {
    int64_t score;
    double share;
} Mass;

typedef ARRAY(Mass) Masses;

/* What has grown from one end: for each node of a layer, its masses in increasing order. */
typedef struct {
    int direction; /* 1 from the first layer, and -1 from the last. */
    int layer;
    Paths **paths; /* For each layer. */
    size_t *starts;
    Masses masses;
    int64_t work; /* Of the next step, or 0 if that is not known. */
} Side;

typedef struct {
    const TailsArguments *given;
    size_t *first_nodes; /* Where each layer starts among the given nodes ... */
    size_t *first_edges; /* ... and among the edges. */
    Masses runs;         /* Sorted runs of masses for one node ... */
    Positions run_ends;
    Masses merged; /* ... and room to merge them. */
} Network;

static size_t layer_height(const Network *network, int layer)
{
    Integers heights = network->given->heights;
    return layer < heights.count ? (size_t)heights.entries[layer] : 1;
}

/* Return the edges that leave a layer. */
static Arcs leaving_arcs(Run *run, const Network *network, int layer)
{
    const TailsArguments *given = network->given;
    size_t height = layer_height(network, layer);
    size_t offset = network->first_edges[layer];
    size_t count = network->first_edges[layer + 1] - offset;
    Arcs found = {allocate(run, height + 1, sizeof(uint32_t)),
                  allocate(run, count + 1, sizeof(Arc))};
    for (size_t node = 0; node < height; node++) {
        int64_t value = table_entry(&given->firsts, network->first_nodes[layer] + node, 0);
        size_t end = (size_t)table_entry(&given->ends, network->first_nodes[layer] + node, 0);
        require(run, found.starts[node] <= end && end <= count && value >= 0);
        for (size_t k = found.starts[node]; k < end; k++, value++) {
            size_t target = (size_t)table_entry(&given->targets, offset + k, 0);
            require(run, value < given->parts.count && target < layer_height(network, layer + 1));
            found.arcs[k] = (Arc){(uint32_t)target, (uint32_t)value};
        }
        found.starts[node + 1] = (uint32_t)end;
    }
    spend(run, count);
    return found;
}

static void release_arcs(Run *run, Arcs arcs)
{
    release(run, arcs.starts);
    release(run, arcs.arcs);
}

/* Return the edges that enter a layer, by a counting sort. */
static Arcs entering_arcs(Run *run, const Network *network, int layer)
{
    Arcs leaving = leaving_arcs(run, network, layer - 1);
    size_t sources = layer_height(network, layer - 1);
    size_t height = layer_height(network, layer);
    size_t count = leaving.starts[sources];
    Arcs found = {allocate(run, height + 2, sizeof(uint32_t)),
                  allocate(run, count + 1, sizeof(Arc))};
    for (size_t k = 0; k < count; k++)
        found.starts[leaving.arcs[k].neighbour + 2]++;
    for (size_t node = 0; node < height; node++)
        found.starts[node + 2] += found.starts[node + 1];
    for (uint32_t source = 0; source < sources; source++)
        for (size_t k = leaving.starts[source]; k < leaving.starts[source + 1]; k++)
            found.arcs[found.starts[leaving.arcs[k].neighbour + 1]++] =
                (Arc){source, leaving.arcs[k].value};
    release_arcs(run, leaving);
    return found;
}

/* Return the arcs from a layer back to the one that a side reached before it. */
static Arcs arcs_back(Run *run, const Network *network, const Side *side, int layer)
{
    if (side->direction > 0)
        return entering_arcs(run, network, layer);
    return leaving_arcs(run, network, layer);
}

static inline int64_t arc_score(Run *run, const Network *network, const Side *side, int layer,
                                Arc arc)
{
    int64_t factor = network->given->factors.entries[side->direction > 0 ? layer - 1 : layer];
    return word_product(run, factor, network->given->parts.entries[arc.value]);
}

/* Return the weight of some paths that go on through an arc. */
static inline Weight weight_through(const Network *network, Weight paths, Arc arc)
{
    return (Weight){paths.fraction * network->given->fractions.entries[arc.value],
                    paths.exponent + (int)network->given->exponents.entries[arc.value]};
}

static inline double weight_ratio(Weight part, Weight whole)
{
    return ldexp(part.fraction / whole.fraction, part.exponent - whole.exponent);
}

static inline Weight weight_sum(Weight a, Weight b)
{
    if (a.exponent < b.exponent)
        return (Weight){b.fraction + ldexp(a.fraction, a.exponent - b.exponent), b.exponent};
    return (Weight){a.fraction + ldexp(b.fraction, b.exponent - a.exponent), a.exponent};
}

static void survey_layer(Run *run, const Network *network, Side *side, int layer)
{
    Arcs back = arcs_back(run, network, side, layer);
    size_t height = layer_height(network, layer);
    side->paths[layer] = allocate(run, height, sizeof(Paths));
    for (size_t node = 0; node < height; node++) {
        Paths *own = &side->paths[layer][node];
        for (size_t k = back.starts[node]; k < back.starts[node + 1]; k++) {
            Paths more = side->paths[layer - side->direction][back.arcs[k].neighbour];
            if (more.weight.fraction == 0)
                continue;
            int64_t score = arc_score(run, network, side, layer, back.arcs[k]);
            more.most = word_sum(run, more.most, score);
            more.least += score;
            more.weight = weight_through(network, more.weight, back.arcs[k]);
            if (own->weight.fraction != 0) {
                more.least = own->least < more.least ? own->least : more.least;
                more.most = own->most > more.most ? own->most : more.most;
                more.weight = weight_sum(own->weight, more.weight);
            }
            *own = more;
        }
        if (own->most > LARGEST_SCORE)
            stop(run, OVERFLOWED);
        int shift;
        own->weight.fraction = frexp(own->weight.fraction, &shift);
        own->weight.exponent += shift;
        spend(run, 8 * (size_t)(back.starts[node + 1] - back.starts[node]));
    }
    release_arcs(run, back);
}

static Side new_side(Run *run, const Network *network, int direction)
{
    int layers = network->given->heights.count;
    Side side = {.direction = direction, .layer = direction > 0 ? 0 : layers};
    side.paths = allocate(run, (size_t)layers + 1, sizeof *side.paths);
    side.paths[side.layer] = allocate(run, 1, sizeof(Paths));
    side.paths[side.layer]->weight.fraction = 1;
    for (int k = 1; k <= layers; k++)
        survey_layer(run, network, &side, side.layer + k * direction);
    side.starts = allocate(run, 2, sizeof *side.starts);
    side.starts[1] = 1;
    APPEND(run, side.masses, ((Mass){0, 1}));
    return side;
}

/* Return the number of masses that a side's next step reads. */
static int64_t next_work(Run *run, const Network *network, Side *side)
{
    if (side->work)
        return side->work;
    int layer = side->layer + side->direction;
    Arcs back = arcs_back(run, network, side, layer);
    side->work = 1;
    for (size_t k = 0; k < back.starts[layer_height(network, layer)]; k++) {
        const size_t *start = side->starts + back.arcs[k].neighbour;
        side->work += (int64_t)(start[1] - start[0]);
    }
    release_arcs(run, back);
    return side->work;
}

/* Merge two sorted runs, adding the shares of equal scores. Return the end of what was written. */
static inline Mass *merge_two_runs(const Mass *a, const Mass *middle, const Mass *end, Mass *to)
{
    const Mass *b = middle;
    for (; a < middle && b < end; to++) {
        int takes_a = a->score <= b->score;
        int takes_b = b->score <= a->score;
        to->score = takes_a ? a->score : b->score;
        to->share = takes_a * a->share + takes_b * b->share;
        a += takes_a;
        b += takes_b;
    }
    while (a < middle)
        *to++ = *a++;
    while (b < end)
        *to++ = *b++;
    return to;
}

static void merge_all_runs(Run *run, Network *network)
{
    uint32_t *ends = network->run_ends.items;
    for (size_t count = network->run_ends.size; count > 1; count = (count + 1) / 2) {
        network->merged.size = 0;
        RESERVE(run, network->merged, network->runs.size);
        const Mass *from = network->runs.items;
        Mass *to = network->merged.items;
        size_t start = 0;
        for (size_t k = 0; k < count; k += 2) {
            size_t end = ends[k + 1 < count ? k + 1 : k];
            to = merge_two_runs(from + start, from + ends[k], from + end, to);
            ends[k / 2] = (uint32_t)(to - network->merged.items);
            start = end;
        }
        spend(run, network->runs.size);
        Masses spare = network->runs;
        network->runs = network->merged;
        network->runs.size = (size_t)(to - network->runs.items);
        network->merged = spare;
    }
}

/* Leave a node's masses in `runs`. Those that are surely too low are dropped, and those that are
 * surely high enough are lumped at the cap. */
static void gather_masses(Run *run, Network *network, const Side *side, Arcs back, size_t node,
                          const Paths *rest)
{
    const TailsArguments *given = network->given;
    int layer = side->layer + side->direction;
    const Paths *own = &side->paths[layer][node];
    int64_t floor = given->threshold - given->margin - rest->most;
    Mass lump = {given->threshold + given->margin + 1 - rest->least, 0};
    if (lump.score < own->least)
        lump.score = own->least;
    for (size_t k = back.starts[node]; k < back.starts[node + 1]; k++) {
        Arc arc = back.arcs[k];
        const Mass *first = side->masses.items + side->starts[arc.neighbour];
        const Mass *end = side->masses.items + side->starts[arc.neighbour + 1];
        if (first == end)
            continue;
        int64_t score = arc_score(run, network, side, layer, arc);
        Weight weight =
            weight_through(network, side->paths[side->layer][arc.neighbour].weight, arc);
        double share = weight_ratio(weight, own->weight);
        RESERVE(run, network->runs, (size_t)(end - first));
        size_t before = network->runs.size;
        for (const Mass *mass = first; mass < end; mass++) {
            Mass moved = {mass->score + score, mass->share * share};
            if (moved.score >= lump.score)
                lump.share += moved.share;
            else if (moved.score >= floor)
                network->runs.items[network->runs.size++] = moved;
        }
        if (network->runs.size > before)
            APPEND(run, network->run_ends, (uint32_t)network->runs.size);
        spend(run, (size_t)(end - first) + 8);
    }
    merge_all_runs(run, network);
    if (lump.share > 0)
        APPEND(run, network->runs, lump);
}

/* Move a side on by one layer, and tell whether the memory was enough. */
static bool advance_side(Run *run, Network *network, Side *side, const Side *other)
{
    int layer = side->layer + side->direction;
    size_t height = layer_height(network, layer);
    Arcs back = arcs_back(run, network, side, layer);
    size_t *starts = allocate(run, height + 1, sizeof *starts);
    Masses masses = {0};
    RESERVE(run, masses, 1);
    for (size_t node = 0; node < height; node++) {
        network->runs.size = 0;
        network->run_ends.size = 0;
        if (other->paths[layer][node].weight.fraction != 0)
            gather_masses(run, network, side, back, node, &other->paths[layer][node]);
        if (masses.size + network->runs.size > MOST_MASSES)
            return false;
        EXTEND(run, masses, network->runs.items, network->runs.size);
        starts[node + 1] = masses.size;
    }
    release_arcs(run, back);
    release(run, side->starts);
    release(run, side->masses.items);
    *side = (Side){side->direction, layer, side->paths, starts, masses, 0};
    return true;
}

/* Add the paths through a node at which the two sides have met. */
static void join_at_node(const TailsArguments *given, const Side *forward, const Side *backward,
                         size_t node, TailsResult *result)
{
    const Mass *first = backward->masses.items + backward->starts[node];
    const Mass *end = backward->masses.items + backward->starts[node + 1];
    const Mass *enough = end;
    double tail = 0;
    double extreme = 0;
    double doubtful = 0;
    for (size_t k = forward->starts[node]; k < forward->starts[node + 1]; k++) {
        Mass past = forward->masses.items[k];
        int64_t needed = given->threshold - past.score;
        for (; enough > first && enough[-1].score >= needed; enough--)
            tail += enough[-1].share;
        extreme += past.share * tail;
        for (const Mass *m = enough; m > first && m[-1].score >= needed - given->margin; m--)
            doubtful += past.share * m[-1].share;
        for (const Mass *m = enough; m < end && m->score <= needed + given->margin; m++)
            doubtful += m->score == needed ? 0 : past.share * m->share;
    }
    Weight before = forward->paths[forward->layer][node].weight;
    Weight after = backward->paths[backward->layer][node].weight;
    Weight through = {before.fraction * after.fraction, before.exponent + after.exponent};
    double share = weight_ratio(through, backward->paths[0]->weight);
    result->extreme += share * extreme;
    result->doubtful += share * doubtful;
}

static Network new_network(Run *run, const TailsArguments *given)
{
    int layers = given->heights.count;
    require(run, layers > 0 && given->heights.entries[0] == 1 && given->factors.count == layers);
    require(run, given->fractions.count == given->parts.count);
    require(run, given->exponents.count == given->parts.count);
    if (word_absolute(given->threshold) > LARGEST_SCORE
        || word_absolute(given->margin) > LARGEST_SCORE)
        stop(run, OVERFLOWED);
    Network network = {.given = given};
    network.first_nodes = allocate(run, (size_t)layers + 1, sizeof(size_t));
    network.first_edges = allocate(run, (size_t)layers + 1, sizeof(size_t));
    for (int k = 0; k < layers; k++) {
        size_t nodes = network.first_nodes[k] + (size_t)given->heights.entries[k];
        require(run, given->heights.entries[k] > 0);
        require(run, nodes <= given->ends.height && nodes <= given->firsts.height);
        size_t edges = network.first_edges[k] + (size_t)table_entry(&given->ends, nodes - 1, 0);
        require(run, edges <= given->targets.height);
        network.first_nodes[k + 1] = nodes;
        network.first_edges[k + 1] = edges;
    }
    return network;
}

void tails(Run *run, const TailsArguments *given, TailsResult *result)
{
    Network network = new_network(run, given);
    Side forward = new_side(run, &network, 1);
    Side backward = new_side(run, &network, -1);
    require(run, backward.paths[0]->weight.fraction != 0);
    int64_t effort = given->effort;
    while (forward.layer < backward.layer) {
        bool is_forward = next_work(run, &network, &forward) <= next_work(run, &network, &backward);
        Side *side = is_forward ? &forward : &backward;
        effort -= side->work;
        if (effort < 0 || !advance_side(run, &network, side, is_forward ? &backward : &forward))
            return;
    }
    for (size_t node = 0; node < layer_height(&network, forward.layer); node++) {
        join_at_node(given, &forward, &backward, node, result);
        spend(run, forward.starts[node + 1] - forward.starts[node] + 8);
    }
    result->fits = 1;
}
