"""Timing, peak memory, and Markdown tables."""

import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from math import inf
from multiprocessing import get_context
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

from sympy_monoids import BudgetExceeded, budget, threads

#: Below this many seconds, a time is mostly noise, or the start of a process.
NOTICEABLE = 0.1


class Measured(NamedTuple):
    """The time is infinite for a run that was stopped."""

    seconds: float
    megabytes: float = 0.0
    result: object = None


def best_of(run):
    """Take the best of three runs, or one run if it takes over a second."""
    first = run()
    others = [run().seconds for _ in range(2 if first.seconds < 1 else 0)]
    return first._replace(seconds=min([first.seconds, *others]))


def _status(field):
    return int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1024


def timed(work, *arguments, cap=120):
    start = perf_counter()
    try:
        with budget(cap), threads(1):
            result = work(*arguments)
    except BudgetExceeded:
        return Measured(inf)
    return Measured(perf_counter() - start, result=result)


def _with_memory(work, arguments, cap):
    def run():
        Path("/proc/self/clear_refs").write_text("5")  # Resets the peak.
        before = _status("VmRSS")
        return timed(work, *arguments, cap=cap)._replace(megabytes=_status("VmHWM") - before)

    return best_of(run)


def in_new_process(work, *arguments, cap=120):
    """Time a call, and measure its peak memory beyond the interpreter's."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(_with_memory, work, arguments, cap).result()


def once(command, folder, cap):
    """Time a whole process. Its memory comes from GNU time."""
    start = perf_counter()
    wrapped = ["timeout", str(cap), "time", "-f", "%M", *command]
    done = subprocess.run(
        wrapped, cwd=folder, capture_output=True, text=True, stdin=subprocess.DEVNULL
    )
    if done.returncode == 124:
        return Measured(inf)
    done.check_returncode()
    return Measured(perf_counter() - start, int(done.stderr.split()[-1]) / 1024, done.stdout)


def program(command, folder, cap):
    return best_of(lambda: once(command, folder, cap))


def scripted(command, script, cap, runner=program):
    """Time a program that reads the file ``script``."""
    with TemporaryDirectory() as folder:
        Path(folder, "script").write_text(script)
        return runner(command, folder, cap)


def figure(value, cap=None):
    if value == inf:
        return "stopped" if cap is None else f"> {cap}"
    return f"{value:,.0f}" if value >= 100 else f"{value:.2g}" if value < 10 else f"{value:.0f}"


def table(header, rows):
    """Return a Markdown table. Rows are echoed as they come, since some take minutes."""
    lines = [header, ["---"] + ["---:"] * (len(header) - 1)]
    for row in rows:
        print(*row, sep="  ", file=sys.stderr, flush=True)
        lines.append(row)
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def compared(ours, peer, cap):
    """Return the cells for the ratio and the memory. A stopped peer counts with its cap."""
    if peer.seconds == inf:
        return ["> " + figure(cap / ours.seconds), f"{ours.megabytes:.1f}", ""]
    return [figure(peer.seconds / ours.seconds), f"{ours.megabytes:.1f}", f"{peer.megabytes:.1f}"]


def verdict(what, ratios):
    mean, least = map(figure, (geometric_mean(ratios), min(ratios)))
    return (
        f"{what}: the geometric mean of {len(ratios)} ratios is {mean}, and the least is {least}."
    )
