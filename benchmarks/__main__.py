"""Run the product beside its peers, check that the answers agree, and print the ratios as a Markdown table."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks import browser, fast, reading, solving
from benchmarks.figures import HEADER, Figure
from benchmarks.released import CURRENT

Rows = Callable[[Path, int], Iterator[Figure]]
"""Given a temporary folder, and how often to repeat each measure."""


def _parts(files: Sequence[Path] = (), site: Path = Path()) -> dict[str, dict[str, Rows]]:
    """The parts of the benchmark, each with its rows by name."""
    return {
        "solving": {
            "first-pivots": solving.first_pivots,
            "dense": solving.dense_problems,
            "cube": solving.cube,
            "files": partial(solving.given_files, given=files),
        },
        "fast": {"fast": partial(fast.figures, given=files)},
        "reading": {"reading": reading.megabyte},
        "screen": {name: partial(_on_screen, name) for name in ("launch", "cursor", "long-run", "long-history")},
        "browser": {"browser": partial(_in_a_browser, site)},
    }


def _on_screen(name: str, folder: Path, runs: int) -> Iterator[Figure]:
    if os.name == "posix":
        yield from getattr(import_module("benchmarks.screen"), name.replace("-", "_"))(folder, runs)
    else:
        click.echo(f"{name} is left out, since it needs Unix.", err=True)


def _in_a_browser(site: Path, folder: Path, runs: int) -> Iterator[Figure]:
    if (site / "index.html").is_file():
        yield from browser.figures(folder, site, runs)
    else:
        click.echo(f"The browser's figures need a built site, and {site} is not one. Run `make site` first.", err=True)


_NAMES = list(dict.fromkeys(name for part, rows in _parts().items() for name in (part, *rows)))


@click.command(help=f"{__doc__} FILES are LP or fixed MPS files, such as Netlib's, to solve beside GLPK too.")
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--only", type=click.Choice(_NAMES), multiple=True, help="Run only this part. It may be repeated.")
@click.option("--site", default="site", type=click.Path(path_type=Path), help="The folder that `make site` built.")
@click.option("--runs", default=3, type=click.IntRange(min=1), help="How often to repeat each measure.")
def main(files: tuple[Path, ...], only: tuple[str, ...], site: Path, runs: int) -> None:
    CURRENT.compile()
    print(HEADER)
    with TemporaryDirectory() as folder:
        for part, named in _parts(files, site).items():
            for name, rows in named.items():
                for figure in rows(Path(folder), runs) if not only or {part, name} & set(only) else ():
                    print(figure, flush=True)


if __name__ == "__main__":
    main()
