"""The 1969 job from process start to PDF, against importing its libraries; then a parameter study."""

import compileall
import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial

from timing import MODEL, best_times

os.environ["OPENBLAS_NUM_THREADS"] = "1"
ENVELOPES = {"MFLE": "M", "MTOR": "C", "EFTRAN": "T", "REACTIONS": "R"}


def python(*arguments: str) -> None:
    subprocess.run([sys.executable, *arguments], check=True, stdout=subprocess.DEVNULL)


def whole_job() -> None:
    # pip does this on installing; a checkout may not have done it yet.
    compileall.compile_dir(MODEL.parent.parent / "ccc69", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        job, imports = best_times(
            lambda: python("-m", "ccc69", "run", str(MODEL), "-o", folder),
            lambda: python("-c", "import numpy, jinja2, reportlab.pdfgen.canvas"),
            rounds=30,
        )
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    print(f"1969 job {job:.3f} s, imports {imports:.3f} s: ratio {job / imports:.1f} (target 3 or less)")
    print(f"peak memory {peak:.0f} MB (target under 150)")


def parameter_study(count: int = 20) -> None:
    """Every deck has another radius, so nothing of one serves the next."""
    import ccc69
    from ccc69.note.results import tables_of

    model = MODEL.read_text()

    def study(read: Callable[[ccc69.Results], object]) -> None:
        for k in range(count):
            read(ccc69.calculate(ccc69.parse_deck(model.replace("-250500", f"-{150500 + 1000 * k}"))))

    def envelopes(results: ccc69.Results) -> object:
        return [results.table(name, effect, "CIVIL") for name, effect in ENVELOPES.items()]

    def of_1969(results: ccc69.Results) -> object:
        return [table.grids for name, table in tables_of(results).items() if table.saved and name != "PICS"]

    def everything(results: ccc69.Results) -> object:
        return [table.grids for table in tables_of(results).values() if table.saved]

    usual, most, whole = (
        count / t for t in best_times(*(partial(study, f) for f in (envelopes, of_1969, everything)), rounds=20)
    )
    print(f"{usual:.0f} decks a second on one core, from their text to their envelopes and reactions (target 100)")
    print(f"{most:.0f} with every table but the peaks; {whole:.0f} with those too")


if __name__ == "__main__":
    whole_job()
    parameter_study()
