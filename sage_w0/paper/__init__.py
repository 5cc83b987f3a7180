r"""
The paper [LS2018]_: its method and its classification. Read the modules in this order.

1. ``signature``: what a signature is, and how signatures add and multiply.
2. ``orthogonal_roots``: Table 2, the subalgebra `A_1^s \times T^t` that shares `w_0`.
3. ``branching``: the restriction to it, by a ``BranchingRule`` and ``WeylCharacterRing.branch``.
4. ``fold``: the signature of that restriction.
5. ``root_lattice``: Table 3, which says whether there is a zero weight at all.
6. ``purity``: Table 1, the theorem.

The module ``subscripts`` evaluates those of Tables 2 and 3. The folder ``proof`` has Sections 3 to
5. The folder ``listing`` makes step 3 faster, and tells a restriction from any other character.
"""
