r"""
The two evaluators of slice sums that run a recursion over the dominant weights.

``evaluator`` is the place to start. The rest falls into four groups.

- The multiplicities: ``freudenthal`` runs the recursion on the weights from ``dominant_weights``,
  one ``slab`` at a time, with the roots grouped by ``root_orbits``.
- The trace of a `w_0` other than `-1`, which needs no more than that: ``fixed_weights``.
- Any other sum: ``slices`` lists the weights of the slice and looks them up in a ``table``. It
  builds them from ``levi_factors``, prunes them by ``weight_sizes``, and weighs them by
  ``orbit_sums``, which splits an orbit by ``cosets``.
- A sum for many highest weights at once: ``highest_weight`` climbs through the ``weights_below``
  them, and adds up along ``strings`` by one of the ``string_sums``. It lists slices as above.
"""
