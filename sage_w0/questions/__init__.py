r"""
The questions: signatures, characters, formulas and spaces.

A question says which slice sums it needs and how to combine them, and knows no evaluator.
"""
