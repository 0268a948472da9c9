"""Run the product beside its peers, check that the answers agree, and print the ratios as a Markdown table."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from benchmarks import browser, solving
from benchmarks.figures import HEADER
from benchmarks.released import CURRENT


@click.command(help=f"{__doc__} FILES are LP or fixed MPS files, such as Netlib's, to solve beside GLPK too.")
@click.argument("files", nargs=-1, type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--only", type=click.Choice(["solving", "screen", "browser"]), help="Run one part.")
@click.option("--site", default="site", type=click.Path(path_type=Path), help="The folder that `make site` built.")
@click.option("--runs", default=3, type=click.IntRange(min=1), help="How often to repeat each measure.")
def main(files: tuple[Path, ...], only: str | None, site: Path, runs: int) -> None:
    built = (site / "index.html").is_file()
    unbuilt = f"The browser's figures need a built site, and {site} is not one. Run `make site` first."
    if only == "browser" and not built:
        raise click.ClickException(unbuilt)
    CURRENT.compile()
    print(HEADER)
    with TemporaryDirectory() as folder:
        for figure in solving.figures(Path(folder), files, runs) if only in (None, "solving") else ():
            print(figure, flush=True)
        if only in (None, "screen") and os.name == "posix":
            from benchmarks import screen

            for figure in screen.figures(Path(folder), runs):
                print(figure, flush=True)
        if only in (None, "browser"):
            for figure in browser.figures(Path(folder), site, runs) if built else ():
                print(figure, flush=True)
            if not built:
                click.echo(unbuilt, err=True)


if __name__ == "__main__":
    main()
