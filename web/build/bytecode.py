"""Compile Python for the site. This runs in Pyodide, since bytecode suits only the version that made it."""

import ast
import importlib.util
import io
import marshal
import sys
import zipfile

from compression import zstd

ANNOTATED = ("tableau_tui/", "textual/", "rich/")


def compiled(source: bytes | ast.Module, path: str, *, optimize: int) -> bytes:
    """The .pyc of a module, to be imported without its source."""
    code = compile(source, path, "exec", dont_inherit=True, optimize=optimize)
    return importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8) + marshal.dumps(code)


def module(source: memoryview, path: str) -> bytes:
    """The app keeps its assertions. The docstrings and assertions of the libraries are a third of their size."""
    text = bytes(source)
    can_be_bare = path.startswith(ANNOTATED) and b"singledispatch" not in text  # That decorator reads annotations.
    optimize = 0 if path.startswith("tableau_tui/") else 2
    return compiled(with_bare_functions(text) if can_be_bare else text, path, optimize=optimize)


def with_bare_functions(source: bytes) -> ast.Module:
    """Drop the docstrings and annotations of functions. Python compiles the annotations of each as a further one."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.arg):
            node.annotation = None
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            node.returns = None
            if ast.get_docstring(node) is not None:
                node.body[0] = ast.copy_location(ast.Pass(), node.body[0])
    return tree


def compressed(content: memoryview) -> bytes:
    """Zstandard makes bytecode a quarter smaller than gzip does, and Pyodide expands it as quickly."""
    return zstd.compress(content, 17)


def zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path, content in files.items():
            archive.writestr(zipfile.ZipInfo(path), bytes(content), zipfile.ZIP_DEFLATED, 9)
    return buffer.getvalue()


def standard_library(left_out: list[str]) -> bytes:
    """Pyodide's standard library, compiled. Pyodide reads the docstrings of its own modules."""
    files = {}
    with zipfile.ZipFile(next(path for path in sys.path if path.endswith(".zip"))) as archive:
        for path in archive.namelist():
            if path.split("/")[0].removesuffix(".py") in left_out:
                continue
            if path.endswith(".py"):
                files[f"{path}c"] = compiled(archive.read(path), path, optimize=0 if "pyodide" in path else 2)
            else:
                files[path] = archive.read(path)
    return zipped(files)
