/* What goes into the kernel and comes out of it: tables of integers. */

#define MOST_TABLES 10

/* Row i starts at entry i * stride. An entry has `size` bytes. */
typedef struct {
    const void *entries;
    size_t height;
    int width, stride, size;
} Table;

/* The first input is one row of `options`. The memory of the outputs belongs to the run. */
typedef struct {
    Table inputs[MOST_TABLES], outputs[MOST_TABLES];
    int input_count, output_count;
} Call;

typedef void (*Solver)(Run *run, Call *call);

/* An algorithm has solvers for ever wider integers; one that overflows hands on to the next. */
typedef struct {
    const char *name, *stage;
    int inputs, options;
    Solver solvers[5];
} Algorithm;

extern const Algorithm *const portable_algorithms, *const avx2_algorithms;

static inline int64_t entry_of(const Table *table, size_t i, int j)
{
    size_t at = i * (size_t)table->stride + (size_t)j;
    switch (table->size) {
    case 1: return ((const int8_t *)table->entries)[at];
    case 2: return ((const int16_t *)table->entries)[at];
    case 4: return ((const int32_t *)table->entries)[at];
    default: return ((const int64_t *)table->entries)[at];
    }
}

/* Return a hash of whole words. */
static inline uint64_t hash_of(const void *row, size_t bytes)
{
    uint64_t hash = 0, word;
    for (size_t at = 0; at < bytes; at += 8) {
        memcpy(&word, (const char *)row + at, 8);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15u;
        hash ^= hash >> 29;
    }
    return hash;
}

static inline int64_t option(const Call *call, int k) { return entry_of(call->inputs, 0, k); }

/* Return a copy with 64-bit entries. */
static NOINLINE int64_t *widened(Run *run, const Table *table)
{
    int64_t *copy = allocate(run, table->height * (size_t)table->width + 1, 8), *to = copy;
    for (size_t i = 0; i < table->height; i++)
        for (int j = 0; j < table->width; j++)
            if ((*to++ = entry_of(table, i, j)) == INT64_MIN)
                stop(run, TOO_WIDE);
    return copy;
}

static inline void output(Call *call, const void *entries, size_t height, int width, int stride,
                          size_t size)
{
    call->outputs[call->output_count++] = (Table){entries, height, width, stride, (int)size};
}

static inline void output_rows(Call *call, const int64_t *entries, size_t height, int width)
{
    output(call, entries, height, width, width, 8);
}

/* Return the fewest bytes that hold every entry. */
static inline int narrowest(const Table *table)
{
    uint64_t sizes = 0;
    for (size_t i = 0; table->size > 1 && i < table->height; i++)
        for (int j = 0; j < table->width; j++) {
            int64_t value = entry_of(table, i, j);
            sizes |= (uint64_t)(value < 0 ? ~value : value);
        }
    return sizes >> 31 ? 8 : sizes >> 15 ? 4 : sizes >> 7 ? 2 : 1;
}

/* Write the rows one after another, with entries of `size` bytes. */
static inline void pack(const Table *table, void *to, int size)
{
    size_t width = (size_t)table->width, own = (size_t)table->size;
    for (size_t i = 0; width && i < table->height; i++) {
        if (size == table->size) {
            const char *row = (const char *)table->entries + i * (size_t)table->stride * own;
            memcpy((char *)to + i * width * own, row, width * own);
            continue;
        }
        for (size_t j = 0, at = i * width; j < width; j++, at++) {
            int64_t value = entry_of(table, i, (int)j);
            if (size == 1)
                ((int8_t *)to)[at] = (int8_t)value;
            else if (size == 2)
                ((int16_t *)to)[at] = (int16_t)value;
            else
                ((int32_t *)to)[at] = (int32_t)value;
        }
    }
}

static inline const Algorithm *find_algorithm(const char *name, const Call *call)
{
    const Algorithm *found = HAS_AVX2 ? avx2_algorithms : portable_algorithms;
    while (found->name && strcmp(found->name, name))
        found++;
    int fits = found->name && call->input_count == found->inputs + 1 && call->inputs[0].height == 1;
    return fits && call->inputs[0].width == found->options ? found : NULL;
}

typedef struct {
    Run run;
    Solver solver;
    Call *call;
} Start;

static inline void begin(Run *run) { ((Start *)run)->solver(run, ((Start *)run)->call); }

/* Run an algorithm and return the outcome. The caller reads the outputs, then calls `disband`. */
static inline int solve(Team *team, const Algorithm *algorithm, Call *call)
{
    const Team fresh = *team;
    for (const Solver *solver = algorithm->solvers;; disband(team), *team = fresh) {
        Start start = {.run = {.team = team}, .solver = *solver++, .call = call};
        team->stage = algorithm->stage, call->output_count = 0;
        attempt(&start.run, begin);
        if (team->outcome != TOO_WIDE || !*solver)
            return team->outcome;
    }
}
