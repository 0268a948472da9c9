"""How the steps before the first tableau are shown and explained."""
