r"""
The search for the table of one real form, and its proof. It follows :doc:`/real_proof`.

A ``table`` has ``exclusions``, some of them proved by a ``dense_orbit``, and the ``generators`` of
what they leave of a ``cone``. ``table_search`` and ``orbit_search`` find these.
"""
