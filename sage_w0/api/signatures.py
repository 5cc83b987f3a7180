r"""Signatures and traces of `w_0`."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

from sage_w0.inputs import read_choice, read_limit, read_representation
from sage_w0.signature import Signature
from sage_w0.w0.methods import ALGORITHMS, signature_of, trace_of


def w0_signature(
    cartan_type: Any,
    weight: Any = None,
    *,
    basis: str = "fundamental",
    algorithm: str = "freudenthal",
    limit: Any = None,
) -> Signature:
    r"""
    Return the dimensions `(p, q)` of the eigenspaces of `w_0` on the zero-weight space.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type; or, with no ``weight``, a
      dominant weight of one of Sage's lattices, or a character of a ``WeylCharacterRing``
    - ``weight`` -- the highest weight: a list of Dynkin labels, or a dictionary of them by node
    - ``basis`` -- ``"fundamental"`` (default), or ``"ambient"`` if the list is of coordinates
    - ``algorithm`` -- ``"freudenthal"`` (default), or ``"branching"`` for the much slower
      method of [LS2018]_
    - ``limit`` -- the most work to take on, in steps (default: `5 \cdot 10^8`), or ``Infinity``

    OUTPUT: a :class:`~sage_w0.signature.Signature`

    EXAMPLES:

    The zero-weight space of the adjoint representation is the Cartan subalgebra::

        sage: from sage_w0 import w0_signature
        sage: w0_signature("E8", {8: 1}), w0_signature("E6", {2: 1})
        ((0, 8), (2, 4))

    A representation can be given in many ways::

        sage: w0_signature("B3", [1, 1, 0])
        (3, 2)
        sage: w0_signature(["B", 3], (2, 1, 0), basis="ambient")
        (3, 2)
        sage: La = RootSystem("B3").weight_lattice().fundamental_weights()
        sage: w0_signature(La[1] + La[2], algorithm="branching")
        (3, 2)

    A reducible character is the direct sum of its terms::

        sage: B3 = WeylCharacterRing("B3", style="coroots")
        sage: w0_signature(B3(1, 0, 0) * B3(0, 1, 0))
        (6, 3)

    Work past the limit is refused before it starts::

        sage: w0_signature("E8", [1000] * 8)
        Traceback (most recent call last):
        ...
        WorkLimitError: this signature in E8 needs an estimated ... steps, past the limit of 5.0e8;
        pass limit=10**... or limit=Infinity to run it anyway, or use classify, which answers at any size
    """
    representation = read_representation(cartan_type, weight, basis)
    algorithm = read_choice(algorithm, "algorithm", ALGORITHMS)
    return signature_of(representation, read_limit(limit), algorithm)


def w0_trace(
    cartan_type: Any, weight: Any = None, *, basis: str = "fundamental", limit: Any = None
) -> Integer:
    r"""
    Return the trace `p - q` of `w_0` on the zero-weight space.

    Where `w_0 = -1` it is a product over the positive roots, so labels may be of any size.
    In types `A_n`, odd `D_n` and `E_6` it costs as much as the signature.

    INPUT: a representation and a limit, as for :func:`w0_signature`

    EXAMPLES::

        sage: from sage_w0 import w0_trace
        sage: w0_trace("G2", [3, 0]), w0_trace("A2", [2, 2])
        (-3, 1)
        sage: w0_trace("E8", [10^20] * 8) == (10^20 + 1)^56
        True
    """
    representation = read_representation(cartan_type, weight, basis)
    return Integer(trace_of(representation, read_limit(limit)))
