r"""The default method: `p + q` from Freudenthal's recursion, and `p - q` from a trace formula."""

from __future__ import annotations

from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import value_at_half_rho
from sage_w0.multiplicities.freudenthal import Freudenthal, Multiplicities
from sage_w0.signature import Signature
from sage_w0.w0.fixed_weights import trace_part
from sage_w0.work import Limit, Plan


def plan_recursion(weight: Weight, limit: Limit) -> Plan[Signature]:
    r"""
    Plan the signature of a radical weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.w0.recursion import plan_recursion
        sage: plan_recursion(*read_irreducible("G2", [3, 0])[1], None).run()
        (1, 4)
    """
    recursion = Freudenthal(weight, limit)
    return Plan(recursion.work, lambda: _signature(recursion))


def _signature(recursion: Freudenthal) -> Signature:
    weight = recursion.highest
    if weight.type.w0_is_minus_one:
        dimension, trace = recursion.run(_last)[-1], value_at_half_rho(weight)
    else:
        lasts, traces = zip(*recursion.run(lambda x: (_last(x), trace_part(weight.type, x))))
        dimension, trace = lasts[-1], sum(traces)
    return Signature((dimension + trace) // 2, (dimension - trace) // 2)


def _last(part: Multiplicities) -> int:
    """Return the multiplicity of a slab's last weight. The last slab ends with the weight 0."""
    return part.values(slice(-1, None))[0]
