#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <zlib.h>

static PyObject *checksum(PyObject *module, PyObject *args)
{
    const Bytef *data;
    Py_ssize_t size;
    if (!PyArg_ParseTuple(args, "y#", &data, &size))
        return NULL;
    return PyLong_FromUnsignedLong(crc32_z(0, data, size));
}

static PyMethodDef methods[] = {{"crc32", checksum, METH_VARARGS, "The CRC-32 of some bytes."}, {NULL}};
static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_crc", NULL, 0, methods};

PyMODINIT_FUNC PyInit__crc(void)
{
    return PyModuleDef_Init(&definition);
}
