r"""
Table 1 for the classical real forms, in every rank. It follows :doc:`/classical_proof`.

Read ``tables`` first. It is written in the ``lines`` of a table, whose conditions are on Young
``diagrams`` and on ``expressions`` in the sizes. ``forms`` fills in those sizes. ``verification``
runs the finite part of the proof, by the formula for ``few_columns`` and by the search.
"""
