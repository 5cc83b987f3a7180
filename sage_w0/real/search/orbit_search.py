r"""
The search for a dense orbit that excludes a given pair. Nothing here is part of a proof.

The notation is that of :mod:`~sage_w0.real.search.dense_orbit`. The coweight `\tau` pairs with
every root to at most 2, and may be taken dominant for `L`. The search goes through the orbits of
such coweights under the Weyl group. In each it takes every `\tau` and `y`, and then every `x` and
`z`.

Most choices are dismissed before a rank is found. They would exclude a pair that is known to occur,
or they fail a count: in each eigenspace of `\tau` and `e(x)`, the Lie algebra of `L` must have at
least as many dimensions as there are normal roots.

An element `e(x)` of order at most 2 has a *number*, whose bits are the pairings of `2x` with the
simple roots, modulo 2.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from sage_w0.lie.coweights import Coweights
from sage_w0.lie.weight import fundamental_coordinates
from sage_w0.lie.words import Word
from sage_w0.real.search.dense_orbit import DenseOrbit, is_fixed, is_lift
from sage_w0.real.search.exclusions import Facts, Inequality, Labels, Pair, Parity, nodes_of
from sage_w0.runtime.progress import keep_alive

#: Steps of work: the least for each element e(x); to pair a coweight with a root; to consider one
#: choice; and for each node, to list one conjugate of e(x).
_ELEMENT_WORK = 2000
_PAIRING_WORK = 8
_CHOICE_WORK = 3000
_CONJUGATE_WORK = 30


class OrbitSearch:
    r"""
    The search in one real form.

    EXAMPLES:

    For FII, the sign `+1` is missing at `\varpi_3`, and the reason holds on a face of two nodes::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.real.search.exclusions import Facts
        sage: from sage_w0.real.search.orbit_search import OrbitSearch
        sage: from sage_w0.runtime.work import Budget
        sage: FII = OrbitSearch(Facts(SimpleType("F", 4r), (0r, 1r, 2r), Budget(10^9)))
        sage: FII.parity(((0r, 0r, 1r, 0r), 1r), is_twisted=True).nodes
        (2, 3)
    """

    def __init__(self, facts: Facts) -> None:
        self._facts, self._rank = facts, facts.type.rank
        facts.budget.charge(_ELEMENT_WORK << min(self._rank, 100))
        self._coweights = Coweights(facts.type)
        self._orbit, self._conjugates = cache(self._list_orbit), cache(self._list_conjugates)
        self._bits = 1 << np.arange(self._rank)
        #: The pairings of 2x, in a row for each number.
        self._elements = np.arange(1 << self._rank)[:, None] // self._bits % 2

    def inequality(self, labels: Labels) -> Inequality | None:
        """Return an inequality that excludes a weight, if one is found."""
        nodes = tuple(range(1, self._rank + 1))
        [weight], (known, _) = self._coordinates([labels]), self._known(nodes)
        for dominant in self._dominant_coweights():
            ys = self._orbit(dominant)
            ys = ys[(ys @ weight > 0) & (ys @ known.T <= 0).all(axis=1)]
            for orbit, _ in self._without_x(dominant, ys, nodes, is_twisted=False):
                return Inequality.of(self._facts.type, orbit)
        return None

    def parity(self, pair: Pair, is_twisted: bool) -> Parity | None:
        """Return a parity that excludes a pair, on as many nodes as it allows, if one is found."""
        nodes, levi, tried = nodes_of(pair[0]), self._facts.levi, set()
        for orbit in self._parity_choices(pair, is_twisted):
            self._facts.budget.charge(_CHOICE_WORK)
            # Two elements u give the same test if they agree on the weight.
            image = self._coweights.reflected(np.array(pair[0]), orbit.word[::-1])
            if (test := (orbit.tau, orbit.twice_x, image.tobytes())) in tried:
                continue
            tried.add(test)
            if orbit.is_dense(levi, nodes):
                for node in range(1, self._rank + 1):
                    if node not in nodes and orbit.is_dense(levi, (*nodes, node)):
                        nodes = (*nodes, node)
                return Parity.of(self._facts.type, nodes, orbit)
        return None

    def _parity_choices(self, pair: Pair, is_twisted: bool) -> Iterator[DenseOrbit]:
        """Iterate over the choices that would exclude the pair, and that pass the counts."""
        (labels, sign), nodes = pair, nodes_of(pair[0])
        [weight], (known, signs) = self._coordinates([labels]), self._known(nodes)
        # For each z: whether it would exclude the pair, and which known pairs it would exclude.
        excludes = self._phases(weight) != (sign if is_twisted else 1)
        contradicts = self._phases(known) != (signs if is_twisted else 1)
        for dominant in self._dominant_coweights():
            ys = self._orbit(dominant)
            # The reflections outside S change no test, so y can be taken antidominant for them.
            ys = ys[(ys @ weight == 0) & (ys[:, np.array(labels) == 0] <= 0).all(axis=1)]
            ys = ys[(ys @ known.T <= 0).all(axis=1)]
            # If the projection is not onto in the positive degrees, then no x will mend it.
            for orbit, y in self._without_x(dominant, ys, nodes, is_twisted):
                is_useful = excludes & ~contradicts[:, known @ y == 0].any(axis=1)
                yield from self._with_x(replace(orbit, is_twisted=is_twisted), y, nodes, is_useful)

    def _without_x(
        self, dominant: Labels, ys: np.ndarray, nodes: Labels, is_twisted: bool
    ) -> Iterator[tuple[DenseOrbit, np.ndarray]]:
        """Iterate over the dense orbits with `x = 0`, each with its `y`, which is one of some."""
        levi, taus = self._facts.levi, self._orbit(dominant)
        taus = taus[(taus @ levi.w.conjugator[list(levi.black)].T >= 0).all(axis=1)]
        taus = taus[is_fixed(levi.w, taus)] if is_twisted else taus
        roots = levi.involving(nodes)
        pairings = len(taus) * len(levi.levi_roots) + len(ys) * len(roots)
        self._facts.budget.charge(_PAIRING_WORK * pairings)
        available = _in_positive_degrees(taus @ levi.levi_roots.T)
        with_room = cache(lambda *needed: taus[(needed <= available).all(axis=1)])
        for y, needed in zip(ys, _in_positive_degrees(ys @ roots.T).tolist()):
            for tau in with_room(*needed):
                self._facts.budget.charge(_CHOICE_WORK)
                up, down = map(self._coweights.word_to_dominant, (tau, y))
                orbit = DenseOrbit(tuple(tau.tolist()), (0,) * self._rank, False, up + down[::-1])
                if orbit.is_dense(levi, nodes):
                    yield orbit, y

    def _with_x(
        self, orbit: DenseOrbit, y: np.ndarray, nodes: Labels, is_useful: np.ndarray
    ) -> Iterator[DenseOrbit]:
        r"""Iterate over the choices with this `\tau` and `y`, and a `z` marked as useful."""
        levi, tau = self._facts.levi, np.array(orbit.tau)
        roots = levi.involving(nodes)
        self._facts.budget.charge(len(self._elements) * (len(roots) + len(levi.levi_roots)))
        needed = _twice_the_dimensions(roots @ y, self._phases(roots))
        available = self._available(tau, orbit.is_twisted)
        # The word goes up from tau to the dominant coweight, through its stabiliser, and down to y.
        up = self._coweights.word_to_dominant(tau)
        down, dominant = orbit.word[len(up) :], tuple(self._coweights.reflected(tau, up).tolist())
        after_up, after_down = (
            self._coweights.reflected(self._elements, word) % 2 @ self._bits for word in (up, down)
        )
        allowed = self._elements[is_lift(levi.w, self._elements) | (not orbit.is_twisted)]
        for twice_x, x in zip(allowed.tolist(), allowed @ self._bits):
            fits = (is_useful & (needed <= available[x]).all(axis=1))[after_down].tolist()
            for conjugate, word in (
                self._conjugates(dominant, int(after_up[x])) if any(fits) else ()
            ):
                if fits[conjugate]:
                    yield replace(orbit, twice_x=tuple(twice_x), word=up + word + down)

    def _available(self, tau: np.ndarray, is_twisted: bool) -> np.ndarray:
        """Return for each `x` twice the dimensions of the eigenspaces in the Lie algebra of `L`."""
        levi, w = self._facts.levi, self._facts.levi.w
        signs = self._phases(levi.levi_roots)
        if is_twisted:  # The lift of w changes the sign of a twisted root, and swaps the others.
            is_fixed_root = w.fixes(levi.positive[w.black_roots])
            signs = signs * np.tile(np.where(w.is_twisted, -1, 1) * is_fixed_root, 2)
        result = _twice_the_dimensions(levi.levi_roots @ tau, signs)
        result[:, 0] += 2 * len(w.nodes) if is_twisted else 0  # This is in the Cartan subalgebra.
        return result

    def _dominant_coweights(self) -> Iterator[Labels]:
        """Iterate over those that pair with the highest root to at most 2, starting with 0."""
        highest_root = self._facts.levi.positive.max(axis=0)
        for count in range(3):
            for indices in combinations_with_replacement(range(self._rank), count):
                if highest_root[list(indices)].sum() <= 2:
                    yield tuple(map(indices.count, range(self._rank)))

    def _list_orbit(self, dominant: Labels) -> np.ndarray:
        return self._coweights.orbit(np.array(dominant), self._facts.budget)

    def _list_conjugates(self, dominant: Labels, number: int) -> list[tuple[int, Word]]:
        """
        Return the conjugates of `e(x)` under the stabiliser of a coweight, as numbers and words.

        A reflection either fixes `e(x)`, or adds half of its coroot to `x`. Conjugates that differ
        by the centre have one number, but give different tests. So they are told apart by their
        *offset*, which has a bit set for each simple coroot whose half has been added.
        """
        keep_alive()
        changes = (self._coweights.coroots % 2 @ self._bits).tolist()
        steps = [(i, 1 << i, changes[i]) for i in range(self._rank) if not dominant[i]]
        found: list[tuple[int, int, Word]] = [(0, number, ())]
        offsets = {0}
        for offset, conjugate, word in found:
            for i, bit, change in steps:
                if conjugate & bit and offset ^ bit not in offsets:
                    offsets.add(offset ^ bit)
                    found.append((offset ^ bit, conjugate ^ change, (*word, i)))
        self._facts.budget.charge(_CONJUGATE_WORK * self._rank * len(found))
        return [(conjugate, word) for _, conjugate, word in found]

    def _phases(self, vectors: np.ndarray) -> np.ndarray:
        """Return the values of each `e(x)`, on one vector of root coordinates or on rows."""
        return 1 - self._elements @ vectors.T % 2 * 2

    def _coordinates(self, weights: Sequence[Labels]) -> np.ndarray:
        """Return the root coordinates of some radical weights, as rows."""
        coordinates, scale = fundamental_coordinates(self._facts.type)
        return np.array(weights, dtype=np.int64).reshape(-1, self._rank) @ coordinates // scale

    def _known(self, nodes: Labels) -> tuple[np.ndarray, np.ndarray]:
        """Return the pairs on some nodes that are known to occur: root coordinates, and signs."""
        weights = [x for x in self._facts.signatures if set(nodes_of(x)) <= set(nodes)]
        pairs = [(x, sign) for x in weights for sign in (1, -1) if self._facts.occurs((x, sign))]
        return self._coordinates([x for x, _ in pairs]), np.array([s for _, s in pairs], dtype=int)


def _in_positive_degrees(degrees: np.ndarray) -> np.ndarray:
    """Count in each row the roots of degree 1, and those of degree 2."""
    return (degrees[:, :, None] == [1, 2]).sum(axis=1)


def _twice_the_dimensions(degrees: np.ndarray, signs: np.ndarray) -> np.ndarray:
    r"""
    Count some roots twice in each eigenspace that can hold a normal root.

    The eigenspaces are those of the sign `-1` in degree 0, 1 and 2, and then of `+1` in degree 1
    and 2. ``signs`` has a row for each `x`. A root with the sign 0 counts once for either sign.
    """
    by_degree = degrees[:, None] == np.arange(3)
    return np.c_[(1 - signs) @ by_degree, (1 + signs) @ by_degree[:, 1:]]
