r"""
Traces of Weyl group elements on the zero-weight space of one irreducible representation.

The trace of `w` is the sum of `m(\nu) e(\langle \nu, x \rangle)` over the weights in the span of
the roots `R_0`, with `x` and `R_0` as in :mod:`~sage_w0.weyl.torus_element`.
"""

from __future__ import annotations

from functools import cached_property

from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word, image_of_rho
from sage_w0.multiplicities.freudenthal import Freudenthal
from sage_w0.signature import Signature
from sage_w0.w0.methods import plan_signature
from sage_w0.weyl.torus_element import torus_element
from sage_w0.weyl.weight_graph import WeightGraph, graph_work
from sage_w0.work import Limit


class Traces:
    r"""
    The traces for a radical weight. The graph of weights is built once, on first need.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.weyl.traces import Traces
        sage: traces = Traces(*read_irreducible("A2", [2, 2])[1], None)
        sage: traces(()), traces((0,)), traces((0, 1))
        (3, 1, 0)
    """

    def __init__(self, weight: Weight, limit: Limit) -> None:
        self._weight, self._limit = weight, limit

    def __call__(self, word: Word) -> int:
        if not self._weight.support:
            return 1
        sign = self._sign_on_rho(word)
        if sign:
            return int(self._signature.dimension if sign > 0 else self._signature.trace)
        x = torus_element(self._weight.type, word)
        return self._graph.sum_at(x, self._graph.zero_multiplicity)

    def work_of(self, word: Word) -> int:
        """Return the work for one trace, beyond that of the signature."""
        return 0 if not self._weight.support or self._sign_on_rho(word) else self.work(1)

    def work(self, count: int) -> int:
        """Return the work for this many traces of any elements."""
        if not self._weight.support or self._weight.type.rank == 1:
            return count
        recursion, rank = self._recursion, self._weight.type.rank
        graph = graph_work(self._weight.type, recursion.weight_count)
        return recursion.work + graph + count * (graph // 200 + 2000 * rank + rank**4 // 10)

    def _sign_on_rho(self, word: Word) -> int:
        """Return 1 for the identity, -1 for `w_0`, and else 0. The signature covers those two."""
        labels = set(image_of_rho(self._weight.type, word))
        return labels.pop() if len(labels) == 1 else 0

    @cached_property
    def _signature(self) -> Signature:
        return plan_signature(self._weight, self._limit).run()

    @cached_property
    def _recursion(self) -> Freudenthal:
        return Freudenthal(self._weight, self._limit)

    @cached_property
    def _graph(self) -> WeightGraph:
        return WeightGraph(self._recursion)
