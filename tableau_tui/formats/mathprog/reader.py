"""Read a model with its data, and say how it was read."""

from pathlib import PurePath

from tableau_tui.controls import has_keys, setting
from tableau_tui.errors import InputError, Notice, Place, printable
from tableau_tui.formats.limits import TOO_DEEP
from tableau_tui.formats.mathprog.data import DataStatement
from tableau_tui.formats.mathprog.declarations import NoValue
from tableau_tui.formats.mathprog.limits import ModelFault, OverLimit
from tableau_tui.formats.mathprog.rows import WrittenOut
from tableau_tui.formats.mathprog.source import ModelFiles
from tableau_tui.formats.mathprog.statements import ModelSection
from tableau_tui.formats.reading import DataAlone, MissingData, Reading, ReadingOptions
from tableau_tui.formats.solver_files.source import SolverSource, UnsupportedInput


def read_model(text: str, source: str, options: ReadingOptions) -> Reading:
    files = ModelFiles([SolverSource(text, source), *(SolverSource(each.text, each.name) for each in options.data)])
    try:
        reading = _ModelReader(files).read()
    except ModelFault as fault:
        kind = UnsupportedInput if isinstance(fault, OverLimit) else InputError
        raise kind(fault.cause, files.place(fault.at), fault.hint) from None
    except RecursionError:
        raise UnsupportedInput(TOO_DEEP[0], Place(source), TOO_DEEP[1]) from None
    if options.at:
        cause = f"a model takes its values from its data, so {next(iter(options.at))} cannot be given one here"
        raise UnsupportedInput(cause, Place(source), f"Leave out {setting('at')}, and change the data.")
    return reading


class _ModelReader:
    def __init__(self, files: ModelFiles) -> None:
        self._files, self._model = files, files.model
        self._notices: list[Notice] = []
        self._has_data = False

    def read(self) -> Reading:
        files = self._files
        self._refuse_data_alone()
        self._section = section = ModelSection(files)
        if not any(each.keyword == "var" for each in section.declared.values()):
            raise ModelFault(0, "the model declares no variables", "Declare them as in var x >= 0;")
        whole = self._read_data_files() if files.files[1:] else self._read_own_data()
        written_out = WrittenOut(section)
        try:
            problem = written_out.problem()
        except NoValue as fault:
            if self._has_data or files.files[1:]:
                raise ModelFault(fault.at, fault.cause, "Add it to the data, or give it a default.") from None
            raise MissingData(fault.cause, files.place(fault.at), self._how_to_give_data()) from None
        self._check_data()
        how = self._how(written_out, has_objective=bool(problem.objective_name))
        return Reading(problem, (*self._model.warnings(), *self._notices), self._model.not_read(), how, whole=whole)

    # The data

    def _refuse_data_alone(self) -> None:
        """Data has no variables and no braces, and it gives values or says that it is data."""
        texts = []
        for word in self._files.words(0, is_data=True):
            if word.text in ("var", "{"):
                return
            texts.append(word.text)
        if ":=" not in texts and texts[:2] != ["data", ";"]:
            return
        name = self._model.name
        if has_keys():
            hint = "Open the model first, which is usually a .mod file, or put the model above this data."
        else:
            hint = f"Name the model as the source, and give this file with {setting('data', _data_name(name))}."
        raise DataAlone("this is the data of a MathProg model, without the model", Place(name), hint)

    def _read_own_data(self) -> str:
        end = self._read_data(self._section.end)
        rest = self._files.opening(end)
        if rest and not self._has_data and rest[0].text in ("data", "set", "param"):  # It is pasted under `end;`.
            rest = self._files.opening(end := self._read_data(end))
        if rest:
            self._section.leave_out(rest[0].at)
        return ""

    def _read_data_files(self) -> str:
        """Read the files in place of the model's own data, and give one text that holds the model and them."""
        files, end = self._files, self._section.end
        own = next((word for word in files.words(end, is_data=True) if word.text not in ("data", "end", ";")), None)
        if own:
            self._model.warn("data", own.at, "the model's own data is not read, since a data file is given")
            self._section.leave_out(own.at)
        first = files.opening(end)
        parts = [files.between(0, first[0].at if first else None).rstrip() + "\n", "data;"]
        for start, file in zip(files.starts[1:], files.files[1:], strict=True):
            opening = files.opening(start, is_data=True)
            if [word.text for word in opening] == ["data", ";"]:
                start = opening[1].end
            end = self._read_data(start)
            parts.append(files.between(start, self._data_end).strip("\n") + "\n")
            if files.opening(end):
                self._notices.append(Notice("what follows end; in this file is not read", Place(file.name)))
        return "\n".join([*parts, "end;\n"])

    def _read_data(self, at: int) -> int:
        """Read data statements as far as `end;` or the end of the file, and give the offset after that."""
        while words := self._files.statement(at, is_data=True):
            texts = [word.text for word in words]
            if texts in (["end", ";"], ["end"]):
                self._data_end: int | None = words[0].at
                return words[-1].end
            at = words[-1].end
            if texts not in (["data", ";"], [";"]):
                self._has_data = True
                if self._section.unread.isdisjoint(texts[1:2]):
                    DataStatement(words, self._files, self._section.declared).read()
        self._data_end = None
        return at

    def _check_data(self) -> None:
        """Check every value of the data. A fault in a set or a parameter that nothing uses is only a warning."""
        given = [each for each in self._section.declared.values() if each.data]
        used = [each for each in given if each.known]
        for declared in sorted(given, key=lambda each: each not in used):
            try:
                for member, (_, at) in declared.data.items():
                    self._section.compiler.evaluator.value(declared, member, at)
            except ModelFault as fault:
                if declared in used:
                    raise
                place = self._files.place(fault.at)
                cause = f"{fault.cause}; the problem does not use {declared.name}"
                self._notices.append(Notice(cause, place if place.source == self._model.name else Place(place.source)))

    def _how_to_give_data(self) -> str:
        name = _data_name(self._model.name)
        if has_keys():
            beside = f", or keep it in the same folder as {PurePath(name).name}" if self._model.name else ""
            return f"Put the data under the model{beside}."
        return f"Give the data file with {setting('data', name)}, or put the data under the model, after data;"

    # How it was read

    def _how(self, written_out: WrittenOut, *, has_objective: bool) -> str:
        names = " and ".join(PurePath(file.name).name for file in self._files.files[1:])
        sentences = ["Read as a MathProg model" + f", with the data in {names}" * bool(names) + "."]
        if free := written_out.free:
            verb = "is declared with no bound, so it" if len(free) == 1 else "are declared with no bounds, so they"
            sentences.append(f"{_listed(free[:4], len(free))} {verb} may be negative.")
        if count := written_out.unused_count:
            verb = "is" if count == 1 else "are"
            sentences.append(f"{_listed(written_out.unused, count)} {verb} left out, since no row or cost has")
            sentences.append("it." if count == 1 else "them.")
        if not has_objective:
            sentences.append("It has no objective, so every feasible point is optimal.")
        return printable(" ".join(sentences))


def _listed(names: list[str], count: int) -> str:
    *others, last = names if count == len(names) else [*names, f"{count - len(names):,} more"]
    return f"The variables {', '.join(others)} and {last}" if others else f"The variable {last}"


def _data_name(source: str) -> str:
    """The likely name of the data file of a source, which may be that file itself."""
    stem, _, suffix = source.rpartition(".")
    return source if suffix.lower() == "dat" else f"{stem or 'model'}.dat"
