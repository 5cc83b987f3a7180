r"""Signatures and traces of `w_0`."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

from sage_w0.inputs import (
    public,
    read_algorithm,
    read_flag,
    read_limit,
    read_real_form,
    read_representation,
    read_type_and_form,
)
from sage_w0.lie.algebra import Representation
from sage_w0.paper.root_lattice import radical_factors
from sage_w0.paper.signature import Signature
from sage_w0.questions.confirmation import Confirmed
from sage_w0.questions.signature import Signatures


@public
def w0_signature(
    cartan_type: Any,
    weight: Any = None,
    *,
    basis: str = "fundamental",
    algorithm: str = "auto",
    real_form: Any = None,
    check: bool = False,
    limit: Any = None,
) -> Signature:
    r"""
    Return the dimensions `(p, q)` of the eigenspaces of `w_0` on the zero-weight space.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type; or, with no ``weight``, a
      dominant weight of one of Sage's lattices, or a character of a ``WeylCharacterRing``
    - ``weight`` -- the highest weight: a list of Dynkin labels, a dictionary of them by node,
      ``"adjoint"``, or in a classical type a ``Partition``
    - ``basis`` -- ``"fundamental"`` (default), or ``"ambient"`` if the list is of coordinates
    - ``algorithm`` -- ``"auto"`` (default) takes the cheapest method, and ``"branching"`` is that
      of [LS2018]_. The manual describes :ref:`the others <algorithms>`, and the error for an unknown
      name lists them.
    - ``real_form`` -- to act on `V^L` instead: a name, a list with one for each factor, or the
      black nodes; see :doc:`/real_forms`. A name can be given as the ``cartan_type`` instead.
    - ``check`` -- whether to compute the answer again by a :ref:`second method <second-method>`,
      and raise ``RuntimeError`` if the two differ. If no second method is within ``limit``, that
      is a :class:`WorkLimitError`.
    - ``limit`` -- the most work to take on, in steps (default: `5 \cdot 10^8`), or ``Infinity``

    OUTPUT: a :class:`~sage_w0.paper.signature.Signature`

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

    In a low rank the labels may be of any size::

        sage: w0_signature("A2", [10^20, 10^20])
        (50000000000000000001, 50000000000000000000)

    With few rows, so may the rank::

        sage: w0_signature("B100000", {1: 3, 2: 2, 3: 1})
        (12916424999708347500000000, 13333099999666680000000000)

    For a real form, the space is `V^L`::

        sage: w0_signature("D4", [2, 0, 0, 0], real_form="so(1,7)")
        (1, 0)
        sage: w0_signature("so(1,100)", {1: 10^9, 2: 10^9 + 1})
        (0, 1)

    Before a number goes into a paper, have it confirmed::

        sage: w0_signature("F4", [1, 0, 0, 1], check=True)
        (9, 12)

    Work past the limit is refused before it starts::

        sage: w0_signature("E8", [1000] * 8)
        Traceback (most recent call last):
        ...
        WorkLimitError: this signature in E8 needs at least an estimated ... steps, past the limit of 5.0e8;
        pass a higher limit= to see whether that is enough, or use classify, which says at any size whether w0 is a scalar
    """
    cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
    representation = read_representation(cartan_type, weight, basis)
    signatures = _signatures(representation, algorithm, real_form, check, limit)
    with signatures.advice(representation, 2):
        return signatures.of(representation)


@public
def w0_trace(
    cartan_type: Any,
    weight: Any = None,
    *,
    basis: str = "fundamental",
    algorithm: str = "auto",
    real_form: Any = None,
    check: bool = False,
    limit: Any = None,
) -> Integer:
    r"""
    Return the trace `p - q` of `w_0` on the zero-weight space.

    Where `w_0 = -1` it is a product over the positive roots, so labels may be of any size.
    Elsewhere it is one sum, and may cost less than the signature.

    INPUT: as for :func:`w0_signature`

    EXAMPLES::

        sage: from sage_w0 import w0_trace
        sage: w0_trace("G2", [3, 0]), w0_trace("A2", [2, 2])
        (-3, 1)
        sage: w0_trace("E8", [10^20] * 8) == (10^20 + 1)^56
        True
    """
    cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
    representation = read_representation(cartan_type, weight, basis)
    signatures = _signatures(representation, algorithm, real_form, check, limit)
    with signatures.advice(representation, 1):
        return Integer(signatures.trace_of(representation))


def _signatures(
    representation: Representation, algorithm: Any, real_form: Any, check: Any, limit: Any
) -> Signatures:
    limit = read_limit(limit)
    form = read_real_form(representation.algebra, real_form, limit)
    algorithm = read_algorithm(algorithm, "signature", radical_factors(representation), form)
    return (Confirmed if read_flag(check, "check") else Signatures)(limit, algorithm, form)
