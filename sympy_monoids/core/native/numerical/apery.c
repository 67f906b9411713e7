#include "apery.h"

#include "../containers/array.h"
#include "../linear/arithmetic.h"

/* The least elements so far, of the classes modulo `modulus`. */
typedef struct {
    int64_t *least;
    int64_t modulus;
    int64_t unreached; /* Stands for a class without an element. */
} Residues;

/* Return the class with the least element, among every `step`-th from `first` on. */
static int64_t best_class(const Residues *table, int64_t first, int64_t step)
{
    int64_t best = first;
    for (int64_t r = first; r < table->modulus; r += step)
        best = table->least[r] < table->least[best] ? r : best;
    return best;
}

/* Add a generator once round a cycle of classes. From its best class, once is enough. */
static void go_round_cycle(Run *run, Residues table, int64_t generator, int64_t start,
                           int64_t length)
{
    int64_t step = generator % table.modulus;
    int64_t r = start;
    int64_t value = table.least[r];
    if (value == table.unreached)
        return;
    for (int64_t k = 1; k < length; k++) {
        r += step - (r + step >= table.modulus ? table.modulus : 0);
        value = table.least[r] < value + generator ? table.least[r] : value + generator;
        table.least[r] = value;
        spend(run, 1);
    }
}

static Residues start_residues(Run *run, int64_t modulus, int64_t largest_generator)
{
    if (modulus > INT_MAX)
        stop(run, TOO_LARGE);
    /* No least element has `modulus` summands. */
    Residues table = {.modulus = modulus,
                      .unreached = word_product(run, modulus, largest_generator)};
    /* If this fits, so does every sum that is formed. */
    word_sum(run, table.unreached, largest_generator);
    table.least = allocate(run, (size_t)modulus, sizeof *table.least);
    for (int64_t r = 1; r < modulus; r++)
        table.least[r] = table.unreached;
    return table;
}

void round_robin(Run *run, const RoundRobinArguments *given, RoundRobinResult *result)
{
    Integers generators = given->generators;
    int64_t modulus = given->modulus;
    require(run, modulus > 0 && generators.count > 0 && generators.entries[0] >= 0);
    Residues table = start_residues(run, modulus, generators.entries[generators.count - 1]);
    Numbers needed = {0};
    for (int k = 0; k < generators.count; k++) {
        int64_t generator = generators.entries[k];
        if (table.least[generator % modulus] <= generator)
            continue;
        APPEND(run, needed, generator);
        int64_t cycles = gcd(generator, modulus);
        for (int64_t first = 0; first < cycles; first++)
            go_round_cycle(run, table, generator, best_class(&table, first, cycles),
                           modulus / cycles);
    }
    result->table = (Integers){table.least, (int)modulus};
    result->needed = as_integers(run, needed);
}
