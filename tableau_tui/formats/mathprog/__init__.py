"""GNU MathProg: a model with sets, parameters and sums, written out as a Problem.

`source` cuts the files into statements, `parser` makes trees of the model's by `grammar.lark`, `expressions` turns the
trees into functions, `data` fills in the `declarations`, and `reader` runs the functions to make the rows.
"""
