r"""
The weight spaces from `\lambda` down to 0, built from the definition of the module.

`V_\mu` is spanned by the `f_i V_{\mu + \alpha_i}`, and a vector there is zero exactly if every
`e_j` kills it. The relation `e_j f_i = f_i e_j + \delta_{ij} h_i` gives the `e_j` on that spanning
set from the spaces one layer up, so only two layers are ever in memory. Matrices act on columns.
"""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, field
from functools import reduce
from itertools import accumulate
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.rational_field import QQ

from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word
from sage_w0.runtime.progress import Progress

#: A weight, as its coordinates in the simple roots.
_Position = tuple[int, ...]


@dataclass
class WeightSpace:
    r"""
    A space `V_\mu`. Its ``basis`` has a word `(i, \dots, j)` for each vector `f_i \cdots f_j v`.

    The dictionaries have the indices `i` for which `\mu + \alpha_i` is a weight: ``raising`` has
    `e_i` to that space, ``lowering`` has `f_i` from it, and ``strings`` how far the weights go on.
    """

    labels: list[int]
    basis: list[Word]
    gram: Any
    raising: dict[int, Any] = field(default_factory=dict)
    lowering: dict[int, Any] = field(default_factory=dict)
    strings: dict[int, int] = field(default_factory=dict)


def build_zero_space(highest: Weight) -> WeightSpace:
    r"""
    Return `V^0` for a radical weight. Its basis is the first one in lexicographic order.

    EXAMPLES::

        sage: from sage_w0.matrices.weight_spaces import build_zero_space
        sage: from sage_w0.inputs import read_irreducible
        sage: space = build_zero_space(*read_irreducible("A2", [1, 1])[1])
        sage: space.basis, space.gram.list()
        ([(0, 1), (1, 0)], [2, 1, 1, 2])
    """
    top = tuple(highest.whole_root_coordinates())
    builder = _Builder(highest.type.sparse_simple_roots())
    layer = {top: WeightSpace(highest.labels(), [()], builder.space(1, 1).one())}
    with Progress(f"{highest.type} weight spaces", sum(top), "layers") as progress:
        for _ in range(sum(top)):
            layer = builder.next_layer(layer, progress)
            progress.advance()
    [space] = layer.values()
    return space


class _Builder:
    def __init__(self, roots: list[dict[int, int]]) -> None:
        self._roots = roots
        # Sage would otherwise drop and remake the parent of each shape, which is slow.
        self._spaces: dict[tuple[int, int], Any] = {}

    def space(self, rows: int, columns: int) -> Any:
        """Return the space of rational matrices of a shape."""
        if (rows, columns) not in self._spaces:
            self._spaces[rows, columns] = MatrixSpace(QQ, rows, columns)
        return self._spaces[rows, columns]

    def next_layer(
        self, layer: dict[_Position, WeightSpace], progress: Progress
    ) -> dict[_Position, WeightSpace]:
        """Return the spaces one simple root further down, as far as they lie above 0."""
        neighbours: dict[_Position, dict[int, WeightSpace]] = {}
        for i in range(len(self._roots)):
            for position, space in layer.items():
                # A string of weights goes as far down as up, and then as far again as the label.
                if position[i] and space.labels[i] + space.strings.get(i, 0) > 0:
                    lower = (*position[:i], position[i] - 1, *position[i + 1 :])
                    neighbours.setdefault(lower, {})[i] = space
        following = {}
        for position, above in neighbours.items():
            following[position] = self._space_below(above)
            progress.advance(0)
        return following

    def _space_below(self, above: dict[int, WeightSpace]) -> WeightSpace:
        r"""Return `V_\mu`, from the `V_{\mu + \alpha_i}` by increasing `i`."""
        first = next(iter(above))
        labels = above[first].labels.copy()
        for j, label in self._roots[first].items():
            labels[j] -= label
        # Where the label is negative, that one e_j is injective.
        negative = [j for j in above if labels[j] < 0]
        tests = [min(negative, key=lambda j: len(above[j].basis))] if negative else list(above)
        images = {j: _beside([self._raised(above, j, i) for i in above]) for j in tests}
        echelon, pivots = echelon_rows(_stacked(list(images.values())))

        space = WeightSpace(labels, [], None)
        chosen: dict[int, list[int]] = {}  # By i, the basis vectors above whose f_i are a basis.
        starts = list(accumulate((len(each.basis) for each in above.values()), initial=0))
        for (i, source), start, stop in zip(above.items(), starts, starts[1:]):
            space.strings[i] = source.strings.get(i, 0) + 1
            space.lowering[i] = echelon.matrix_from_columns(range(start, stop))
            if in_block := pivots[bisect_left(pivots, start) : bisect_left(pivots, stop)]:
                chosen[i] = [k - start for k in in_block]
                space.basis += [(i, *source.basis[k]) for k in chosen[i]]
        for j in above:
            if j in images:
                space.raising[j] = images[j].matrix_from_columns(pivots)
            else:
                space.raising[j] = _beside(
                    [self._raised(above, j, i, x) for i, x in chosen.items()]
                )
        # The form is contravariant: (f_i a, b) = (a, e_i b).
        space.gram = _stacked(
            [above[i].gram.matrix_from_rows(x) * space.raising[i] for i, x in chosen.items()]
        )
        return space

    def _raised(
        self, above: dict[int, WeightSpace], j: int, i: int, columns: list[int] | None = None
    ) -> Any:
        r"""Return `e_j f_i` on `V_{\mu + \alpha_i}`, or on some vectors of its basis."""
        source, target = above[i], above[j]
        size = len(source.basis)
        is_whole = columns is None or len(columns) == size
        shape = self.space(len(target.basis), size if is_whole else len(columns or ()))
        product = None
        if j in source.raising:
            raising = source.raising[j]
            product = target.lowering[i] * (raising if is_whole else raising[:, columns])
        if i != j or not source.labels[i]:
            return shape.zero() if product is None else product
        unit = self.space(size, size).one()
        scalar = (unit if is_whole else unit[:, columns]) * QQ(source.labels[i])
        return scalar if product is None else product + scalar


def echelon_rows(matrix: Any) -> tuple[Any, list[int]]:
    """Return the non-zero rows of the reduced echelon form, and the columns of their pivots."""
    echelon = matrix.echelon_form()
    pivots = list(echelon.pivots())
    is_full = len(pivots) == matrix.nrows()
    return echelon if is_full else echelon.matrix_from_rows(range(len(pivots))), pivots


def _beside(blocks: list[Any]) -> Any:
    return reduce(lambda left, right: left.augment(right), blocks)


def _stacked(blocks: list[Any]) -> Any:
    return reduce(lambda upper, lower: upper.stack(lower), blocks)
