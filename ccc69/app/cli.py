"""The command line: arguments, messages and exit status."""

import argparse
import atexit
import gc
import io
import os
import pkgutil
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module

from ccc69.app import commands
from ccc69.app.usage import usage_in_local_words
from ccc69.base.errors import message_for
from ccc69.base.language import local
from ccc69.base.phrases import Phrase
from ccc69.version import __version__


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ccc69",
        description=local(
            Phrase(
                "Poutres continues de ponts courbes en plan : un bordereau en entrée, une note de calcul en sortie.",
                "Continuous bridge girders curved in plan: a bordereau in, a note de calcul out.",
            )
        ),
        epilog=local(
            Phrase(
                "Code de retour : 0 succès, 1 écarts trouvés par diff ou refus de --strict, "
                "2 données ou usage incorrects, 130 interruption.",
                "Exit status: 0 success, 1 the diff found differences, 2 bad input or usage, 130 interrupted.",
            )
        ),
    )
    parser.add_argument(
        "--version",
        action="version",
        version=f"ccc69 {__version__}",
        help=local(Phrase("afficher la version", "show program's version number and exit")),
    )
    choices = parser.add_subparsers(title=local(Phrase("commandes", "commands")), metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        command = import_module(f"{commands.__name__}.{found.name}")
        summary = local(command.SUMMARY)
        # Abbreviated options would stop working as soon as a new option shared their start.
        own = choices.add_parser(found.name, help=summary, description=summary, allow_abbrev=False)
        command.add_arguments(own)
        own.set_defaults(command=command.main)
    return parser


@contextmanager
def _interrupted_by_termination() -> Iterator[None]:
    """`kill` then tidies up as Ctrl-C does."""
    try:
        before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    except ValueError:  # not in the main thread
        yield
        return
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def main(argv: Sequence[str] | None = None) -> int:
    """Returns the exit status."""
    # Our matrices are small: threads in the linear algebra only slow its start, and batches use processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A run makes few cycles, and collecting them as often as usual takes a tenth of a short one; so does
    # collecting them on the way out.
    gc.set_threshold(500_000)
    atexit.unregister(gc.freeze)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with usage_in_local_words():
            arguments = _parser().parse_args(argv)
        with _interrupted_by_termination():
            status: int = arguments.command(arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        print(
            local(
                Phrase(
                    "Interrompu. Aucun fichier n'est resté écrit à moitié.",
                    "Interrupted. No file was left half-written.",
                )
            ),
            file=sys.stderr,
        )
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2
    except Exception as error:
        if os.environ.get("CCC69_TRACEBACK"):
            raise
        print(message_for(error), file=sys.stderr)
        return 2
    return status
