r"""Young diagrams, kept by their columns so that neither the rank nor a large label costs time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from sage_w0.lie.weight import Weight


@dataclass(frozen=True)
class YoungDiagram:
    r"""
    Each height of a column with the number of such columns, from the tallest down.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.real.classical.diagrams import YoungDiagram
        sage: _, (weight,) = read_irreducible("D3", (5, 2, -2), "ambient")
        sage: YoungDiagram.of_weight(weight).columns
        ((3, 2), (1, 3))
    """

    columns: tuple[tuple[int, int], ...]

    @classmethod
    def of(cls, columns: Iterable[tuple[int, int]]) -> YoungDiagram:
        """Return the diagram with so many columns of each height, given in any order."""
        counts: Counter[int] = Counter()
        for height, count in columns:
            counts[height] += count
        return cls(tuple(sorted(filter(all, counts.items()), reverse=True)))

    @classmethod
    def of_weight(cls, weight: Weight) -> YoungDiagram:
        r"""
        Return the diagram whose rows are the `|\lambda_i|` of a radical weight.

        In type A, the coordinates are shifted so that the last is 0.
        """
        letter, n, counts = weight.type.letter, weight.type.rank, Counter(dict(weight.support))
        if letter == "B":
            counts[n] //= 2
        if letter == "D":
            fork = counts[n - 1], counts[n]
            counts[n - 1], counts[n] = min(fork), (max(fork) - min(fork)) // 2
        return cls.of(counts.items())

    @property
    def rows(self) -> int:
        """The number of rows, which is the height of the first column."""
        return self.columns[0][0] if self.columns else 0

    @property
    def boxes(self) -> int:
        """The number of boxes."""
        return sum(height * count for height, count in self.columns)

    def row(self, i: int) -> int:
        """Return the length of a row, counted from 1."""
        return sum(count for height, count in self.columns if height >= i)

    def without(self, height: int) -> YoungDiagram:
        """Remove the columns of one height."""
        return YoungDiagram(tuple(each for each in self.columns if each[0] != height))

    def with_heights(self, new_height: Callable[[int], int]) -> YoungDiagram:
        """Change the height of every column."""
        return self.of((new_height(height), count) for height, count in self.columns)

    def cut(self, width: int) -> tuple[YoungDiagram, YoungDiagram]:
        """Return the first so many columns, and the others."""
        left, right = [], []
        for height, count in self.columns:
            left.append((height, taken := min(count, width)))
            right.append((height, count - taken))
            width -= taken
        return self.of(left), self.of(right)

    def __add__(self, other: YoungDiagram) -> YoungDiagram:
        """Put two diagrams side by side, which adds their rows."""
        return self.of(self.columns + other.columns)
