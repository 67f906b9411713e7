/* The Python face of the C extension. Only calls.py and packed.py use it.
 *
 * A table crosses as a tuple: its bytes, its height, its width, and the size of an entry.
 */

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "dispatch.h"

/* Wider tables could overflow an `int` once their rows are padded. */
#define WIDEST_TABLE (INT_MAX / 64)

/* What thread 0 needs to call Python. */
typedef struct {
    PyObject *tick;
    PyThreadState *thread; /* Set while the interpreter is free for others. */
} Host;

/* See to signals, and call `tick` with the work since the last call. If that raises, the exception
 * is left set. */
static bool call_python(Team *team, int64_t work)
{
    Host *host = team->host;
    PyEval_RestoreThread(host->thread);
    PyObject *result = NULL;
    if (PyErr_CheckSignals() == 0) {
        Py_ssize_t done = (Py_ssize_t)team->done;
        Py_ssize_t total = done + (Py_ssize_t)team->waiting;
        result =
            PyObject_CallFunction(host->tick, "snnL", team->stage, done, total, (long long)work);
    }
    bool may_go_on = result != NULL;
    Py_XDECREF(result);
    host->thread = PyEval_SaveThread();
    return may_go_on;
}

/* The table borrows the bytes of the tuple. */
static bool read_table(PyObject *item, Table *table)
{
    PyObject *data;
    Py_ssize_t height;
    if (!PyArg_Parse(item, "(Snii)", &data, &height, &table->width, &table->size))
        return false;
    table->entries = PyBytes_AsString(data);
    table->height = (size_t)height;
    table->stride = table->width;
    bool has_shape = height >= 0 && table->width >= 0 && table->width < WIDEST_TABLE;
    bool has_size = table->size == 1 || table->size == 2 || table->size == 4
                    || (table->size > 0 && table->size % 8 == 0);
    if (has_shape && has_size
        && (double)height * table->width * table->size == (double)PyBytes_Size(data))
        return true;
    PyErr_SetString(PyExc_ValueError, "the bytes of a table do not fit its shape");
    return false;
}

static PyObject *write_table(const Table *table, Kind kind)
{
    int size = kind == TABLE ? table_narrowest_size(table) : table->size;
    Py_ssize_t height = (Py_ssize_t)table->height;
    PyObject *data = PyBytes_FromStringAndSize(NULL, height * table->width * size);
    if (!data)
        return NULL;
    table_pack(table, PyBytes_AsString(data), size);
    return Py_BuildValue("(Nnii)", data, height, table->width, size);
}

static int count_fields(const Field *fields)
{
    int count = 0;
    while (fields[count].name)
        count++;
    return count;
}

static bool read_arguments(PyObject *tables, Call *call)
{
    int count = count_fields(call->algorithm->arguments());
    if (PyTuple_Size(tables) != count) {
        PyErr_Format(PyExc_TypeError, "%s takes %d arguments", call->algorithm->name, count);
        return false;
    }
    for (int k = 0; k < count; k++)
        if (!read_table(PyTuple_GetItem(tables, k), &call->arguments[k]))
            return false;
    return true;
}

static PyObject *write_results(const Call *call)
{
    const Field *fields = call->algorithm->results();
    PyObject *list = PyList_New(count_fields(fields));
    for (int k = 0; list && fields[k].name; k++) {
        PyObject *item = write_table(&call->results[k], fields[k].kind);
        if (!item || PyList_SetItem(list, k, item) < 0)
            Py_CLEAR(list);
    }
    return list;
}

/* Return what `run` does, or NULL with an exception set. */
static PyObject *answer(const Call *call, Outcome outcome)
{
    switch (outcome) {
    case FINISHED:
        return Py_BuildValue("(iiN)", (int)outcome, call->bits, write_results(call));
    case OVERFLOWED:
    case TOO_LARGE:
        return Py_BuildValue("(ii[])", (int)outcome, call->bits);
    case NO_MEMORY:
        return PyErr_NoMemory();
    case BAD_REQUEST:
        return PyErr_Format(PyExc_ValueError, "the arguments do not fit the algorithm %s",
                            call->algorithm->name);
    default: /* `call_python` has left its exception. */
        return NULL;
    }
}

static const Algorithm *named_algorithm(const char *name)
{
    const Algorithm *algorithm = find_algorithm(name);
    if (!algorithm)
        PyErr_Format(PyExc_TypeError, "the C extension has no algorithm %s; compile it again",
                     name);
    return algorithm;
}

static PyObject *python_run(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *name;
    PyObject *tables;
    Host host;
    Team team = {.poll = call_python, .host = &host};
    if (!PyArg_ParseTuple(arguments, "sO!iO", &name, &PyTuple_Type, &tables, &team.threads,
                          &host.tick))
        return NULL;
    Call call = {.algorithm = named_algorithm(name)};
    if (!call.algorithm || !read_arguments(tables, &call))
        return NULL;
    if (team.threads < 1)
        return answer(&call, BAD_REQUEST);
    host.thread = PyEval_SaveThread();
    Outcome outcome = run_call(&team, &call);
    PyEval_RestoreThread(host.thread);
    PyObject *result = answer(&call, outcome);
    team_clear(&team);
    return result;
}

static PyObject *write_fields(const Field *fields)
{
    PyObject *list = PyList_New(count_fields(fields));
    for (int k = 0; list && fields[k].name; k++) {
        PyObject *item = Py_BuildValue("(si)", fields[k].name, (int)fields[k].kind);
        if (!item || PyList_SetItem(list, k, item) < 0)
            Py_CLEAR(list);
    }
    return list;
}

static PyObject *python_signature(PyObject *module, PyObject *arguments)
{
    (void)module;
    const char *name;
    if (!PyArg_ParseTuple(arguments, "s", &name))
        return NULL;
    const Algorithm *algorithm = named_algorithm(name);
    if (!algorithm)
        return NULL;
    return Py_BuildValue("(NN)", write_fields(algorithm->arguments()),
                         write_fields(algorithm->results()));
}

/* The stable ABI makes a long integer only from text. `digits` has room for it in base 16. */
static PyObject *write_long_entry(const uint8_t *bytes, size_t size, char *digits)
{
    const uint8_t filler = bytes[size - 1] >> 7 ? 0xFF : 0;
    while (size > 1 && bytes[size - 1] == filler && !((bytes[size - 2] ^ filler) >> 7))
        size--;
    if (size <= 8) {
        uint64_t word = filler ? UINT64_MAX : 0;
        while (size)
            word = word << 8 | bytes[--size];
        return PyLong_FromLongLong((int64_t)word);
    }
    digits[0] = filler ? '-' : '+';
    unsigned carry = filler != 0; /* The absolute value of a negative one is its complement. */
    for (size_t k = 0; k < size; k++) {
        carry += bytes[k] ^ filler;
        digits[2 * (size - k)] = "0123456789abcdef"[carry & 15];
        digits[2 * (size - k) - 1] = "0123456789abcdef"[carry >> 4 & 15];
        carry >>= 8;
    }
    digits[2 * size + 1] = '\0';
    return PyLong_FromString(digits, NULL, 16);
}

static PyObject *write_entry(const Table *table, size_t i, int j, char *digits)
{
    if (table->size <= 8)
        return PyLong_FromLongLong(table_entry(table, i, j));
    size_t size = (size_t)table->size;
    const uint8_t *bytes = table->entries;
    return write_long_entry(bytes + (i * table->width + j) * size, size, digits);
}

/* A tuple of numbers is part of no cycle, so the garbage collector need not know it. */
static PyObject *write_row(const Table *table, size_t i, char *digits)
{
    PyObject *row = PyTuple_New(table->width);
    for (int j = 0; row && j < table->width; j++) {
        PyObject *entry = write_entry(table, i, j, digits);
        if (!entry || PyTuple_SetItem(row, j, entry) < 0)
            Py_CLEAR(row);
    }
    if (row && table->width)
        PyObject_GC_UnTrack(row);
    return row;
}

static PyObject *python_rows(PyObject *module, PyObject *argument)
{
    (void)module;
    Table table;
    if (!read_table(argument, &table))
        return NULL;
    char *digits = PyMem_Malloc(2 * (size_t)table.size + 2);
    if (!digits)
        return PyErr_NoMemory();
    PyObject *list = PyList_New((Py_ssize_t)table.height);
    for (size_t i = 0; list && i < table.height; i++) {
        PyObject *row = write_row(&table, i, digits);
        if (!row || PyList_SetItem(list, (Py_ssize_t)i, row) < 0)
            Py_CLEAR(list);
    }
    PyMem_Free(digits);
    return list;
}

static PyMethodDef functions[] = {
    {"run", python_run, METH_VARARGS,
     "run(name, tables, threads, tick) -> (outcome, bits, tables)"},
    {"rows", python_rows, METH_O, "rows(table) -> list of tuples"},
    {"signature", python_signature, METH_VARARGS, "signature(name) -> (arguments, results)"},
    {NULL, NULL, 0, NULL},
};

/* The C extension has no global state, so it needs no global lock. */
static PyModuleDef_Slot slots[] = {
#ifdef Py_GIL_DISABLED
    {Py_mod_gil, Py_MOD_GIL_NOT_USED},
#endif
    {0, NULL},
};

static struct PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "_native",
    .m_methods = functions,
    .m_slots = slots,
};

PyMODINIT_FUNC PyInit__native(void)
{
    return PyModuleDef_Init(&definition);
}
