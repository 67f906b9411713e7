/* The Python face of the kernel: arguments in, the narrowest integers that fit, rows out.
 *
 * Only engines.py calls it. A result of None means that 64 bits were too few.
 */

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "run.h"
#include "index.h"

enum { RULES, VECTORS, NEEDED, LIFT };
enum { IRREDUCIBLE, VANISHED, SHARED };
#define INPUT UINT32_MAX
/* A longer chain of steps is left to Python, which finds its cycles. */
#define LONGEST_REWRITING (1 << 20)

/* A matrix, row after row. A row that was None is zeros. */
typedef struct {
    int64_t *entries;
    char *is_none;
    size_t height;
    int width;
} Table;

typedef struct {
    int mode, count, symmetric;
    int64_t modulus, cap;
    Table rows, order, weights, graded;
} Request;

/* The memory belongs to the run. `is_none` is empty if no row is None. */
typedef struct {
    const void *rows;
    size_t height;
    int stride, entry_size;
    ARRAY(char) is_none;
    ARRAY(uint32_t) needed;
} Answer;

#if defined(__x86_64__)
#define VECTORISED __attribute__((flatten, target("avx2,bmi,bmi2")))
#define HAS_VECTORS (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
#else
#define VECTORISED
#define HAS_VECTORS 0
#endif

#define JOIN_(a, b) a##b
#define JOIN(a, b) JOIN_(a, b)
#define BITS 16
#include "width.h"
#define BITS 32
#include "width.h"
#define BITS 64
#include "width.h"

typedef void (*Solver)(Run *, const Request *, Answer *);
static const Solver solvers[2][3] = {
    {portable16, portable32, portable64},
    {vectorised16, vectorised32, vectorised64},
};

/* The readers return 0 with a Python error set; OverflowError means too wide. */
static int read_integer(PyObject *number, int64_t *value)
{
    *value = PyLong_AsLongLong(number);
    return *value != -1 || !PyErr_Occurred();
}

static int read_row(PyObject *row, Table *table, size_t i)
{
    if (row == Py_None && table->entries)
        return table->is_none[i] = 1;
    PyObject *items = PySequence_Fast(row, "a row must be a sequence");
    if (!items)
        return 0;
    Py_ssize_t width = PySequence_Fast_GET_SIZE(items);
    if (!table->entries && width < INT_MAX / 8) {
        table->width = (int)width;
        table->entries = calloc(table->height, (width + 1) * sizeof(int64_t));
        table->is_none = calloc(table->height, 1);
    }
    int ok = table->entries && table->is_none;
    if (!ok)
        PyErr_NoMemory();
    else if (!(ok = width == table->width))
        PyErr_SetString(PyExc_ValueError, "rows differ in length");
    for (Py_ssize_t j = 0; ok && j < width; j++)
        ok = read_integer(PySequence_Fast_GET_ITEM(items, j), &table->entries[i * width + j]);
    Py_DECREF(items);
    return ok;
}

static int read_table(PyObject *rows, Table *table)
{
    PyObject *items = PySequence_Fast(rows, "rows must be a sequence");
    int ok = items != NULL;
    table->height = ok ? PySequence_Fast_GET_SIZE(items) : 0;
    for (size_t i = 0; ok && i < table->height; i++)
        ok = read_row(PySequence_Fast_GET_ITEM(items, i), table, i);
    Py_XDECREF(items);
    return ok;
}

static int read_vector(PyObject *row, Table *table)
{
    table->height = 1;
    return read_row(row, table, 0);
}

static PyObject *write_row(const Answer *answer, size_t i, int width)
{
    if (answer->is_none.size && answer->is_none.items[i])
        Py_RETURN_NONE;
    PyObject *row = PyTuple_New(width);
    for (int j = 0; row && j < width; j++) {
        size_t at = i * answer->stride + j;
        PyObject *entry = PyLong_FromLongLong(
            answer->entry_size == 2   ? ((const int16_t *)answer->rows)[at]
            : answer->entry_size == 4 ? ((const int32_t *)answer->rows)[at]
                                      : ((const int64_t *)answer->rows)[at]);
        if (entry)
            PyTuple_SET_ITEM(row, j, entry);
        else
            Py_CLEAR(row);
    }
    return row;
}

static PyObject *write_answer(const Request *request, const Answer *answer)
{
    size_t size = request->mode == NEEDED ? answer->needed.size : answer->height;
    PyObject *list = PyList_New(size);
    for (size_t i = 0; list && i < size; i++) {
        PyObject *item = request->mode == NEEDED ? PyLong_FromSize_t(answer->needed.items[i])
                                                 : write_row(answer, i, request->rows.width);
        if (item)
            PyList_SET_ITEM(list, i, item);
        else
            Py_CLEAR(list);
    }
    return list;
}

static __attribute__((noinline)) int
attempt(Solver solver, Run *run, const Request *request, Answer *answer)
{
    switch (setjmp(run->exit)) {
    case FINISHED:
        solver(run, request, answer);
        return FINISHED;
    case TOO_WIDE:
        return TOO_WIDE;
    case NO_MEMORY:
        return NO_MEMORY;
    default:
        return INTERRUPTED;
    }
}

static int is_consistent(const Request *request)
{
    int width = request->rows.width, count = request->count;
    int ok = count >= 0 && count + (request->mode == LIFT || request->modulus) <= width;
    if (request->mode != LIFT)
        ok &= request->order.width <= width && request->weights.width == count;
    for (int k = 0; k < request->graded.width; k++)
        ok &= request->graded.entries[k] >= 0 && request->graded.entries[k] < count;
    return ok;
}

static PyObject *solve(const Request *request, PyObject *tick)
{
    if (!request->rows.height)
        return PyList_New(0);
    if (!is_consistent(request))
        return PyErr_Format(PyExc_ValueError, "the arguments do not fit the rows");
    for (int width = 0; width < 3; width++) {
        Run run = {.tick = tick, .stage = request->mode == LIFT ? "completion" : "Gröbner basis"};
        Answer answer = {0};
        run.thread = PyEval_SaveThread();
        int outcome = attempt(solvers[HAS_VECTORS][width], &run, request, &answer);
        PyEval_RestoreThread(run.thread);
        PyObject *result = outcome == FINISHED ? write_answer(request, &answer) : NULL;
        while (run.allocations)
            release(&run, run.allocations + 1);
        if (outcome != TOO_WIDE)
            return outcome == NO_MEMORY ? PyErr_NoMemory() : result;
    }
    Py_RETURN_NONE;
}

/* Solve a request if it could be read, and free it. */
static PyObject *finish(Request *request, int is_read, PyObject *tick)
{
    PyObject *result = NULL;
    if (is_read) {
        result = solve(request, tick);
    } else if (PyErr_ExceptionMatches(PyExc_OverflowError)) {
        PyErr_Clear();
        result = Py_NewRef(Py_None);
    }
    Table *tables[] = {&request->rows, &request->order, &request->weights, &request->graded};
    for (int k = 0; k < 4; k++) {
        free(tables[k]->entries);
        free(tables[k]->is_none);
    }
    return result;
}

static PyObject *buchberger(PyObject *module, PyObject *arguments)
{
    Request request = {0};
    PyObject *rows, *order, *weights, *graded, *modulus, *tick;
    if (!PyArg_ParseTuple(arguments, "iOiOOOOO", &request.mode, &rows, &request.count, &order,
                          &weights, &graded, &modulus, &tick))
        return NULL;
    int is_read = read_table(rows, &request.rows) && read_table(order, &request.order)
                  && read_vector(weights, &request.weights) && read_vector(graded, &request.graded)
                  && read_integer(modulus, &request.modulus);
    return finish(&request, is_read, tick);
}

static PyObject *lift_column(PyObject *module, PyObject *arguments)
{
    Request request = {.mode = LIFT, .cap = -1};
    PyObject *rows, *cap, *tick;
    if (!PyArg_ParseTuple(arguments, "OipOO", &rows, &request.count, &request.symmetric, &cap, &tick))
        return NULL;
    int is_read = read_table(rows, &request.rows)
                  && (cap == Py_None || read_integer(cap, &request.cap));
    return finish(&request, is_read, tick);
}

static PyMethodDef functions[] = {
    {"buchberger", buchberger, METH_VARARGS, "Complete binomials to a Gröbner basis."},
    {"lift_column", lift_column, METH_VARARGS, "Lift minimal vectors by one column."},
    {0},
};

static struct PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, .m_name = "_kernel", .m_size = 0, .m_methods = functions,
};

PyMODINIT_FUNC PyInit__kernel(void) { return PyModuleDef_Init(&definition); }
