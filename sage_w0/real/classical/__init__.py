r"""
Table 1 for the classical real forms, in every rank. It follows :doc:`/classical_proof`.

Read ``tables`` first. Their ``lines`` have ``expressions`` in the sizes of a form, and are tried on
the ``readings`` of a weight, which are made from Young ``diagrams``. ``forms`` fills in the sizes.
``verification`` runs the finite part of the proof, by the formula for ``few_columns`` and by the
search.
"""
