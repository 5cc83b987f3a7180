r"""
Table 1 for real forms, which is not in the paper.

``search`` finds and proves the table of one form, and ``statement`` arranges it as a theorem.
``verdicts`` reads it at one weight, and ``plane`` at those of a picture.
"""
