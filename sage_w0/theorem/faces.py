r"""
A *face* is the radical weights with labels only at some nodes `S`. One rank can show it pure.

Let `n` be a lift of the involution `w`, and `c = \prod_\beta \exp(-f_\beta/2) \exp(e_\beta)`. Then
`c n c^{-1} = e(x)`, where `4x` is `\sum \beta^\vee` plus any coweight `y` that `w` fixes. Let `g`
commute with `e(x)`, and let `v \in V^L` be an eigenvector of `w_0`. Then `gcv` is one of `e(x)`,
with the same eigenvalue. Unless that is `e(\langle u\lambda, x \rangle)`, its coefficient at the
weight `u\lambda` is 0, and stays so under the centraliser of `e(x)`, under `gcL(gc)^{-1}`, and
under the parabolic subgroup of that coefficient. If their Lie algebras span the whole, then
`v = 0`.

They span if `\operatorname{Ad}(gc) \, \mathfrak{l}` maps onto the root spaces that the other two
lack. Everything here is conjugated so that `w` is the longest element of a Levi subalgebra.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from sage_w0.checks import CHECK_PRIME
from sage_w0.lie.adjoint import adjoint_of
from sage_w0.lie.involution import involution_of
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight, fundamental_coordinates
from sage_w0.lie.words import Word
from sage_w0.modular import has_independent_rows
from sage_w0.progress import keep_alive
from sage_w0.work import Budget

#: Steps of work for the adjoint representation, by pair of roots, and for a node of a conjugate.
_ROOT_PAIR_WORK = 200
_CONJUGATE_WORK = 30

#: Steps of work for any row of an elimination or any exponential, and the entries in a step.
_ROW_WORK = 1000
_ENTRIES_IN_A_STEP = 2

#: The parameters of g are powers of this number. Any that give a full rank are a proof.
_BASE = 1_000_003


@dataclass(frozen=True)
class Witness:
    r"""
    The pairings of `y` with the simple roots, a word for `u`, the parameters of `g`, and a modulus.

    `g` has a factor `\exp(t e_\alpha)` for each root that is trivial on `e(x)`.
    """

    y: tuple[int, ...]
    word: Word
    parameters: tuple[int, ...]
    modulus: int


#: For each node of a face, the `a_i` in its sign `(-1)^{\sum a_i \lambda_i}`.
Exponents = tuple[Fraction, ...]


def sign_at(nodes: Sequence[int], exponents: Exponents, weight: Weight) -> int:
    """Return the sign of a weight in a face."""
    by_node = dict(zip(nodes, exponents))
    return -1 if sum(by_node[node] * label for node, label in weight.support) % 2 else 1


class Faces:
    r"""
    The faces of one real form. Nodes are counted from 1.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.theorem.faces import Faces
        sage: from sage_w0.work import Budget
        sage: FII = Faces(SimpleType("F", 4r), (0r, 1r, 2r), Budget(None))
        sage: list(map(int, FII.exponents((1r, 2r, 4r), FII.find((1r, 2r, 4r)))))
        [1, 1, 0]
        sage: FII.find((3r, 4r)) is None
        True
    """

    def __init__(self, simple_type: SimpleType, black: Black, budget: Budget) -> None:
        budget.charge(_ROOT_PAIR_WORK * simple_type.positive_root_count**2)
        self._type, self._budget, self._w = simple_type, budget, involution_of(simple_type, black)
        self._cartan = simple_type.simple_roots()
        self._odd_pairings = [_as_bits(column % 2) for column in self._cartan.T]
        self._roots = positive_roots(simple_type).coefficients.astype(np.int64)
        self._betas, coroots = self._w.orthogonal
        self._at_coroots = self._cartan @ coroots.T  # By simple root, and by beta.
        self._matrix = np.eye(simple_type.rank, dtype=np.int64) - self._at_coroots @ self._betas
        self._size = simple_type.rank + 2 * len(self._w.black_roots)  # The dimension of L.
        self._moved: dict[tuple[object, ...], np.ndarray] = {}

    def exponents(self, nodes: Sequence[int], witness: Witness) -> Exponents | None:
        """Return the sign that a witness proves on a face, or ``None`` if it proves nothing."""
        numbers = [*witness.y, *witness.word, *witness.parameters, witness.modulus]
        if not all(type(k) is int and abs(k) <= CHECK_PRIME for k in numbers):
            return None
        y = np.array(witness.y)
        if (
            witness.modulus < 5
            or witness.modulus % 6 not in (1, 5)
            or min(witness.word, default=0) < 0
        ):
            return None
        if (self._matrix @ y != y).any() or (self._four_x(y) % 2).any():
            return None
        twice_x = self._four_x(y) // 2 % 2
        for i in witness.word:
            twice_x = (twice_x + twice_x[i] * self._cartan[:, i]) % 2
        targets = self._roots[self._meeting(nodes) & (self._roots @ twice_x % 2 == 1)]
        for i in reversed(witness.word):
            targets[:, i] -= targets @ self._cartan[:, i]
        self._budget.charge(
            len(targets) * (_ROW_WORK + len(targets) * self._size // _ENTRIES_IN_A_STEP)
        )
        rows = self._moved_levi(witness)[adjoint_of(self._type).numbers(targets)]
        return (
            self._simplest(nodes, twice_x) if has_independent_rows(rows, witness.modulus) else None
        )

    def find(self, nodes: Sequence[int]) -> Witness | None:
        """Search through `x` and `u`, in a fixed order."""
        meeting = self._roots[self._meeting(nodes)]
        for y, words, parities in self._orbits:
            self._budget.charge(len(words) * len(meeting) // _ENTRIES_IN_A_STEP)
            offsets, tried = list(words), set[int]()
            for k in ((parities @ meeting.T % 2).sum(axis=1) <= self._size).nonzero()[0].tolist():
                if offsets[k] in tried:
                    continue
                count = 2 * int((self._roots @ parities[0] % 2 == 0).sum())
                parameters = tuple(pow(_BASE, j**3 + j, CHECK_PRIME) for j in range(1, count + 1))
                witness = Witness(y, words[offsets[k]], parameters, CHECK_PRIME)
                if self.exponents(nodes, witness) is not None:
                    return witness
                # The reflections at the other nodes lead to the same fixed points.
                others = [i for i in range(self._type.rank) if i + 1 not in nodes]
                tried.update(self._conjugates(parities[k], others, offsets[k]))
        return None

    def _four_x(self, y: np.ndarray) -> np.ndarray:
        return self._at_coroots.sum(axis=1) + y

    def _meeting(self, nodes: Sequence[int]) -> np.ndarray:
        return self._roots[:, [node - 1 for node in nodes]].sum(axis=1) > 0

    @cached_property
    def _orbits(self) -> list[tuple[tuple[int, ...], dict[int, Word], np.ndarray]]:
        """For each `x` of order 2: its `y`, the words for its conjugates, and their pairings."""
        rank = self._type.rank
        by_residue = {bytes(rank): np.zeros(rank, dtype=np.int64)}
        for coweight in (np.eye(rank, dtype=np.int64) + self._matrix).T:
            self._budget.charge(len(by_residue) * _ROW_WORK)
            for y in [y + k * coweight for y in by_residue.values() for k in (1, 2, 3)]:
                by_residue.setdefault(bytes((y % 4).tolist()), y)
        orbits = []
        for y in by_residue.values():
            if not (self._four_x(y) % 2).any():
                words = self._conjugates(twice_x := self._four_x(y) // 2 % 2, range(rank))
                halves = np.array(list(words))[:, None] >> np.arange(rank) & 1
                orbits.append((tuple(y.tolist()), words, (twice_x + halves @ self._cartan.T) % 2))
        return orbits

    def _conjugates(
        self, twice_x: np.ndarray, indices: Sequence[int], start: int = 0
    ) -> dict[int, Word]:
        """
        Return a word for each conjugate of `e(x)` under the reflections at some indices.

        A conjugate is known by its *offset*, which has a bit set for each half coroot added to `x`.
        """
        keep_alive()
        words: dict[int, Word] = {start: ()}
        steps = [(i, 1 << i, self._odd_pairings[i]) for i in indices]
        found = [(start, _as_bits(twice_x))]
        for offset, parities in found:
            for i, bit, change in steps:
                if parities & bit and (other := offset ^ bit) not in words:
                    words[other] = (*words[offset], i)
                    found.append((other, parities ^ change))
        self._budget.charge(_CONJUGATE_WORK * self._type.rank * len(words))
        return words

    def _moved_levi(self, witness: Witness) -> np.ndarray:
        r"""Return `\operatorname{Ad}(gc) \, \mathfrak{l}`, as columns."""
        key = y, parameters, modulus = witness.y, witness.parameters, witness.modulus
        if key not in self._moved:
            adjoint, black = (
                adjoint_of(self._type),
                self._roots[self._w.black_roots] @ self._w.conjugator,
            )
            own = [
                *adjoint.numbers(np.r_[black, -black]),
                *range(len(adjoint.roots), adjoint.dimension),
            ]
            factors = []
            for e, f in zip(adjoint.numbers(self._betas), adjoint.numbers(-self._betas)):
                factors += [(e, 1), (f, -pow(2, -1, modulus))]
            central = (adjoint.roots @ self._four_x(np.array(y)) % 4 == 0).nonzero()[0].tolist()
            factors += zip(central, parameters, strict=True)
            columns = np.eye(adjoint.dimension, dtype=np.int64)[:, own]
            self._budget.charge(len(factors) * (_ROW_WORK + 2 * columns.size))
            for root, t in factors:
                keep_alive()
                columns = adjoint.exp(root, t, columns, modulus)
            self._moved[key] = columns
        return self._moved[key]

    def _simplest(self, nodes: Sequence[int], twice_x: np.ndarray) -> Exponents:
        """Return the simplest formula for the sign. On radical weights, a coweight changes none."""
        coordinates, scale = fundamental_coordinates(self._type)
        own = coordinates[[node - 1 for node in nodes]]
        choices = [own @ twice_x, *(own @ twice_x + 2 * own.T)]
        formulas = [tuple(Fraction(int(a), scale) % 2 for a in each) for each in choices]
        return min(formulas, key=lambda x: (max(a.denominator for a in x), sum(map(bool, x)), x))


def _as_bits(parities: np.ndarray) -> int:
    return sum(bit << i for i, bit in enumerate(parities.tolist()))
