r"""The character on the zero-weight space of any representation, from its simple factors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, product
from math import prod

from sage_w0.lie.algebra import Representation
from sage_w0.lie.root_lattice import radical_terms
from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word
from sage_w0.progress import Progress
from sage_w0.weyl.classes import class_count, conjugacy_classes
from sage_w0.weyl.decomposition import decompose, table_work
from sage_w0.weyl.irreducibles import SimpleIrreducible
from sage_w0.weyl.traces import Traces
from sage_w0.work import Limit, require

#: For a simple factor's weight, the traces on the words of the conjugacy classes.
Known = dict[Weight, dict[Word, int]]


class Character:
    r"""
    Traces, and the decomposition. An element is a word for each simple factor.

    The traces found on the classes are kept in ``known``, from which work can go on later.

    EXAMPLES::

        sage: from sage_w0.inputs import read_representation
        sage: from sage_w0.weyl.character import Character
        sage: Character(read_representation("A1xA2", [2, 1, 1]), None, {}).trace([(0,), ()])
        -2
    """

    def __init__(self, representation: Representation, limit: Limit, known: Known) -> None:
        self.representation, self.limit, self.known = representation, limit, known
        self._factors = representation.algebra.factors
        self._terms = radical_terms(representation)
        self._traces = {w: Traces(w, limit) for highest in self._terms for w in highest}

    def trace(self, words: Sequence[Word]) -> int:
        """Return the trace of an element."""
        pairs = {pair for highest in self._terms for pair in zip(highest, words)}
        values = {
            (w, word): self.known[w][word] for w, word in pairs if word in self.known.get(w, ())
        }
        missing = pairs - values.keys()
        self._require((self._traces[w].work_of(word) for w, word in missing), "this trace")
        values.update({(w, word): self._traces[w](word) for w, word in missing})
        return sum(
            k * prod(map(values.__getitem__, zip(highest, words)))
            for highest, k in self._terms.items()
        )

    def class_count(self) -> int:
        """Return about how many conjugacy classes there are."""
        return prod(map(class_count, self._factors))

    def on_classes(self) -> list[tuple[list[Word], int, int]]:
        """Return an element of each conjugacy class, the size of the class, and the trace."""
        listing = self.class_count() * self.representation.algebra.rank * (500 + len(self._terms))
        self._fill_known(listing, "the table of this character")
        rows = []
        for classes in product(*map(conjugacy_classes, self._factors)):
            words = [each.word for each in classes]
            rows.append((words, prod(each.size for each in classes), self.trace(words)))
        return rows

    def multiplicities(self) -> Counter[tuple[SimpleIrreducible, ...]]:
        """Return the non-zero multiplicities of the irreducibles, each given by its factors."""
        tables = sum(map(table_work, {weight.type for weight in self._traces}))
        self._fill_known(tables, "this decomposition")
        parts = {
            w: decompose(w.type, [self.known[w][each.word] for each in conjugacy_classes(w.type)])
            for w in self._traces
        }
        sizes = (300 * prod(len(parts[w]) for w in highest) for highest in self._terms)
        self._require(sizes, "this decomposition")
        total: Counter[tuple[SimpleIrreducible, ...]] = Counter()
        for highest, count in self._terms.items():
            for choice in product(*(parts[weight].items() for weight in highest)):
                total[tuple(x for x, _ in choice)] += count * prod(k for _, k in choice)
        return total

    def _fill_known(self, other_work: int, task: str) -> None:
        """Find the traces of every weight on every class of its type."""
        counts = {w: class_count(w.type) for w in self._traces}
        estimates = (
            self._traces[w].work(count) for w, count in counts.items() if w not in self.known
        )
        self._require(chain([other_work], estimates), task)
        missing = [
            (w, each.word)
            for w in self._traces
            for each in conjugacy_classes(w.type)
            if each.word not in self.known.get(w, {})
        ]
        with Progress(f"{self.representation.algebra} traces", len(missing), "traces") as progress:
            for weight, word in missing:
                trace = self._traces[weight](word)
                self.known.setdefault(weight, {})[word] = trace
                progress.advance()

    def _require(self, estimates: Iterator[int], task: str) -> None:
        for work in accumulate(estimates):
            require(self.limit, work, f"{task} in {self.representation.algebra}")
