"""The fast method's answer to an integer program, and why it holds."""

from dataclasses import replace

from sympy import Rational

from tableau_tui.controls import setting
from tableau_tui.document.blocks import Block, Cell, Heading, Math, Paragraph, Role, Spans, plain_table
from tableau_tui.document.prose import InlineMath, say, sentences
from tableau_tui.fast.integer.divisibility import Indivisible, LimitedSum
from tableau_tui.fast.integer.solve import IntegerRun
from tableau_tui.lp.outcomes import IntegerAnswer, Stopped, Unbounded
from tableau_tui.lp.problem import Linear, Problem
from tableau_tui.present.explain.ending import ending, stopped
from tableau_tui.present.explain.integer import verdict
from tableau_tui.present.look import STYLES, Look
from tableau_tui.present.notation import bracketed, counted, exact, in_order, limited, linear, listing, maths, mixed
from tableau_tui.present.views.proof import ray_proof, values_formulas
from tableau_tui.present.wording import Wording, objective_name


def integer_answer_section(run: IntegerRun, look: Look) -> list[Block]:
    z, write = objective_name(run.problem, STYLES[look.style].objective), mixed if look.mixed else exact
    problem, outcome = replace(run.problem, objective_name=z), run.outcome
    if isinstance(outcome, Stopped):
        return [Heading("No answer"), stopped(outcome), *_so_far(run, z)]
    said = verdict(problem, z, outcome)
    if run.indivisible:
        return [Heading("Answer"), ending(outcome, said), *_divisibility_proof(problem, run.indivisible)]
    blocks: list[Block] = [Heading("Answer"), ending(outcome, sentences(said, _work(run)))]
    if outcome.point is not None and outcome.ray is not None:
        return [*blocks, *ray_proof(problem, Unbounded(outcome.point, outcome.ray, ""), whole=True)]
    if outcome.point is not None:
        blocks.append(values_formulas(outcome.point, write))
    return [*blocks, Paragraph(_why(run, outcome, z), "The search.", Role.HEADER)]


def integer_answer_in_brief(run: IntegerRun, words: Wording) -> str:
    """The answer in a few sentences, to stand above a step's own explanation."""
    outcome, z = run.outcome, objective_name(run.problem, words.style.objective)
    if isinstance(outcome, Stopped):
        at = ", at " + words.point(run.best.point) if run.best and run.best.point else ""
        return sentences(f"The fast method stopped at the cap of {setting('max_nodes')}.", _standing(run, z, at))
    said = verdict(run.problem, z, outcome, ", at " + words.point(outcome.point) if outcome.point else "")
    if proof := run.indivisible:
        total = _statement(run.problem, proof.coefficients, proof.lower, proof.upper)
        said += say(" The constraints give ${}$. {}", "".join(total), _no_multiple(run.problem, proof))
    return sentences(said, "The fast method found this apart from the steps shown here.")


def _work(run: IntegerRun) -> str:
    trials = [counted(run.trials, "trial branch", "trial branches")] * bool(run.trials)
    return f"It took {listing([counted(run.nodes, 'node'), *trials, counted(run.pivots, 'pivot')])}."


def _why(run: IntegerRun, answer: IntegerAnswer, z: str) -> str:
    narrowed = "The limits were narrowed to what the rows allow at an integer point."
    if not run.trials:
        if answer.objective is None:
            return f"{narrowed} Even the relaxation then has no feasible point, so no branch was needed."
        template = "{} The relaxation then showed that no integer point has ${}$ {} ${}$, so no branch was needed."
        return say(template, narrowed, z, _past(run.problem), exact(answer.objective))
    split = "Branches split the region into parts that between them hold every integer point."
    tried = "A trial branch is one side of a branch, tried out before choosing where to split."
    if answer.objective is None:
        return f"{split} Exact arithmetic showed that no part has one. {tried}"
    template = "{} Exact arithmetic showed that no part has one with ${}$ {} ${}$. {}"
    return say(template, split, z, _past(run.problem), exact(answer.objective), tried)


def _past(problem: Problem) -> str:
    return "above" if problem.sense == "max" else "below"


def _so_far(run: IntegerRun, z: str) -> list[Block]:
    point = [values_formulas(run.best.point)] if run.best and run.best.point else []
    text = sentences(_standing(run, z, ", at the values below"), _work(run))
    return [Paragraph(text, "So far.", Role.HEADER), *point]


def _standing(run: IntegerRun, z: str, where: str) -> str:
    found = "No integer point has been found, and there may be none."
    if run.best and run.best.objective is not None:
        found = say("The best integer point found has ${} = {}${}.", z, exact(run.best.objective), where)
    if run.bound is None:
        return sentences(found, "The relaxation is unbounded.")
    return sentences(found, say("No integer point has ${}$ {} ${}$.", z, _past(run.problem), exact(run.bound)))


def _statement(problem: Problem, coefficients: Linear, lower: Rational | None, upper: Rational | None) -> Spans:
    return limited(linear(in_order(coefficients, problem.names)), lower, upper)


def _divisibility_proof(problem: Problem, proof: Indivisible) -> list[Block]:
    def stated(part: LimitedSum) -> Spans:
        return _statement(problem, part.coefficients, part.lower, part.upper)

    total = InlineMath("".join(_statement(problem, proof.coefficients, proof.lower, proof.upper)))
    if len(proof.parts) == 1:
        factor, part = proof.parts[0]
        text = say("By {}, every feasible point has ${}$.", _source(part), "".join(stated(part)))
        scaled = say("Times ${}$, that is {}.", exact(factor), total) * (factor != 1)
        return [Paragraph(sentences(text, scaled, _no_multiple(problem, proof)), "Proof.", Role.HEADER)]
    lines = [
        [Cell((Math(f"{bracketed(exact(factor))} ×"),)), Cell(stated(part)), Cell(say("by {}", _source(part)).spans)]
        for factor, part in proof.parts
    ]
    conclusion = sentences(say("So every feasible point has {}.", total), _no_multiple(problem, proof))
    opening = Paragraph("Multiply each of these by its factor, and add.", "Proof.", Role.HEADER)
    return [opening, plain_table(lines, "rll", []), Paragraph(conclusion)]


def _source(part: LimitedSum) -> str:
    rows = dict.fromkeys([part.lower_from, part.upper_from])
    own = [say("the limits of ${}$", next(iter(part.coefficients)))] * (None in rows)
    return listing([*maths(filter(None, rows)), *own])


def _no_multiple(problem: Problem, proof: Indivisible) -> str:
    multiple = say("a multiple of ${}$", exact(Rational(proof.divisor)))
    kind = {1: "a whole number", 2: "even"}.get(proof.divisor, multiple)
    if proof.lower == proof.upper:
        return say("At an integer point the left side is always {}, and ${}$ is not.", kind, exact(proof.lower))
    left = "".join(linear(in_order(proof.coefficients, problem.names)))
    template = "At an integer point ${}$ is always {}, and no number from ${}$ to ${}$ is."
    return say(template, left, kind, exact(proof.lower), exact(proof.upper))
