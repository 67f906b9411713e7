"""Builds the kernel, if a compiler is there. All other settings are in pyproject.toml."""

import os
import sysconfig
from glob import glob

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext


class Build(build_ext):
    def build_extension(self, extension):
        is_microsoft = self.compiler.compiler_type == "msvc"
        extension.extra_compile_args = (
            ["/std:c11", "/O2", "/utf-8"] if is_microsoft else ["-O3", "-g0", "-Wno-psabi"]
        )
        extension.libraries = [] if is_microsoft else ["m"]
        super().build_extension(extension)


# Free-threaded Python has no stable ABI.
has_stable_abi = not sysconfig.get_config_var("Py_GIL_DISABLED")
kernel = Extension(
    "sympy_monoids.core._kernel",
    sources=sorted(glob("sympy_monoids/core/kernel/*.c")),
    depends=sorted(glob("sympy_monoids/core/kernel/*.h")),
    py_limited_api=has_stable_abi,
    define_macros=[("Py_LIMITED_API", "0x030A0000")] if has_stable_abi else [],
    optional=True,
)
is_pure = os.environ.get("SYMPY_MONOIDS_NO_C", "") not in ("", "0")
setup(
    ext_modules=[] if is_pure else [kernel],
    cmdclass={"build_ext": Build},
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if has_stable_abi and not is_pure else {},
)
