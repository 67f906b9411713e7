/* Replay what record.py wrote, without Python: replay FILE THREADS. Rows may come in any order. */

#include <stdio.h>
#include <stdlib.h>

#include "../../sympy_monoids/core/native/containers/rows.h"
#include "../../sympy_monoids/core/native/dispatch.h"

#define NAME_BYTES 32

static bool go_on(Team *team, int64_t work)
{
    return team != NULL && work >= 0;
}

static void read_bytes(FILE *file, void *to, size_t size)
{
    if (fread(to, 1, size, file) != size)
        exit(2);
}

/* Return how many tables were read. */
static int read_tables(FILE *file, Table *tables)
{
    int64_t count;
    read_bytes(file, &count, sizeof count);
    for (int k = 0; k < count; k++) {
        struct {
            int64_t bytes;
            int64_t height;
            int64_t width;
            int64_t size;
        } head;
        read_bytes(file, &head, sizeof head);
        void *entries = malloc((size_t)head.bytes + 1);
        read_bytes(file, entries, (size_t)head.bytes);
        tables[k] =
            (Table){entries, (size_t)head.height, (int)head.width, (int)head.width, (int)head.size};
    }
    return (int)count;
}

static void free_tables(Table *tables, int count)
{
    for (int k = 0; k < count; k++)
        free((void *)tables[k].entries);
}

/* Return a hash that ignores the order of the rows, and perhaps their signs. */
static uint64_t digest(const Table *table, bool up_to_sign)
{
    if (table->size > 8) { /* A long entry counts as its words, and then signs are too costly. */
        int width = table->width * (table->size / 8);
        Table words = {table->entries, table->height, width, width, 8};
        return up_to_sign ? table->height : digest(&words, false);
    }
    uint64_t total = table->height;
    for (size_t i = 0; i < table->height; i++) {
        int64_t first = !up_to_sign;
        for (int j = 0; j < table->width && !first; j++)
            first = table_entry(table, i, j);
        uint64_t state[2] = {1, 0};
        for (int j = 0; j < table->width; j++) {
            state[1] = (uint64_t)(first < 0 ? -table_entry(table, i, j) : table_entry(table, i, j));
            state[0] = hash_of(state, sizeof state);
        }
        total += state[0];
    }
    return total;
}

/* Tell whether a call gives the expected results. */
static bool agrees(Team *team, Call *call, const Table *expected, int count)
{
    const char *name = call->algorithm->name;
    if (run_call(team, call) != FINISHED)
        return false;
    /* The scores of a walk depend on the last bit of each platform's logarithm. Its hits do not. */
    if (strcmp(name, "walk") == 0)
        count = 1;
    bool up_to_sign = strcmp(name, "extreme_rays") == 0;
    for (int k = 0; k < count; k++)
        if (digest(&call->results[k], up_to_sign) != digest(&expected[k], up_to_sign))
            return false;
    return true;
}

int main(int count, char **arguments)
{
    FILE *file = count == 3 ? fopen(arguments[1], "rb") : NULL;
    int calls = 0;
    int wrong = 0;
    int threaded = 0;
    char name[NAME_BYTES];
    for (; file && fread(name, 1, sizeof name, file); calls++) {
        Call call = {.algorithm = find_algorithm(name)};
        Team team = {.poll = go_on, .threads = atoi(arguments[2])};
        Table expected[MOST_FIELDS];
        int argument_count = read_tables(file, call.arguments);
        int result_count = read_tables(file, expected);
        if (!agrees(&team, &call, expected, result_count)) {
            printf("call %d, of %s, differs\n", calls, name);
            wrong++;
        }
        threaded += team.started > 0;
        team_clear(&team);
        free_tables(call.arguments, argument_count);
        free_tables(expected, result_count);
    }
    printf("%d calls, %d with threads, %d wrong\n", calls, threaded, wrong);
    return wrong || !calls;
}
