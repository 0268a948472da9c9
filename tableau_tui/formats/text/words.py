"""The words that the reader knows beyond the scanner's, in English, French, Spanish, Portuguese and German.

Commas part the entries. Case, accents, spaces and hyphens do not count, and `a|b` is a choice of words.
"""

import unicodedata
from functools import lru_cache
from itertools import product


@lru_cache(maxsize=4096)
def folded_word(written: str) -> str:
    """The spelling by which a word or phrase is looked up.

    >>> folded_word("Non-négatifs")
    'nonnegatifs'
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", written.casefold())))


def _phrases(entries: str) -> frozenset[str]:
    choices = (product(*(word.split("|") for word in entry.split())) for entry in entries.split(","))
    return frozenset(folded_word("".join(words)) for choice in choices for words in choice)


_KEYWORDS = {
    "max": "maximisez, maximisons, maximieren sie|_, maximiere, maximice, maximizacion, maximizacao, maximisation",
    "min": "minimisez, minimisons, minimieren sie|_, minimiere, minimice, minimizacion, minimizacao, minimisation",
    "subject to": "sc, slc, sa, sous|avec les|la|_ contrainte|contraintes, tel|telle|tels|telles que,"
    " tal|tales|tais que,"
    " sujet|soumis|sujeto|sujeta|sujetos|sujeito|sujeita a|as restricciones|restricoes|_,"
    " sujeto|sujeta a las restricciones,"
    " con|bajo las|_ restricciones|condiciones, com as|_ restricoes, udn, unb, nb, so dass, sodass,"
    " unter|mit den|der|_ nebenbedingungen|nebenbedingung|bedingungen|restriktionen, provided that",
    "constraints": "linear|the|_ constraints, contraintes, restricciones, restricoes, nebenbedingungen, restriktionen",
    "where": "avec, con, com, mit, donde, onde, wobei, siendo, sendo",
    "and": "et, und, y, e, sowie",
    "for": "pour tout|tous|_, para todo|todos|cada|_, fur|fuer alle|_",
    "are": "est, sont, es, son, sao, ist, sind, doit|doivent etre, debe|deben|deve|devem ser, should be,"
    " has|have to be",
    "all variables": "toutes|_ les variables, todas|_ las|as variables|variaveis, alle|die variablen,"
    " each|every variable",
    "integer": "nombres|_ entier|entiers|entiere|entieres, numeros|_ entero|enteros|entera|enteras, ganzzahlig,"
    " numeros|_ inteiro|inteiros|inteira|inteiras, ganze zahl|zahlen",
    "binary": "binaire, binaires, binario, binarios, binaria, binarias, binar, binaer",
    "free": "libre|libres|livre|livres, libre|libres|livre|livres de|en|em signe|signo|sinal, frei, unbeschrankt,"
    " de signe|_ quelconque|quelconques, irrestricta|irrestricto|irrestrictas|irrestrita|irrestrito|irrestritas,"
    " sans|sin|sem restriction|restriccion|restricao|contrainte de|en signe|signo|sinal, no restringida|restringidas,"
    " nicht vorzeichenbeschrankt, beliebig, can|may be negative|positive_or_negative, of any|either sign",
    "nonnegative": "non|no|nao negatif|negatifs|negatives|negativo|negativos|negativa|negativas, nicht negativ,"
    " positif|positifs|positives ou_nul|ou_nuls|ou_nulles|_",
    "all free": "no|without nonnegativity|sign constraint|constraints|restriction|restrictions|conditions",
    "<=": "at most, no|not more|greater|larger than, cannot|must_not|may_not|does_not|should_not exceed, not exceeding,"
    " au plus, como|a_lo maximo|sumo|mas, no maximo, hochstens, hoechstens, "
    " less|smaller than|_ or equal to, inferieur|inferieure ou egal|egale a, menor|menores o|ou igual|iguales a|que,"
    " kleiner oder|_ gleich",
    ">=": "at least, no|not less|fewer|smaller than, au moins, al|por_lo|pelo menos, como|no minimo, mindestens, "
    " greater|more|larger than|_ or equal to, superieur|superieure ou egal|egale a, grosser oder|_ gleich,"
    " mayor|maior|mayores o|ou igual|iguales a|que",
    "<": "less|smaller|fewer than, inferieur a, menor que, kleiner als",
    ">": "greater|more|larger than, superieur a, mayor|maior que, grosser als",
    "between": "between, entre, zwischen, compris|comprise entre",
    "=": "equals, equal to, must equal, exactly, egal|egale a, igual a, gleich",
}
MEANINGS = {phrase: meaning for meaning, entries in _KEYWORDS.items() for phrase in _phrases(entries)}
"""What each phrase stands for."""
OFTEN_MISSPELT = {"maximize": "max", "minimize": "min", "maximise": "max", "minimise": "min", "integer": "integer"}
OFTEN_MISSPELT |= {
    "subjectto": "subject to",
    "suchthat": "subject to",
    "constraints": "constraints",
    "binary": "binary",
}
OFTEN_MISSPELT |= {"unrestricted": "free", "nonnegative": "nonnegative"}

CONDITION = _phrases(
    "most, least, exceed|exceeds|exceeding, than, between, equal|equals|exactly|same, must, cannot, never, not, none,"
    " if, unless, or, either, otherwise, except, excluding, plus, minus, less, fewer, more, times, even, odd, multiple,"
    " multiples, divisible, strict|strictly, ignore|ignored, optional, reversed, instead, subtract, deduct,"
    " squared, zero,"
    " moins, sauf, pas, doit|doivent, entre,"
    " egal|egale, exactement, fois, mas, menos, salvo, excepto, debe|deben|deve|devem, igual, veces, vezes, mais,"
    " exceto,"
    " nao, hochstens, hoechstens, mindestens, nicht, kein|keine, oder, wenn, falls, ausser, muss|mussen, gleich, genau,"
    " zwischen, weniger, mehr, abzuglich, zuzuglich"
)
"""Words that state a condition wherever they stand."""
FACTORS = _phrases("log, ln, exp, sqrt, abs, sin, cos, tan, sum, alpha, beta, gamma, delta, theta, lambda, epsilon")
"""Words that are no label before a variable, since they may apply to it."""
LIMIT = _phrases(
    "max|min|maximum|minimum|maximal|minimal|maximo|minimo|maxima|minima, limit|limits|limited|limite, cap|capped,"
    " only,"
    " up, under, over, above, below, within, each, both, also, too, no, fixed, extra, available, required, needed,"
    " bound,"
    " upper, lower, seulement, solo, hasta, apenas, ate, nur, bis, fixe, fijo, fixo, fixkosten"
)
"""Words that state a condition beside a number or a variable."""
SCALE = _phrases(
    "hundred|thousand|million|billion|trillion|lakh|lac|crore|dozen|ten s|_,"
    " milliard|millier|centaine|douzaine s|_, grand,"
    " k, mn, bn, mln, mio, mrd, cr, tsd, percent, pct, half, twice, double|doubled, triple, thrice,"
    " mille, mil, miles_de, millon|millones, cientos, docena|docenas, milhao|milhoes|milhares, bilhao|bilhoes,"
    " duzia|duzias,"
    " hundert, tausend, millionen, milliarde|milliarden, dutzend, prozent, pourcent, moitie, mitad, metade, doble,"
    " dobro"
)
NUMBERS = _phrases(
    "one|two|three|four|five|six|seven|eight|nine|eleven|twelve|fifteen|twenty|thirty|forty|fifty|sixty,"
    " deux|trois|quatre|cinq|dix, dos|tres|cuatro|cinco|diez, dois|quatro|dez, zwei|drei|vier|funf|zehn"
)
_QUALITIES = {
    "integer": "whole, discrete, int|ints, integrality, indivisible, fractions, fractional, natural, ip, ilp, milp,"
    " mip, ipp, milps, plne, plm, plnm, ple, plem, pli, plim, ppli, glp, gglp, entiere|entieres|entera|inteira,"
    " knapsack, ganzzahlige|ganzzahliges|ganzzahligkeit|ganze",
    "binary": "boolean, bool, bip, bilp, plb, booleen|booleens|booleenne|booleennes|booleana|booleanas, bivalentes",
    "free": "negative, unsigned, negatif|negatifs|negativo|negativa|negativ",
}
HINTS = {word: quality for quality, entries in _QUALITIES.items() for word in _phrases(entries)}
"""Words that may declare a variable to be of a kind, but are not read so."""
_UNITS = {
    "mass": "mg|milligrams, g|gram|grams|grammes|gramos|gramas|gramm, kg|kilo|kilos|kilogram|kilograms, oz|ounces,"
    " lb|lbs|pounds, ton|tons|tonne|tonnes|toneladas|tonnen",
    "time": "sec|seconds|secondes|segundos|sekunden, mins|minute|minutes|minutos|minuten,"
    " h|hr|hrs|hour|hours|heures|horas|stunden",
    "length": "mm, cm, metres|meters|metros, km, inches, ft|feet, yards",
    "volume": "ml, litre|litres|liter|liters|litros, gallons",
    "money": "cent|cents|centimes|centavos|pence, dollar|dollars|euro|euros",
}
UNITS = {
    word: (quantity, size)
    for quantity, entries in _UNITS.items()
    for size, entry in enumerate(entries.split(","))
    for word in _phrases(entry)
}
"""What each unit measures, and which of that quantity's units it is."""
SIDES = _phrases(
    "lhs, rhs, side|sides, coefficient|coefficients|coeficientes|koeffizienten, gauche|droite, lado, seite"
)
"""Words that speak of one part of a row, whose unit may then differ from the other part's."""
COUNTED = _phrases(
    "problem|exercise|example|question,"
    " homework|hw|assignment|part|chapter|section|page|lecture|week|sheet|quiz|exam|set,"
    " constraint|row|eq|equation|condition|restriction|case,"
    " step|plant|machine|factory|department|dept|resource|product,"
    " type|model|item|line|process|stage|period|month,"
    " day|year|shift|warehouse|source|site|mine|food|grade|project|node,"
    " probleme|exercice|contrainte|usine|atelier|produit, problema|ejercicio|restriccion|planta|maquina|producto|tipo,"
    " exercicio|questao|restricao|produto, aufgabe|ubung|beispiel|blatt|maschine|werk|produkt|nebenbedingung"
)
"""Nouns that the number after them only names, as in `Plant 2`."""
DEFINING = _phrases("is|are|be|denote|denotes|represent|represents, est|sont, es|son|sea, seja, ist|sei")
"""The verbs of a legend."""
AMOUNTS = _phrases("nombre|quantite, numero|cantidad|unidades, quantidade, anzahl|menge")
"""The words with which a legend opens in the other languages."""
TASKS = _phrases(
    "resoudre|resolvez|trouver|determiner, resolver|resuelva|hallar|halle|encuentre|resolva|encontre, losen|bestimmen"
)
"""The words with which a task opens in the other languages."""
IBERIAN = ("suje", "s.a", "imizar", "restricc", "restriç", "entera", "entero", "inteir")
"""Parts of words that show Spanish or Portuguese, in which `y` and `e` may be conjunctions."""
