"""The words that head a table's supplies and its demands, as patterns."""

SUPPLY_WORDS = (
    r"suppl(?:y|ies|ied)|capacit\w+|availab\w+|avail|stocks?|outputs?|production|inventory"
    r"|ofertas?|offres?|angebot|a_?\{?i"
)
DEMAND_WORDS = r"demand\w*|requir\w+|reqd?|need(?:s|ed)?|orders?|allocation|bedarf|nachfrage|b_?\{?j"
