/* The Python face of the kernel, in the stable ABI. Only calls.py uses it. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "platform.h"
#include "run.h"
#include "team.h"
#include "tables.h"

typedef struct {
    PyObject *tick;
    PyThreadState *thread; /* Set while the GIL is released. */
} Host;

static int call_python(Team *team)
{
    Host *host = team->host;
    PyEval_RestoreThread(host->thread);
    PyObject *result = PyErr_CheckSignals() ? NULL : PyObject_CallFunction(
        host->tick, "sLL", team->stage, (long long)team->done, (long long)(team->done + team->waiting));
    Py_XDECREF(result);
    host->thread = PyEval_SaveThread();
    return result != NULL;
}

static int read_table(PyObject *item, Table *table)
{
    PyObject *data;
    Py_ssize_t height;
    if (!PyArg_Parse(item, "(Snii)", &data, &height, &table->width, &table->size))
        return 0;
    table->entries = PyBytes_AsString(data);
    table->height = (size_t)height, table->stride = table->width;
    if (height >= 0 && table->width >= 0 && table->width < INT_MAX / 64
        && (double)height * table->width * table->size == (double)PyBytes_Size(data))
        return 1;
    PyErr_SetString(PyExc_ValueError, "rows differ in length");
    return 0;
}

static PyObject *write_table(const Table *table)
{
    int size = narrowest(table);
    Py_ssize_t height = (Py_ssize_t)table->height;
    PyObject *data = PyBytes_FromStringAndSize(NULL, height * table->width * size);
    if (!data)
        return NULL;
    pack(table, PyBytes_AsString(data), size);
    return Py_BuildValue("(Nnii)", data, height, table->width, size);
}

static PyObject *write_outputs(const Call *call)
{
    PyObject *list = PyList_New(call->output_count);
    for (int k = 0; list && k < call->output_count; k++) {
        PyObject *item = write_table(&call->outputs[k]);
        if (!item || PyList_SetItem(list, k, item))
            Py_CLEAR(list);
    }
    return list;
}

static PyObject *run_algorithm(PyObject *module, PyObject *arguments)
{
    const char *name;
    PyObject *tables, *result = NULL;
    Host host;
    Team team = {.poll = call_python, .host = &host};
    Call call = {.input_count = 0};
    (void)module;
    if (!PyArg_ParseTuple(arguments, "sO!iO", &name, &PyTuple_Type, &tables, &team.size, &host.tick))
        return NULL;
    for (int k = 0; k < PyTuple_Size(tables) && k < MOST_TABLES; k++)
        if (!read_table(PyTuple_GetItem(tables, k), &call.inputs[call.input_count++]))
            return NULL;
    const Algorithm *algorithm = find_algorithm(name, &call);
    int outcome = BAD_REQUEST;
    if (algorithm && team.size > 0) {
        host.thread = PyEval_SaveThread();
        outcome = solve(&team, algorithm, &call);
        PyEval_RestoreThread(host.thread);
    }
    if (outcome == FINISHED)
        result = write_outputs(&call);
    else if (outcome == TOO_WIDE)
        result = Py_NewRef(Py_None);
    else if (outcome == NO_MEMORY)
        PyErr_NoMemory();
    else if (outcome == BAD_REQUEST)
        PyErr_Format(PyExc_ValueError, "the arguments do not fit the algorithm %s", name);
    disband(&team);
    return result;
}

static PyMethodDef functions[] = {
    {"run", run_algorithm, METH_VARARGS, "Run an algorithm; None means that 64 bits are too few."},
    {NULL, NULL, 0, NULL},
};

/* The kernel has no global state, so it needs no global lock. */
static PyModuleDef_Slot slots[] = {
#ifdef Py_GIL_DISABLED
    {Py_mod_gil, Py_MOD_GIL_NOT_USED},
#endif
    {0, NULL},
};

static struct PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, .m_name = "_kernel", .m_size = 0, .m_methods = functions, .m_slots = slots,
};

PyMODINIT_FUNC PyInit__kernel(void) { return PyModuleDef_Init(&definition); }
