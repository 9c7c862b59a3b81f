"""From the deck to the default PDF: three spans against version 0.1.0, then 100 spans against 10.

It takes that version from this repository's history. Needs Linux.
"""

import subprocess
import tempfile
from pathlib import Path

from growth import deck
from timing import ROOT, cost_of_a_run

FIRST_VERSION = "e7a6e36"


def main(rounds: int = 15) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        archive = subprocess.run(["git", "archive", FIRST_VERSION], cwd=ROOT, check=True, stdout=subprocess.PIPE)
        subprocess.run(["tar", "-x", "-C", name], input=archive.stdout, check=True)
        paths = {spans: folder / f"{spans}.bor" for spans in (3, 10, 100)}
        for spans, path in paths.items():
            path.write_text(deck(spans, code="1971"))
        runs = [
            (
                cost_of_a_run(paths[3], "--formats", "pdf"),
                cost_of_a_run(paths[3]),
                cost_of_a_run(paths[3], source=folder),
            )
            for _ in range(rounds)
        ]
        (now, _), (whole, _), (before, _) = map(min, zip(*runs, strict=True))
        print(
            f"3 spans, 1971 with Mc120: {now:.2f} s, and {before:.2f} s in 0.1.0: ratio {now / before:.2f} (target 0.5)"
        )
        print(f"with the listing and the CSV too: {whole:.2f} s, ratio {whole / before:.2f}")
        runs = [[cost_of_a_run(paths[spans], "--formats", "pdf") for spans in (10, 100)] for _ in range(3)]
        (few, _), (many, peak) = map(min, zip(*runs, strict=True))
        print(f"10 spans {few:.2f} s, 100 {many:.1f} s: ratio {many / few:.1f} (target 12), {peak:.0f} MB (target 400)")


if __name__ == "__main__":
    main()
