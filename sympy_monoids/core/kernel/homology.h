/* The simplicial complexes of fibres, and their homology; homology/ explains them.
 *
 * A face is a bit set, and a table of complexes has a row (complex, face) for each face that spans one.
 */

#define MOST_VERTICES 20

typedef struct {
    const int64_t *moves, *terms;
    uint64_t *tails; /* The support of each move's negative part. */
    size_t count;
    int width;
    Words *facets;
} Supports;

static inline uint64_t support_of(const int64_t *row, int width, int sign)
{
    uint64_t bits = 0;
    for (int j = 0; j < width; j++)
        bits |= (uint64_t)(sign * row[j] > 0) << j;
    return bits;
}

/* Write `term + sign * move`, and tell whether that is a term. */
static inline int moved(Run *run, int64_t *to, const int64_t *term, int sign, const int64_t *move, int width)
{
    for (int j = 0; j < width; j++)
        if ((to[j] = add_product(run, term[j], sign, move[j])) < 0)
            return 0;
    return 1;
}

static inline void add_face(Run *run, Words *facets, uint64_t face)
{
    size_t kept = 0;
    for (size_t i = 0; i < facets->size; i++)
        if (!(face & ~facets->items[i]))
            return;
    for (size_t i = 0; i < facets->size; i++)
        if (facets->items[i] & ~face)
            facets->items[kept++] = facets->items[i];
    facets->size = kept;
    APPEND(run, *facets, face);
}

/* Return the slot of a row: empty, or one more than the number of its equal. */
static inline size_t *slot_of(size_t *slots, size_t count, const int64_t *rows, const int64_t *row, size_t width)
{
    uint64_t hash = hash_of(row, 8 * width);
    while (slots[hash &= count - 1] && memcmp(rows + (slots[hash] - 1) * width, row, 8 * width))
        hash++;
    return slots + hash;
}

/* Go down to the normal form. From there the moves lead up to every term. */
static void walk_supports(Run *run, void *context, size_t item)
{
    const Supports *s = context;
    size_t width = (unsigned)s->width, room = 256, *slots = allocate(run, room, sizeof *slots);
    Numbers seen = {NULL, 0, 0};
    EXTEND(run, seen, s->terms + item * width, width);
    RESERVE(run, seen, width);
    for (size_t i = 0, idle = 0; idle++ < s->count; i = (i + 1) % s->count)
        for (; moved(run, seen.items + width, seen.items, -1, s->moves + i * width, s->width); idle = 0)
            memcpy(seen.items, seen.items + width, 8 * width), spend(run, 2);
    for (size_t done = 0, count = 1; done < count; done++) {
        uint64_t face = support_of(seen.items + done * width, s->width, 1);
        add_face(run, s->facets + item, face);
        spend(run, 1 + s->count / 2 + s->facets[item].size / 8);
        for (size_t i = 0; i < s->count; i++) {
            if (s->tails[i] & ~face)
                continue;
            RESERVE(run, seen, width);
            int64_t *next = seen.items + seen.size;
            if (!moved(run, next, seen.items + done * width, 1, s->moves + i * width, s->width))
                continue;
            size_t *slot = slot_of(slots, room, seen.items, next, width);
            if (*slot)
                continue;
            *slot = ++count, seen.size += width;
            if (2 * count > room) {
                release(run, slots), slots = allocate(run, room *= 4, sizeof *slots);
                for (size_t k = 0; k < count; k++, spend(run, 4))
                    *slot_of(slots, room, seen.items, seen.items + k * width, width) = k + 1;
            }
        }
    }
    release(run, slots), release(run, seen.items);
}

/* Inputs: a Gröbner basis, and a term of each fibre. Output: the complexes of the terms' supports. */
static void supports(Run *run, Call *call)
{
    const Table *moves = &call->inputs[1], *terms = &call->inputs[2];
    require(run, terms->width > 0 && terms->width < 64 && moves->width == terms->width);
    Supports s = {widened(run, moves), widened(run, terms), allocate(run, moves->height + 1, 8), moves->height,
                  terms->width, allocate(run, terms->height + 1, sizeof(Words))};
    for (size_t i = 0; i < s.count; i++) {
        s.tails[i] = support_of(s.moves + i * (size_t)s.width, s.width, -1);
        require(run, s.tails[i] && support_of(s.moves + i * (size_t)s.width, s.width, 1));
    }
    share(run, terms->height, walk_supports, &s);
    Numbers rows = {NULL, 0, 0};
    for (size_t i = 0; i < terms->height; i++)
        for (size_t k = 0; k < s.facets[i].size; k++) {
            APPEND(run, rows, (int64_t)i);
            APPEND(run, rows, (int64_t)s.facets[i].items[k]);
        }
    output_rows(call, rows.items, rows.size / 2, 2);
}

typedef struct {
    const int64_t *faces, *wanted;
    size_t *starts;
    int64_t characteristic, *ranks;
} Complexes;

/* Write `a * row - b * other` without its content. A row is pairs (face, entry), by falling face. */
static inline void cancel(Run *run, Numbers *to, const Numbers *row, const int64_t *other, size_t length, int64_t p)
{
    int64_t a = other[1], b = row->items[1], content = 0;
    to->size = 0;
    RESERVE(run, *to, row->size + length);
    for (size_t i = 2, k = 2; i < row->size || k < length;) {
        int64_t mine = i < row->size ? row->items[i] : -1, theirs = k < length ? other[k] : -1, entry = 0;
        if (mine >= theirs)
            entry = add_product(run, 0, a, row->items[i + 1]), i += 2;
        if (theirs >= mine)
            entry = add_product(run, entry, -b, other[k + 1]), k += 2;
        if ((entry = p ? entry % p : entry) != 0) {
            to->items[to->size++] = mine > theirs ? mine : theirs, to->items[to->size++] = entry;
            content = content == 1 ? 1 : gcd(content, size_of(entry));
        }
    }
    for (size_t i = 1; content > 1 && i < to->size; i += 2)
        to->items[i] /= content;
    spend(run, 1 + to->size / 4);
}

/* Return the set of all subsets of the faces that hold `apex`, or that lack it. */
static inline uint64_t *closure_of(Run *run, const Words *faces, uint64_t apex, int holds, int vertices)
{
    static const uint64_t upper[] = {0xAAAAAAAAAAAAAAAAu, 0xCCCCCCCCCCCCCCCCu, 0xF0F0F0F0F0F0F0F0u,
                                     0xFF00FF00FF00FF00u, 0xFFFF0000FFFF0000u, 0xFFFFFFFF00000000u};
    size_t words = ((size_t)1 << vertices >> 6) + (vertices < 6);
    uint64_t *set = allocate(run, words, 8);
    for (size_t i = 0; i < faces->size; i++)
        if (!!(faces->items[i] & apex) == holds)
            set[faces->items[i] >> 6] |= (uint64_t)1 << (faces->items[i] & 63);
    for (int j = 0; j < vertices; j++)
        for (size_t w = 0; w < words; w++)
            set[w] |= j < 6 ? (set[w] & upper[j]) >> (1 << j) : set[w | (size_t)1 << (j - 6)];
    spend(run, 1 + words * (size_t)vertices / 8);
    return set;
}

/* List the faces outside the star of the busiest vertex by size, and return their set. */
static inline uint64_t *list_cells(Run *run, Words *faces, uint64_t used, Positions *cells)
{
    int vertices = count_bits(used), uses[MOST_VERTICES] = {0}, apex = 0;
    for (size_t i = 0; i < faces->size; i++) {
        uint64_t face = 0;
        for (uint64_t rest = faces->items[i]; rest; rest &= rest - 1) {
            int j = count_bits(used & ~rest & (rest - 1));
            face |= (uint64_t)1 << j;
            apex = ++uses[j] > uses[apex] ? j : apex;
        }
        faces->items[i] = face;
    }
    uint64_t *set = closure_of(run, faces, (uint64_t)1 << apex, 0, vertices);
    uint64_t *star = closure_of(run, faces, (uint64_t)1 << apex, 1, vertices);
    for (uint32_t w = 0; w << 6 < 1u << vertices; w++)
        for (uint64_t rest = set[w] &= ~star[w]; rest; rest &= rest - 1) {
            uint32_t face = w << 6 | (uint32_t)lowest_bit(rest);
            APPEND(run, cells[count_bits(face)], face);
        }
    release(run, star);
    return set;
}

static void find_homology(Run *run, void *context, size_t item)
{
    const Complexes *c = context;
    int64_t *found = c->ranks + item * (MOST_VERTICES + 1), wanted = c->wanted[item];
    uint64_t used = 0;
    for (size_t i = c->starts[item]; i < c->starts[item + 1]; i++)
        used |= (uint64_t)c->faces[2 * i + 1];
    if (count_bits(used) > MOST_VERTICES) {
        found[0] = -1;
        return;
    }
    Words faces = {NULL, 0, 0};
    for (size_t i = c->starts[item]; i < c->starts[item + 1]; i++)
        APPEND(run, faces, (uint64_t)c->faces[2 * i + 1]);
    Positions cells[MOST_VERTICES + 1] = {{NULL, 0, 0}};
    uint64_t *set = list_cells(run, &faces, used, cells);
    size_t *pivots = allocate(run, (size_t)1 << count_bits(used), sizeof *pivots);
    Numbers kept = {NULL, 0, 0}, row = kept, next = kept; /* A kept row follows its length. */
    for (int size = MOST_VERTICES; size >= 0; size--) {
        found[size] += (int64_t)cells[size].size;
        for (size_t i = 0; size && wanted >> (size - 1) & 3 && i < cells[size].size; i++) {
            uint32_t face = cells[size].items[i];
            if (pivots[face]) /* It leads a boundary, so its own depends on earlier ones. */
                continue;
            row.size = 0;
            for (int64_t rest = face, sign = 1; rest; rest &= rest - 1, sign = -sign) {
                int64_t side = face ^ (rest & -rest);
                if (set[side >> 6] >> (side & 63) & 1) {
                    APPEND(run, row, side);
                    APPEND(run, row, sign);
                }
            }
            for (spend(run, 4); row.size && pivots[row.items[0]];) {
                const int64_t *other = kept.items + pivots[row.items[0]];
                cancel(run, &next, &row, other, (size_t)other[-1], c->characteristic);
                Numbers old = row;
                row = next, next = old;
            }
            if (row.size) {
                APPEND(run, kept, (int64_t)row.size);
                pivots[row.items[0]] = kept.size, found[size]--, found[size - 1]--;
                EXTEND(run, kept, row.items, row.size);
            }
        }
        release(run, cells[size].items);
    }
    void *held[] = {faces.items, set, pivots, kept.items, row.items, next.items};
    for (size_t i = 0; i < sizeof held / sizeof *held; i++)
        release(run, held[i]);
}

/* Option: the characteristic. Inputs: the complexes, and a row with the bit set of the sizes wanted of
 * each. Output: for each the ranks by size, right where wanted; the first is -1 if it is too wide. */
static void homology(Run *run, Call *call)
{
    const Table *faces = &call->inputs[1];
    size_t count = (size_t)call->inputs[2].width, at = 0;
    require(run, faces->width == 2 && call->inputs[2].height == 1 && option(call, 0) >= 0);
    Complexes c = {widened(run, faces), widened(run, &call->inputs[2]), allocate(run, count + 1, sizeof(size_t)),
                   option(call, 0), allocate(run, count + 1, 8 * (MOST_VERTICES + 1))};
    for (size_t i = 0; i < count; c.starts[++i] = at)
        while (at < faces->height && c.faces[2 * at] == (int64_t)i)
            at++;
    require(run, at == faces->height);
    share(run, count, find_homology, &c);
    output_rows(call, c.ranks, count, MOST_VERTICES + 1);
}
