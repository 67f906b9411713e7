"""The processors and the memory that this process may use, in a container too."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from math import ceil, inf

_MEMBERSHIPS, _HIERARCHY = "/proc/self/cgroup", "/sys/fs/cgroup"


def _words(*path: str) -> list[str]:
    try:
        with open(os.path.join(*path), encoding="ascii", errors="replace") as file:
            return file.read().split()
    except OSError:
        return []


def _control_groups(controller: str) -> Iterator[str]:
    """Yield the folders of Linux's control groups whose limits bind this process."""
    for membership in _words(_MEMBERSHIPS):
        controllers, _, path = membership.partition(":")[2].partition(":")
        if not controllers or controller in controllers.split(","):  # Version 2 names none.
            parts = path.strip("/").split("/")
            for depth in range(len(parts) + 1):
                yield os.path.join(_HIERARCHY, controllers and controller, *parts[:depth])


@cache
def _processor_quota() -> float:
    """Return how many seconds of processor time the process gets in a second."""
    quotas = [inf]
    for folder in _control_groups("cpu"):
        words = _words(folder, "cpu.max") or (
            _words(folder, "cpu.cfs_quota_us") + _words(folder, "cpu.cfs_period_us")
        )
        if len(words) == 2 and all(word.isdecimal() and int(word) for word in words):
            quotas.append(int(words[0]) / int(words[1]))
    return min(quotas)


def processors() -> int:
    """Return how many threads can run at once."""
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    return ceil(min(cores, _processor_quota()))


def memory() -> float:
    """Return the bytes that the process cannot exceed, or ``inf`` if that is unknown."""
    limits = [inf]
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    if sys.platform == "linux":
        import resource

        limits += [resource.getrlimit(k)[0] for k in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    for folder in _control_groups("memory"):
        words = _words(folder, "memory.max") + _words(folder, "memory.limit_in_bytes")
        limits += [int(word) for word in words if word.isdecimal()]
    return min(limit for limit in limits if limit > 0)
