"""Builds the C extension, if a compiler is there. All other settings are in pyproject.toml."""

import os
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from glob import glob

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

NATIVE = "sympy_monoids/core/native"


def in_parallel(compile_sources):
    """Make a compiler's ``compile`` take several sources at once."""

    def compile_all(sources, **options):
        # avx2.c takes as long as all the others together, so it must start first.
        ordered = sorted(sources, key=lambda source: not source.endswith("avx2.c"))
        with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
            objects = pool.map(lambda source: compile_sources([source], **options), ordered)
            return [path for paths in objects for path in paths]

    return compile_all


class Build(build_ext):
    def build_extension(self, extension):
        if self.compiler.compiler_type == "msvc":
            extension.extra_compile_args = ["/std:c11", "/O2", "/utf-8"]
        else:
            # Hidden, so that names such as `walk` cannot meet those of another library.
            extension.extra_compile_args = ["-O3", "-g0", "-Wno-psabi", "-fvisibility=hidden"]
            # Fused operations round differently, and a seeded walk would leave its Python fallback.
            extension.extra_compile_args.append("-ffp-contract=off")
            extension.libraries = ["m"]
            self.compiler.compile = in_parallel(self.compiler.compile)
        super().build_extension(extension)


# Free-threaded Python has no stable ABI.
has_stable_abi = not sysconfig.get_config_var("Py_GIL_DISABLED")
is_pure = os.environ.get("SYMPY_MONOIDS_NO_C", "") not in ("", "0")
extension = Extension(
    "sympy_monoids.core._native",
    sources=sorted(glob(f"{NATIVE}/**/*.c", recursive=True)),
    depends=sorted(glob(f"{NATIVE}/**/*.h", recursive=True)),
    py_limited_api=has_stable_abi,
    define_macros=[("Py_LIMITED_API", "0x030A0000")] if has_stable_abi else [],
    optional=True,
)
setup(
    ext_modules=[] if is_pure else [extension],
    cmdclass={"build_ext": Build},
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if has_stable_abi and not is_pure else {},
)
