"""Write the files and folders that a user asks for. A failure is an InputError that names the path."""

from pathlib import Path

from tableau_tui.errors import InputError, Place
from tableau_tui.storage.atomic_files import write_atomically


def write_output(path: str | Path, text: str, *, durable: bool = True) -> None:
    try:
        write_atomically(Path(path), text, durable=durable)
    except OSError as error:
        raise InputError(f"the file cannot be written: {error.strerror}", Place(str(path))) from None


def make_folder(folder: str | Path) -> None:
    try:
        Path(folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"the folder cannot be made: {error.strerror}", Place(str(folder))) from None
