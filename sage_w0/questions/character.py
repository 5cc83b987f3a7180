r"""The character on the zero-weight space of any representation, from its simple factors."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product
from math import prod

from sage_w0.lie.algebra import Representation
from sage_w0.lie.root_lattice import radical_terms
from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word
from sage_w0.sums.choice import AUTO, Sums
from sage_w0.sums.slice import IDENTITY, W0
from sage_w0.sums.torus_element import plain_slice, slice_of, slice_work
from sage_w0.weyl.classes import class_count, conjugacy_classes
from sage_w0.weyl.decomposition import decompose, table_work
from sage_w0.weyl.irreducibles import SimpleIrreducible
from sage_w0.work import Limit, Plan, admit, require, run_all

#: Steps of work for one node in the word of a class, and for one irreducible of a product.
_CLASS_NODE_WORK = 500
_CONSTITUENT_WORK = 300

#: For a simple factor's weight, the traces on the words of the conjugacy classes.
Known = dict[Weight, dict[Word, int]]


class Character:
    r"""
    Traces, and the decomposition. An element is a word for each simple factor.

    The traces found on the classes are kept in ``known``, from which work can go on later.

    EXAMPLES::

        sage: from sage_w0.inputs import read_representation
        sage: from sage_w0.questions.character import Character
        sage: Character(read_representation("A1xA2", [2, 1, 1]), None, {}).trace([(0,), ()])
        -2
    """

    def __init__(
        self, representation: Representation, limit: Limit, known: Known, algorithm: str = AUTO
    ) -> None:
        self.representation, self.limit, self.known = representation, limit, known
        self.algorithm = algorithm
        self._factors = representation.algebra.factors
        self._terms = radical_terms(representation)
        self._sums = {w: Sums(w, limit, algorithm) for highest in self._terms for w in highest}

    def require_signature(self) -> None:
        """Refuse a character of which even the signature is past the limit."""
        plans = (sums.plan([IDENTITY, W0]) for sums in self._sums.values())
        admit(plans, self.limit, self._task("this character"))

    def trace(self, words: Sequence[Word]) -> int:
        """Return the trace of an element."""
        pairs = {pair for highest in self._terms for pair in zip(highest, words)}
        values = {
            (w, word): self.known[w][word] for w, word in pairs if word in self.known.get(w, ())
        }
        if missing := list(pairs - values.keys()):
            plans = self._admit([(w, [word]) for w, word in missing], 0, "this trace")
            values.update(zip(missing, run_all(plans, f"{self.representation.algebra} traces")))
        return sum(
            k * prod(map(values.__getitem__, zip(highest, words)))
            for highest, k in self._terms.items()
        )

    def class_count(self) -> int:
        """Return about how many conjugacy classes there are."""
        return prod(map(class_count, self._factors))

    def on_classes(self) -> list[tuple[list[Word], int, int]]:
        """Return an element of each conjugacy class, the size of the class, and the trace."""
        listing = (
            self.class_count()
            * self.representation.algebra.rank
            * (_CLASS_NODE_WORK + len(self._terms))
        )
        self._fill_known(listing, "the table of this character")
        rows = []
        for classes in product(*map(conjugacy_classes, self._factors)):
            words = [each.word for each in classes]
            rows.append((words, prod(each.size for each in classes), self.trace(words)))
        return rows

    def multiplicities(self) -> Counter[tuple[SimpleIrreducible, ...]]:
        """Return the non-zero multiplicities of the irreducibles, each given by its factors."""
        tables = sum(map(table_work, {weight.type for weight in self._sums}))
        self._fill_known(tables, "this decomposition")
        parts = {
            w: decompose(w.type, [self.known[w][each.word] for each in conjugacy_classes(w.type)])
            for w in self._sums
        }
        size = sum(prod(len(parts[w]) for w in highest) for highest in self._terms)
        require(self.limit, _CONSTITUENT_WORK * size, self._task("this decomposition"))
        total: Counter[tuple[SimpleIrreducible, ...]] = Counter()
        for highest, count in self._terms.items():
            for choice in product(*(parts[weight].items() for weight in highest)):
                total[tuple(x for x, _ in choice)] += count * prod(k for _, k in choice)
        return total

    def _fill_known(self, other_work: int, task: str) -> None:
        """Find the traces of every weight on every class of its type."""
        # So many classes may be too many even to list.
        types = {w.type for w in self._sums if w not in self.known}
        listing = sum(class_count(each) * _CLASS_NODE_WORK * each.rank for each in types)
        require(self.limit, max(other_work, listing), self._task(task))
        missing = [
            (w, [c.word for c in conjugacy_classes(w.type) if c.word not in self.known.get(w, {})])
            for w in self._sums
        ]
        pairs = ((w, word) for w, words in missing for word in words)
        plans = self._admit(missing, other_work, task)
        plans = [plan.then(partial(self._remember, *pair)) for plan, pair in zip(plans, pairs)]
        run_all(plans, f"{self.representation.algebra} traces", "traces")

    def _remember(self, weight: Weight, word: Word, trace: int) -> int:
        self.known.setdefault(weight, {})[word] = trace
        return trace

    def _admit(
        self, wanted: list[tuple[Weight, list[Word]]], other_work: int, task: str
    ) -> list[Plan[int]]:
        """Plan the traces of some words on some weights, unless all that is past the limit."""
        elements = {(w.type, word) for w, words in wanted if w.support for word in words}
        work = other_work + sum(slice_work(t) for t, word in elements if not plain_slice(t, word))

        def plans() -> Iterator[Plan[int]]:
            yield Plan(work, int)  # Finding the slices is work too, and comes first.
            for w, words in wanted:
                slices = [slice_of(w.type, word) if w.support else IDENTITY for word in words]
                yield from self._sums[w].plans(slices)

        return admit(plans(), self.limit, self._task(task))[1:]

    def _task(self, task: str) -> str:
        return f"{task} in {self.representation.algebra}"
