"""Timing two things side by side, so that a busy machine slows both alike."""

import compileall
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MODEL = ROOT / "bordereaux" / "modele-1969.bor"
SPANS = (42.615, 72.945, 42.615)


def best_times(*tasks: Callable[[], object], rounds: int, in_a_row: int = 1) -> list[float]:
    """The shortest time of each task, run in turn."""
    best = [float("inf")] * len(tasks)
    for _, (k, task), _ in product(range(rounds), enumerate(tasks), range(in_a_row)):
        start = time.perf_counter()
        task()
        best[k] = min(best[k], time.perf_counter() - start)
    return best


def afresh(task: Callable[[], object]) -> Callable[[], object]:
    """The same task, which gains nothing from having met its girder before."""
    from ccc69.girder import pieces

    return lambda: (pieces._pieces_of.cache_clear(), task())


def cost_of_a_run(*arguments: object, source: Path = ROOT) -> tuple[float, float]:
    """Of `ccc69 run`: its processor time, which other work on the machine hardly changes, and its peak memory in MB."""
    compileall.compile_dir(source / "ccc69", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "ccc69", "run", *map(str, arguments), "-o", folder]
        job = subprocess.Popen(command, cwd=source, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, job.returncode, usage = os.wait4(job.pid, 0)
    if job.returncode:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
