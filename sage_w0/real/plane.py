r"""The verdicts for a picture: on the weights whose labels vary at two nodes."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from sage_w0.lie.algebra import Algebra, HighestWeight, Representation
from sage_w0.lie.satake import Black, SatakeDiagram, black_nodes_by_factor
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import (
    MIXED,
    NO_INVARIANTS,
    NON_RADICAL,
    Signature,
    Verdict,
    verdict_of,
)
from sage_w0.questions.batches import Batch, find_batches
from sage_w0.questions.signature import Signatures
from sage_w0.real.search.table import RealTable
from sage_w0.real.verdicts import (
    QUICK_SEARCH,
    is_least_mixed,
    of_product,
    read_verdict,
    table_for,
)
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import Budget, Limit

#: A weight of the plane, as its two labels.
Point = tuple[int, int]

#: Steps of work for one mark in a picture.
_MARK_WORK = 2000

#: For an estimate: the most points that are looked at, and the most signatures that are planned.
_MOST_READ, _MOST_PLANNED = 441, 81

#: The sample takes the points whose numbers are multiples of this prime, modulo their count. They
#: spread over the whole plane, and over all the residues of the labels.
_STRIDE = 2_654_435_761


@dataclass(frozen=True)
class Plane:
    r"""
    The weights with labels from 0 to ``bound`` at two nodes, and those of ``base`` at the others.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.real.plane import Plane
        sage: plane = Plane(read_algebra("G2"), None, (1r, 2r), {}, 5r, 10^9)
        sage: plane.least_mixed(plane.survey(False)[0])
        [(0, 3), (1, 1), (3, 0)]
    """

    algebra: Algebra
    form: SatakeDiagram | None
    nodes: Sequence[Hashable]
    base: Mapping[Hashable, int]
    bound: int
    limit: Limit

    def survey(self, with_mixed: bool) -> tuple[dict[Point, Verdict], dict[Point, Signature]]:
        """
        Return the verdict at every point, and the signatures that were computed.

        A signature is computed where no table gives the verdict, and ``with_mixed`` also at every
        mixed point. A batch of :mod:`~sage_w0.questions.batches` may give others besides.
        """
        labels = range(self.bound + 1)
        self._budget().charge(_MARK_WORK * (self.bound + 1) ** 2)
        points = list(product(labels, labels))
        batches = self._plan(points, with_mixed)
        verdicts, signatures = {}, dict[Point, Signature]()
        with Progress(f"{self.algebra} picture", len(points), "weights") as progress:
            for batch in batches:
                batched = (points[k] for k in batch.positions)
                signatures.update(zip(batched, map(Signature, *batch.signatures())))
            for point in points:
                verdict = self._read(point)
                if _needs_signature(verdict, with_mixed) and point not in signatures:
                    module = Representation.irreducible(self.algebra, self._weight(point))
                    signatures[point] = Signatures(self.limit, form=self.form).of(module)
                verdicts[point] = verdict or verdict_of(signatures[point], is_radical=True)
                progress.advance()
        return verdicts, signatures

    def least_mixed(self, verdicts: Mapping[Point, Verdict]) -> list[Point]:
        """Return the points that are known to be in the basis of the ideal."""
        lowest: list[Point] = []
        for point in sorted(verdicts):
            if verdicts[point][0] == MIXED and (not lowest or point[1] < lowest[-1][1]):
                lowest.append(point)
        return [x for x in lowest if is_least_mixed(self._weight(x), self._blacks, self._tables)]

    @cached_property
    def _blacks(self) -> tuple[Black, ...]:
        return black_nodes_by_factor(self.algebra, self.form)

    @cached_property
    def _tables(self) -> list[RealTable | None]:
        """For each factor, its table if that is cheaper than a signature at every point."""
        labels = range(self.bound, -1, -1) if any(self._blacks) else ()
        for highest in map(self._weight, product(labels, labels)):
            if in_root_lattice(*highest):
                pairs, count = zip(highest, self._blacks), len(labels) ** 2
                return [table_for(*pair, self.limit, count, QUICK_SEARCH) for pair in pairs]
        return [None] * len(self._blacks)

    def _weight(self, point: Point) -> HighestWeight:
        return self.algebra.by_name({**self.base, **dict(zip(self.nodes, point))})

    def _labels(self, points: Sequence[Point]) -> Iterator[tuple[int, ...]]:
        """Iterate over all the labels of the weights at some points."""
        labels = [self.base.get(node, 0) for node in self.algebra.index_set]
        first, second = map(self.algebra.index_set.index, self.nodes)
        for point in points:
            labels[first], labels[second] = point
            yield tuple(labels)

    def _read(self, point: Point) -> Verdict | None:
        """Return the verdict at a point if the tables give it, and else ``None``."""
        if not in_root_lattice(*(highest := self._weight(point))):
            return NON_RADICAL, None
        read = [read_verdict(*each) for each in zip(highest, self._blacks, self._tables)]
        is_known = None not in read or (NO_INVARIANTS, None) in read
        return of_product(list(filter(None, read))) if is_known else None

    def _budget(self) -> Budget:
        return Budget(self.limit, f"this picture of {self.algebra}")

    def _plan(self, points: Sequence[Point], with_mixed: bool) -> list[Batch]:
        """
        Return batches for the signatures, and refuse a picture that is past the limit.

        The work outside the batches is estimated from a sample, since to plan it all would be slow.
        """
        sample = [k * _STRIDE % len(points) for k in range(min(len(points), _MOST_READ))]
        needs = [k for k in sample if _needs_signature(self._read(points[k]), with_mixed)]
        if not needs:
            return []
        batches = find_batches(self.algebra, self._labels(points), self.form, self.limit)
        budget = self._budget()
        budget.charge(sum(batch.work for batch in batches))
        batched = {k for batch in batches for k in batch.positions.tolist()}
        needs = [k for k in needs if k not in batched]
        planned, unbatched = needs[:_MOST_PLANNED], len(needs) * len(points) // len(sample)
        for k in planned:
            for_point = self._budget()
            for weight, black in zip(self._weight(points[k]), self._blacks):
                Signatures(self.limit).plan(weight, for_point, black)
            budget.charge(for_point.spent * unbatched // len(planned))
        return batches


def _needs_signature(verdict: Verdict | None, with_mixed: bool) -> bool:
    return verdict is None or (with_mixed and verdict[0] == MIXED)
