/* Normal forms and linear programs on 64-bit integers. Each function makes the same
 * choices as the Python function of its name, in linear/ or polyhedra/. */

static inline int64_t size_of(int64_t a) { return a < 0 ? -a : a; }

static inline int64_t floor_quotient(int64_t a, int64_t b) { return a / b - (a % b && (a < 0) != (b < 0)); }

static inline int64_t gcd(int64_t a, int64_t b)
{
    uint64_t x = (uint64_t)size_of(a), y = (uint64_t)size_of(b);
    if (!x || !y)
        return (int64_t)(x | y);
    int shift = lowest_bit(x | y);
    for (x >>= lowest_bit(x); y;) {
        y >>= lowest_bit(y);
        uint64_t least = x < y ? x : y;
        y = x + y - 2 * least, x = least;
    }
    return (int64_t)(x << shift);
}

static inline void make_primitive(int64_t *row, int width)
{
    int64_t divisor = 0;
    for (int j = 0; j < width && divisor != 1; j++)
        if (row[j] && (!divisor || row[j] % divisor))
            divisor = gcd(divisor, row[j]);
    for (int j = 0; j < width && divisor > 1; j++)
        row[j] /= divisor;
}

/* Write a * u + b * v. */
static inline void combine(Run *run, int64_t *to, int64_t a, const int64_t *u, int64_t b,
                           const int64_t *v, int width)
{
    for (int j = 0; j < width; j++)
        to[j] = add_product(run, add_product(run, 0, a, u[j]), b, v[j]);
    spend(run, 1 + (size_t)width / 8);
}

static inline int64_t dot(Run *run, const int64_t *u, const int64_t *v, int width)
{
    int64_t total = 0;
    for (int j = 0; j < width; j++)
        total = add_product(run, total, u[j], v[j]);
    return total;
}

static inline int64_t residue(int64_t a, int64_t modulus) { return (a %= modulus) < 0 ? a + modulus : a; }

/* Exact division is a shift, and a product with an inverse modulo 2^64. */
typedef struct {
    int64_t value;
    uint64_t inverse;
    int shift;
} Divisor;

static inline Divisor as_divisor(int64_t value)
{
    int shift = lowest_bit((uint64_t)value);
    uint64_t odd = (uint64_t)value >> shift, inverse = odd;
    for (int k = 0; k < 5 && odd > 1; k++)
        inverse *= 2 - odd * inverse;
    return (Divisor){value, inverse, shift};
}

static inline uint64_t signed_high_product(int64_t a, int64_t b)
{
    return high_product((uint64_t)a, (uint64_t)b) - (a < 0 ? (uint64_t)b : 0) - (b < 0 ? (uint64_t)a : 0);
}

/* Floats show that the quotient fits, with their error counted in; its value is found exactly. */
static NOINLINE int64_t wide_quotient(Run *run, int64_t a, int64_t b, int64_t c, int64_t d, Divisor by)
{
    double x = (double)a * (double)b, y = (double)c * (double)d;
    double error = ((x < 0 ? -x : x) + (y < 0 ? -y : y)) * 1e-15;
    if (((x + y < 0 ? -x - y : x + y) + error) / (double)by.value > 4e18)
        stop(run, TOO_WIDE);
    uint64_t first = (uint64_t)a * (uint64_t)b, low = first + (uint64_t)c * (uint64_t)d;
    uint64_t high = signed_high_product(a, b) + signed_high_product(c, d) + (low < first);
    return (int64_t)((low >> by.shift | high << 1 << (63 - by.shift)) * by.inverse);
}

/* Return (a * b + c * d) / by, which is an integer. */
static inline int64_t exact_quotient(Run *run, int64_t a, int64_t b, int64_t c, int64_t d, Divisor by)
{
    int64_t total = 0;
    if (overflows(&total, a, b) || overflows(&total, c, d) || total == INT64_MIN)
        return wide_quotient(run, a, b, c, d, by);
    return (int64_t)((uint64_t)(total >> by.shift) * by.inverse);
}

typedef struct {
    int64_t *entries, denominator;
    int height, width;
} Tableau;

#define ROW(tableau, i) ((tableau)->entries + (size_t)(i) * (size_t)(tableau)->width)

static inline Tableau read_tableau(Run *run, const Table *table, int64_t denominator)
{
    require(run, table->height < INT_MAX && denominator > 0);
    return (Tableau){widened(run, table), denominator, (int)table->height, table->width};
}

static inline void pivot(Run *run, Tableau *tableau, int r, int c)
{
    int64_t *chosen = ROW(tableau, r);
    if (chosen[c] < 0)
        for (int j = 0; j < tableau->width; j++)
            chosen[j] = -chosen[j];
    const Divisor by = as_divisor(tableau->denominator);
    const int width = tableau->width;
    for (int i = 0; i < tableau->height; i++) {
        int64_t *row = ROW(tableau, i), p = chosen[c], k = -row[c];
        if (i != r && (k || p != by.value)) {
            for (int j = 0; j < width; j++)
                row[j] = exact_quotient(run, p, row[j], k, chosen[j], by);
            spend(run, 1 + (size_t)width / 8);
        }
    }
    tableau->denominator = chosen[c];
    spend(run, (size_t)tableau->height);
}

static inline void output_number(Run *run, Call *call, int64_t number)
{
    int64_t *copy = allocate(run, 1, sizeof number);
    *copy = number;
    output_rows(call, copy, 1, 1);
}

/* Inputs: vectors and forms. Output: the values of the forms, with a row for each vector. */
static void products(Run *run, Call *call)
{
    Tableau vectors = read_tableau(run, &call->inputs[1], 1), forms = read_tableau(run, &call->inputs[2], 1);
    require(run, vectors.width == forms.width);
    int64_t *values = allocate(run, (size_t)vectors.height, (size_t)forms.height * sizeof *values), *to = values;
    for (int i = 0; i < vectors.height; i++)
        for (int k = 0; k < forms.height; k++, spend(run, 1 + (size_t)forms.width / 8))
            *to++ = dot(run, ROW(&vectors, i), ROW(&forms, k), forms.width);
    output_rows(call, values, (size_t)vectors.height, forms.height);
}

/* Reduce a row by the pivots after its own. */
static inline void reduce_row(Run *run, int64_t *const *pivots, int column, int width)
{
    int64_t *row = pivots[column], times;
    for (int j = column + 1; j < width; j++)
        if (row[j] && pivots[j] && (times = floor_quotient(row[j], pivots[j][j])) != 0)
            combine(run, row + j, 1, row + j, -times, pivots[j] + j, width - j);
    spend(run, (size_t)width / 8);
}

/* Input: rows. Output: their Hermite normal form. */
static void hermite(Run *run, Call *call)
{
    Tableau rows = read_tableau(run, &call->inputs[1], 1);
    int width = rows.width;
    int64_t **pivots = allocate(run, (size_t)width, sizeof *pivots);
    for (int i = 0; i < rows.height; i++)
        for (int64_t *row = ROW(&rows, i), j = 0; j < width; j++) {
            int64_t old = pivots[j] ? pivots[j][j] : 0;
            while (row[j] && pivots[j]) { /* Euclid's algorithm on whole rows. */
                int64_t *other = pivots[j];
                combine(run, row + j, 1, row + j, -(row[j] / other[j]), other + j, width - (int)j);
                if (row[j])
                    pivots[j] = row, row = other;
            }
            if (row[j])
                pivots[j] = row;
            if (pivots[j] && pivots[j][j] < 0)
                combine(run, pivots[j], -1, pivots[j], 0, row, width);
            if (pivots[j] && pivots[j][j] != old)
                reduce_row(run, pivots, (int)j, width);
            if (pivots[j] == row)
                break;
        }
    Numbers result = {NULL, 0, 0};
    for (int j = width; j--;)
        if (pivots[j])
            reduce_row(run, pivots, j, width);
    for (int j = 0; j < width; j++)
        if (pivots[j])
            EXTEND(run, result, pivots[j], width);
    output_rows(call, result.items, width ? result.size / (size_t)width : 0, width);
}

/* Return the first column below `count` with the least entry that is not 0, or -1. */
static inline int least_column(const int64_t *row, int count)
{
    int best = -1;
    for (int j = 0; j < count; j++)
        if (row[j] && (best < 0 || size_of(row[j]) < size_of(row[best])))
            best = j;
    return best;
}

/* Option: `count`. Input: rows. Outputs: the tableau, its pivot columns, their minor. */
static void diagonal_form(Run *run, Call *call)
{
    Tableau state = read_tableau(run, &call->inputs[1], 1), *tableau = &state;
    int count = (int)option(call, 0), rank = 0;
    int64_t *columns = allocate(run, (size_t)tableau->height, sizeof *columns);
    require(run, count >= 0 && count <= tableau->width);
    for (int r = 0; r < tableau->height; r++)
        if ((columns[r] = least_column(ROW(tableau, r), count)) >= 0)
            pivot(run, tableau, r, (int)columns[r]);
    for (int r = 0; r < tableau->height; r++)
        if (columns[r] >= 0) {
            memmove(ROW(tableau, rank), ROW(tableau, r), (size_t)tableau->width * sizeof(int64_t));
            columns[rank++] = columns[r];
        }
    for (tableau->height = rank; tableau->denominator > 1;) {
        int64_t least = tableau->denominator;
        int best_row = -1, best_column = -1;
        for (int r = 0; r < rank; r++) {
            int c = least_column(ROW(tableau, r), count);
            if (size_of(ROW(tableau, r)[c]) < least)
                least = size_of(ROW(tableau, r)[c]), best_row = r, best_column = c;
        }
        if (best_row < 0)
            break;
        columns[best_row] = best_column;
        pivot(run, tableau, best_row, best_column);
    }
    output_rows(call, tableau->entries, (size_t)rank, tableau->width);
    output_rows(call, columns, 1, rank);
    output_number(run, call, tableau->denominator);
}

/* Options: the width and the denominator. Inputs: the rows with the costs last, and the basis.
 * Outputs: the same, the denominator, and whether there is a minimum. */
static void simplex(Run *run, Call *call)
{
    Tableau state = read_tableau(run, &call->inputs[1], option(call, 1)), *tableau = &state;
    int64_t *basis = widened(run, &call->inputs[2]);
    int width = (int)option(call, 0), height = tableau->height - 1, last = tableau->width - 1, leaving = 0;
    require(run, call->inputs[2].width == height && width >= 0 && width <= last);
    for (int stalled = 0; leaving >= 0;) {
        const int64_t *costs = ROW(tableau, height);
        int column = -1;
        for (int j = 0; j < width; j++)
            if (costs[j] < 0 && (column < 0 || (stalled <= tableau->height && costs[j] < costs[column])))
                column = j;
        if (column < 0)
            break;
        leaving = -1;
        for (int r = 0; r < height; r++) {
            const int64_t *row = ROW(tableau, r), *best = ROW(tableau, leaving < 0 ? r : leaving);
            if (row[column] <= 0)
                continue;
            int64_t gap = add_product(run, add_product(run, 0, row[last], best[column]), -best[last], row[column]);
            if (leaving < 0 || gap < 0 || (!gap && basis[r] < basis[leaving]))
                leaving = r;
        }
        if (leaving >= 0) {
            stalled = ROW(tableau, leaving)[last] ? 0 : stalled + 1;
            basis[leaving] = column;
            pivot(run, tableau, leaving, column);
        }
    }
    output_rows(call, tableau->entries, (size_t)tableau->height, tableau->width);
    output_rows(call, basis, 1, height);
    output_number(run, call, tableau->denominator);
    output_number(run, call, leaving >= 0);
}

/* Option: the denominator. Inputs: a tableau, its pivot columns, a grading. Outputs: the same,
 * with the slacks as a last row of the tableau, and the denominator. */
static void separate(Run *run, Call *call)
{
    Tableau state = read_tableau(run, &call->inputs[1], option(call, 0)), *tableau = &state;
    int64_t *pivots = widened(run, &call->inputs[2]), *grading = widened(run, &call->inputs[3]);
    int count = call->inputs[3].width, rank = tableau->height++, width = tableau->width;
    require(run, call->inputs[2].width == rank && count <= width);
    tableau->entries = enlarge(run, tableau->entries, (size_t)rank * width, (size_t)tableau->height * width, 8);
    int64_t *slack = ROW(tableau, rank), *relation = allocate(run, (size_t)count, sizeof *relation);
    for (int j = 0; j < count; j++)
        slack[j] = grading[j] ? 0 : -tableau->denominator;
    for (int r = 0; r < rank; r++) {
        require(run, pivots[r] >= 0 && pivots[r] < count);
        if (!grading[pivots[r]])
            combine(run, slack, 1, slack, 1, ROW(tableau, r), width);
    }
    for (int steps = 0;; steps++) {
        int column = -1, row = -1, is_bland = steps > 2 * count;
        for (int j = 0; j < count; j++)
            if (slack[j] < 0 && (column < 0 || (!is_bland && slack[j] < slack[column])))
                column = j;
        if (column < 0)
            break;
        for (int r = 0; r < rank; r++) {
            int64_t entry = ROW(tableau, r)[column], best = row < 0 ? 0 : ROW(tableau, row)[column];
            if (entry > 0 && (row < 0 || (is_bland || entry == best ? pivots[r] < pivots[row] : entry < best)))
                row = r;
        }
        spend(run, (size_t)count);
        if (row >= 0) {
            pivots[row] = column;
            pivot(run, tableau, row, column);
            continue;
        }
        memset(relation, 0, (size_t)count * sizeof *relation);
        relation[column] = tableau->denominator;
        for (int r = 0; r < rank; r++)
            if ((relation[pivots[r]] = -ROW(tableau, r)[column]) != 0 && !grading[pivots[r]])
                combine(run, slack, 1, slack, -1, ROW(tableau, r), width);
        for (int j = 0; j < count; j++)
            slack[j] = add_product(run, slack[j], relation[j] && !grading[j], tableau->denominator);
        make_primitive(relation, count);
        combine(run, grading, 1, grading, 1, relation, count);
        steps = -1;
    }
    output_rows(call, tableau->entries, (size_t)tableau->height, width);
    output_rows(call, pivots, 1, rank);
    output_rows(call, grading, 1, count);
    output_number(run, call, tableau->denominator);
}
