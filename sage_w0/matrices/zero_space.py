r"""The Weyl group of a simple type on `V^0`, as rational matrices that act on columns."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, reduce
from typing import Any

from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.rational_field import QQ

from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word, reduced_word
from sage_w0.matrices.weight_spaces import build_zero_space, echelon_rows
from sage_w0.paper.signature import Signature
from sage_w0.runtime.checks import check
from sage_w0.runtime.interrupts import interruptible
from sage_w0.runtime.progress import Progress, keep_alive

#: A matrix as plain integers, which every Sage reads alike: a denominator, and rows of numerators.
_Plain = tuple[int, list[list[int]]]


class ZeroSpace:
    r"""
    `V^0`, with a ``basis`` of words and its ``gram`` matrix.

    For each `i` such that `\alpha_i` is a weight, ``strings`` has `e_i` from `V^0`, `f_i` back to
    it, and the greatest multiple of `\alpha_i` that is a weight.

    EXAMPLES::

        sage: from sage_w0.matrices.zero_space import ZeroSpace
        sage: from sage_w0.inputs import read_irreducible
        sage: ZeroSpace.build(*read_irreducible("G2", [3, 0])[1]).signature()
        (1, 4)
    """

    def __init__(
        self,
        simple_type: SimpleType,
        basis: list[Word],
        gram: Any,
        strings: dict[int, tuple[Any, Any, int]],
    ) -> None:
        self.type, self.basis, self.gram, self._strings = simple_type, basis, gram, strings
        self.identity = MatrixSpace(QQ, len(basis)).one()
        self._reflections: dict[int, Any] = {}

    @classmethod
    def build(cls, highest: Weight) -> ZeroSpace:
        """Return the space for a radical weight."""
        space = build_zero_space(highest)
        check(space.gram.is_symmetric(), "the contravariant form is not symmetric")
        strings = {i: (space.raising[i], space.lowering[i], k) for i, k in space.strings.items()}
        return cls(highest.type, space.basis, space.gram, strings)

    @interruptible
    def __getstate__(self) -> tuple[Any, ...]:
        strings = {i: (_plain(e), _plain(f), k) for i, (e, f, k) in self._strings.items()}
        return self.type, self.basis, _plain(self.gram), strings

    @interruptible
    def __setstate__(self, state: tuple[Any, ...]) -> None:
        simple_type, basis, gram, plain = state
        strings = {i: (_rational(e), _rational(f), k) for i, (e, f, k) in plain.items()}
        ZeroSpace.__init__(self, simple_type, basis, _rational(gram), strings)

    def matrix(self, word: Word) -> Any:
        """Return the matrix of a word."""
        word = reduced_word(self.type, word)
        return self.w0 if len(word) == self.type.positive_root_count else self._product(word)

    @cached_property
    def w0(self) -> Any:
        """
        The longest element.

        Colour the nodes with two colours, so that neighbours differ. The product of the reflections
        of one colour alternates with that of the other, with as many factors as the Coxeter number.
        """
        colours = self.type.colours()
        first, second = ([i for i, c in enumerate(colours) if c == k] for k in (0, 1))
        half, odd = divmod(2 * self.type.positive_root_count // self.type.rank, 2)
        return self._product(first + second) ** half * self._product(first * odd)

    def invariants(self, black: Black) -> Any:
        """Return rows that are a basis of the vectors that the `e_j` kill, for black `j`."""
        raisings = [self._strings[j][0] for j in black if j in self._strings]
        if not raisings:
            return self.identity
        echelon, pivots = echelon_rows(reduce(lambda upper, lower: upper.stack(lower), raisings))
        # A vector there is free outside the pivots, and at each pivot makes its row vanish.
        solving = self.identity - self.identity.matrix_from_columns(pivots) * echelon
        return solving.matrix_from_columns(sorted(set(range(len(self.basis))) - set(pivots))).T

    def signature(self, black: Black = ()) -> Signature:
        """Return the dimensions of the eigenspaces of `w_0` among those vectors."""
        rows = self.invariants(black)
        negated = len(echelon_rows(rows * self.w0.T - rows)[1]) if rows.nrows() else 0
        return Signature(rows.nrows() - negated, negated)

    def _product(self, word: Sequence[int]) -> Any:
        result = self.identity
        with Progress(f"{self.type} matrices", len(word), "reflections") as progress:
            for i in word:
                result = result * self._reflection(i)
                progress.advance()
        return result

    def _reflection(self, i: int) -> Any:
        r"""
        On the part of spin `j`, `f_i e_i` is `j(j+1)` and `s_i` is `(-1)^j`. So `s_i` is
        `1 + f_i \, g(e_i f_i) \, e_i` for a polynomial `g`, which is taken in the smaller space.
        """
        if i not in self._strings:
            return self.identity
        if i not in self._reflections:
            e, f, top = self._strings[i]
            casimir = e * f
            value, basis = casimir.parent().zero(), casimir.parent().one()
            # Newton's form from the top spin down, which ends as soon as no lower spin occurs.
            points: list[int] = []
            differences = []
            for j in range(top, 0, -1):
                keep_alive()
                differences.append(QQ(-2 * (j % 2)) / (x := j * (j + 1)))
                for k in reversed(range(len(points))):
                    differences[k] = (differences[k + 1] - differences[k]) / (x - points[k])
                points.append(x)
                value, basis = value + differences[0] * basis, basis * (casimir - x)
                if basis.is_zero():
                    break
            check(basis.is_zero(), "a Casimir operator has an eigenvalue of no spin")
            self._reflections[i] = self.identity + f * value * e
        return self._reflections[i]


def _plain(rational: Any) -> _Plain:
    denominator = rational.denominator()
    return int(denominator), [list(map(int, row)) for row in rational * denominator]


def _rational(plain: _Plain) -> Any:
    return matrix(QQ, plain[1]) / plain[0]
