r"""
A proof that a whole face of the dominant chamber is pure, from the rank of one matrix.

The *face* of a set of nodes `S` is the dominant radical weights whose labels vanish outside `S`.
Let `\mathfrak{l}` be the Lie algebra of `L`, let `w` be the involution of
:mod:`~sage_w0.lie.involution`, and let `\beta` run over its strongly orthogonal roots. Write
`e(x) = \exp(2\pi i x)`. The argument has four steps.

1. The element `c = \prod_\beta \exp(-f_\beta/2) \exp(e_\beta)` conjugates a lift of `w` into the
   torus, to `e(x)` with `4x = \sum \beta^\vee + y`. Here `y` may be any coweight that `w` fixes;
   each gives another lift.
2. Let `v \in V_\lambda^L` be an eigenvector of `w_0`, with the eigenvalue `s`, and let `g` commute
   with `e(x)`. Then `v' = gcv` is an eigenvector of `e(x)` with the eigenvalue `s`, and the Lie
   algebra `\mathfrak{l}' = \operatorname{Ad}(gc) \, \mathfrak{l}` kills it.
3. Take `u` in the Weyl group, and suppose that `s \neq e(\langle u\lambda, x \rangle)`. Then the
   coefficient of `v'` at the extreme weight `u\lambda` is 0. It stays 0 when `v'` is moved first by
   the group of `\mathfrak{l}'`, then by the centraliser of `e(x)`, and then by the parabolic
   subgroup that only rescales this coefficient.
4. If the three Lie algebras together span `\mathfrak{g}`, those products are dense in the group.
   The coefficient then vanishes on the whole orbit of `v'`, and since `V_\lambda` is irreducible,
   `v = 0`.

So `s = e(\langle u\lambda, x \rangle)` is the only possible eigenvalue, for every `\lambda` in the
face.

The centraliser and the parabolic subgroup lack only the root spaces of the `u\alpha`, for positive
roots `\alpha` that involve a node of `S` and on whose image `e(x)` is `-1`. Call these the
*missing* roots. The condition in step 4 is that `\mathfrak{l}'` projects onto their root spaces,
and that is the rank of a matrix. A rank that is full modulo some number is full, so a lucky `g` is
a proof, and an unlucky one proves nothing.

Everything here is conjugated so that `w` is the longest element of a Levi subalgebra.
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

#: Steps of work: for each pair of roots to build the adjoint representation, and for each node to
#: list one conjugate of e(x).
_ROOT_PAIR_WORK = 200
_CONJUGATE_WORK = 30

#: A row of an elimination, or an exponential, costs so many steps, and a step for so many entries.
_ROW_WORK = 1000
_ENTRIES_IN_A_STEP = 2

#: The parameters of g are powers of this number. Any that give a full rank are a proof.
_BASE = 1_000_003


@dataclass(frozen=True)
class Witness:
    r"""
    The choices that prove a face pure.

    - ``y`` has the pairings of `y` with the simple roots.
    - ``word`` is a word for `u`.
    - ``parameters`` give `g`: it is the product of the `\exp(t e_\alpha)`, over the roots on which
      `e(x)` is 1, with one parameter `t` for each.
    - ``modulus`` is the number modulo which the rank is found.
    """

    y: tuple[int, ...]
    word: Word
    parameters: tuple[int, ...]
    modulus: int


#: The sign on a face is `(-1)^{\sum a_i \lambda_i}`. These are the `a_i`, node by node.
Exponents = tuple[Fraction, ...]


def sign_at(nodes: Sequence[int], exponents: Exponents, weight: Weight) -> int:
    """Return the sign of a weight in a face."""
    by_node = dict(zip(nodes, exponents))
    return -1 if sum(by_node[node] * label for node, label in weight.support) % 2 else 1


class Faces:
    r"""
    The search for witnesses, and their check, for one real form. Nodes are counted from 1.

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
        self._levi_dimension = simple_type.rank + 2 * len(self._w.black_roots)
        self._moved: dict[tuple[object, ...], np.ndarray] = {}

    def exponents(self, nodes: Sequence[int], witness: Witness) -> Exponents | None:
        """Return the sign that a witness proves on a face, or ``None`` if it proves nothing."""
        if not self._is_well_formed(witness):
            return None
        # The pairings of 2x with the simple roots, modulo 2; first for x, and then for u^-1 x.
        twice_x = self._four_x(np.array(witness.y)) // 2 % 2
        for i in witness.word:
            twice_x = (twice_x + twice_x[i] * self._cartan[:, i]) % 2
        missing = self._roots[self._involving(nodes) & (self._roots @ twice_x % 2 == 1)]
        for i in reversed(witness.word):
            missing[:, i] -= missing @ self._cartan[:, i]
        row_work = _ROW_WORK + len(missing) * self._levi_dimension // _ENTRIES_IN_A_STEP
        self._budget.charge(len(missing) * row_work)
        rows = self._moved_levi(witness)[adjoint_of(self._type).numbers(missing)]
        if not has_independent_rows(rows, witness.modulus):
            return None
        return self._simplest(nodes, twice_x)

    def find(self, nodes: Sequence[int]) -> Witness | None:
        """Return a witness for a face, or ``None``. It tries each `x` and `u`, in a fixed order."""
        involved = self._roots[self._involving(nodes)]
        for y, words, parities in self._lifts:
            self._budget.charge(len(words) * len(involved) // _ENTRIES_IN_A_STEP)
            offsets, tried = list(words), set[int]()
            # The rank cannot be full if there are more missing roots than L has dimensions.
            missing_counts = (parities @ involved.T % 2).sum(axis=1)
            for k in (missing_counts <= self._levi_dimension).nonzero()[0].tolist():
                if offsets[k] in tried:
                    continue
                count = 2 * int((self._roots @ parities[0] % 2 == 0).sum())
                parameters = tuple(pow(_BASE, j**3 + j, CHECK_PRIME) for j in range(1, count + 1))
                witness = Witness(y, words[offsets[k]], parameters, CHECK_PRIME)
                if self.exponents(nodes, witness) is not None:
                    return witness
                # A reflection at a node outside S fixes the face, and would give the same test.
                others = [i for i in range(self._type.rank) if i + 1 not in nodes]
                tried.update(self._conjugates(parities[k], others, offsets[k]))
        return None

    def _is_well_formed(self, witness: Witness) -> bool:
        """Return whether a stored witness, which may have been edited, meets the assumptions."""
        numbers = [*witness.y, *witness.word, *witness.parameters, witness.modulus]
        if not all(type(k) is int and abs(k) <= CHECK_PRIME for k in numbers):
            return False
        if witness.modulus < 5 or witness.modulus % 6 not in (1, 5):  # exp divides by 2 and 3.
            return False
        if min(witness.word, default=0) < 0:
            return False
        # w must fix y, and e(x) must be 1 or -1 on each root.
        y = np.array(witness.y)
        return not ((self._matrix @ y != y).any() or (self._four_x(y) % 2).any())

    def _four_x(self, y: np.ndarray) -> np.ndarray:
        """Return the pairings of `4x` with the simple roots."""
        return self._at_coroots.sum(axis=1) + y

    def _involving(self, nodes: Sequence[int]) -> np.ndarray:
        """Return which positive roots involve one of some nodes."""
        return self._roots[:, [node - 1 for node in nodes]].sum(axis=1) > 0

    @cached_property
    def _lifts(self) -> list[tuple[tuple[int, ...], dict[int, Word], np.ndarray]]:
        """
        The choices of `y` modulo 4 for which `e(x)` is 1 or -1 on each root.

        Each comes with the words for the conjugates of `e(x)`, and for each conjugate the pairings
        of `2x` with the simple roots, modulo 2.
        """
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

        A reflection either fixes `e(x)`, or adds half of its coroot to `x`. So a conjugate is known
        by its *offset*: a number with a bit set for each simple coroot whose half has been added.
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
        r"""
        Return a basis of `\mathfrak{l}' = \operatorname{Ad}(gc) \, \mathfrak{l}`, as columns of
        residues.
        """
        key = y, parameters, modulus = witness.y, witness.parameters, witness.modulus
        if key not in self._moved:
            adjoint = adjoint_of(self._type)
            black = self._roots[self._w.black_roots] @ self._w.conjugator
            cartan_subalgebra = range(len(adjoint.roots), adjoint.dimension)
            levi = [*adjoint.numbers(np.r_[black, -black]), *cartan_subalgebra]
            factors = []  # Each is a root and a parameter: first those of c, and then those of g.
            for e, f in zip(adjoint.numbers(self._betas), adjoint.numbers(-self._betas)):
                factors += [(e, 1), (f, -pow(2, -1, modulus))]
            central = (adjoint.roots @ self._four_x(np.array(y)) % 4 == 0).nonzero()[0].tolist()
            factors += zip(central, parameters, strict=True)
            columns = np.eye(adjoint.dimension, dtype=np.int64)[:, levi]
            self._budget.charge(len(factors) * (_ROW_WORK + 2 * columns.size))
            for root, t in factors:
                keep_alive()
                columns = adjoint.exp(root, t, columns, modulus)
            self._moved[key] = columns
        return self._moved[key]

    def _simplest(self, nodes: Sequence[int], twice_x: np.ndarray) -> Exponents:
        r"""
        Return the exponents of the sign `e(\langle \lambda, x \rangle)`, in their simplest form.

        A fundamental coweight may be added to `x`, since it pairs with a radical weight to an
        integer.
        """
        coordinates, scale = fundamental_coordinates(self._type)
        fundamental = coordinates[[node - 1 for node in nodes]]
        choices = [fundamental @ twice_x, *(fundamental @ twice_x + 2 * fundamental.T)]
        formulas = [tuple(Fraction(int(a), scale) % 2 for a in each) for each in choices]
        return min(formulas, key=lambda x: (max(a.denominator for a in x), sum(map(bool, x)), x))


def _as_bits(parities: np.ndarray) -> int:
    return sum(bit << i for i, bit in enumerate(parities.tolist()))
