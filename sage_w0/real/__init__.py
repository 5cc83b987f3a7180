r"""
Table 1 for real forms, which is not in the paper.

``classical`` has the tables of the classical families. ``search`` finds and proves the table of one
form, and ``statement`` arranges that as a theorem. ``verdicts`` reads a table at one weight, and
``plane`` at those of a picture.
"""
