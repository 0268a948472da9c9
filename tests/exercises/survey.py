"""How often and how fast requests are met: `python -m tests.exercises.survey usual|mixed|free`."""

import sys
import time
from itertools import product
from statistics import median

from tableau_tui.errors import InputError
from tableau_tui.exercises import Request, generate
from tableau_tui.exercises.request import OUTCOMES
from tableau_tui.portable_random import PortableRandom
from tableau_tui.simplex.rules import RULES
from tableau_tui.simplex.starts import GENERAL_STARTS

SIZES, LENGTHS, FLAGS = range(2, 6), range(1, 6), (False, True)


def requests(name: str) -> list[Request]:
    if name == "usual":
        return [Request(*fields) for fields in product(SIZES, SIZES, ["optimal"], LENGTHS, FLAGS, FLAGS)]
    random, lengths = PortableRandom(0), LENGTHS if name == "mixed" else [None]
    choices = (SIZES, SIZES, OUTCOMES, lengths, FLAGS, FLAGS, [None], list(RULES), list(GENERAL_STARTS))
    return [Request(*map(random.choice, choices)) for _ in range(200)]


def survey(name: str) -> None:
    met, missed, refused = [], [], 0
    for seed, request in enumerate(requests(name)):
        try:
            request.check()
        except InputError:
            refused += 1
            continue
        begun, times = time.process_time(), met
        try:
            generate(request, seed)
        except InputError:
            times = missed
            print("not found:", request, flush=True)
        times.append(time.process_time() - begun)
    print(f"{refused} refused, {len(met)} met, {len(missed)} not found (at most {max(missed, default=0):.1f} s)")
    print(f"met: median {median(met):.2f} s, {sum(each < 1 for each in met)} within 1 s, slowest {max(met):.1f} s")


if __name__ == "__main__":
    survey(sys.argv[1])
