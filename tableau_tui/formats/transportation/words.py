"""The words that head a table's supplies and its demands, and those of an assignment problem, as patterns."""

SUPPLY_WORDS = (
    r"suppl(?:y|ies|ied)|capacit\w+|availab\w+|avail|stocks?|outputs?|production|inventory"
    r"|off?ertas?|offres?|angebot|vorrat|kapazität\w*|capacidad\w*|disponib\w+|aanbod|a_?\{?i"
)
DEMAND_WORDS = (
    r"demand\w*|requir\w+|reqd?|need(?:s|ed)?|orders?|allocation"
    r"|bedarf|nachfrage|besoins?|domanda|procura|vraag|b_?\{?j"
)
ASSIGNMENT_WORDS = r"assign\w*|hungarian|asignaci[oó]n|affectation|zuordnung\w*|jobs?|tasks?"
