r"""Table 1 for a real form, with its proof."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm
from typing import Any

from sage.rings.integer import Integer

from sage_w0.inputs import public, read_limit
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.satake import SatakeDiagram
from sage_w0.results.layouts import Layout, Tabular
from sage_w0.results.notation import Formula, Line, boxed_latex, listing, node_name
from sage_w0.results.real_form import checked_black_nodes, group_name
from sage_w0.theorem.faces import Exponents, Witness
from sage_w0.theorem.real_table import Labels, RealTable, is_proved
from sage_w0.theorem.soundness import holds_as_stored, is_truly_named
from sage_w0.work import Budget, Limit


@dataclass(frozen=True, repr=False)
class PureWeights(Tabular):
    r"""
    The pure and the mixed weights of a real form. Every radical weight has invariants.

    - ``faces`` -- the largest sets of nodes on which every radical weight is pure
    - ``isolated`` -- the sign of each other pure weight but 0, by its labels
    - ``least_mixed`` -- the mixed weights are these plus any dominant radical weight

    The other fields are the data of the proof. In print, `c_i` is the label at node `i`.

    EXAMPLES::

        sage: from sage_w0 import pure_weights
        sage: P = pure_weights("G2")
        sage: P.faces, P.isolated, P.least_mixed
        ([], {(0, 1): -1, (0, 2): 1, (1, 0): -1, (2, 0): 1}, [(0, 3), (1, 1), (3, 0)])
    """

    algebra: Algebra
    form: SatakeDiagram
    faces: list[tuple[Hashable, ...]]
    signs: list[Exponents]
    witnesses: list[Witness]
    isolated: dict[Labels, Integer]
    least_mixed: list[Labels]
    limit: Limit = field(compare=False)

    @classmethod
    def _of(cls, form: SatakeDiagram, table: RealTable, limit: Limit) -> PureWeights:
        algebra = form.algebra
        [names] = algebra.nodes
        order = [names.index(name) + 1 for name in algebra.index_set]  # Bourbaki's numbers.

        def in_user_order(labels: Labels) -> Labels:
            return tuple(labels[node - 1] for node in order)

        places = {face: sorted(map(order.index, face)) for face in table.faces}
        faces = sorted(places, key=places.__getitem__)
        return cls(
            algebra,
            form,
            [tuple(algebra.index_set[k] for k in places[x]) for x in faces],
            [tuple(table.faces[x][0][x.index(order[k])] for k in places[x]) for x in faces],
            [table.faces[x][1] for x in faces],
            dict(sorted((in_user_order(x), Integer(sign)) for x, sign in table.isolated.items())),
            sorted(map(in_user_order, table.least_mixed)),
            limit,
        )

    @public
    def verify(self, *, limit: Any = None) -> bool:
        r"""
        Check the stored proof again, with no search.

        The atoms have invariants, the matrix of each face has full rank and gives its sign, the
        listed weights have their signatures, and the lists leave no weight out. The answer is
        ``False`` unless all that is printed is proved, whatever was edited. A proof that
        cannot be checked within ``limit`` raises :class:`~sage_w0.WorkLimitError`. The default is
        at least the limit that made it.

        EXAMPLES::

            sage: from dataclasses import replace
            sage: from sage_w0 import pure_weights
            sage: P = pure_weights("F4", real_form="FII")
            sage: P.verify(), replace(P, least_mixed=[]).verify()
            (True, False)
        """
        budget = Budget(self.limit if limit is None else read_limit(limit), "checking this table")
        return holds_as_stored(
            lambda: is_truly_named(self.algebra) and is_proved(self._table(), budget)
        )

    def _table(self) -> RealTable:
        """Return the fields in Bourbaki's numbering, or raise an error if they are malformed."""
        [simple_type], [black] = self.algebra.factors, checked_black_nodes(self.algebra, self.form)
        table = RealTable(simple_type, black)
        for face, signs, witness in zip(self.faces, self.signs, self.witnesses, strict=True):
            pairs = zip((self.algebra.locate(name)[1] for name in face), signs, strict=True)
            nodes, exponents = zip(*sorted(pairs))
            if nodes in table.faces or len(set(nodes)) < len(nodes):
                raise ValueError("a face or a node is listed twice")
            table.faces[nodes] = exponents, witness
        table.isolated = {self._labels(x): sign for x, sign in self.isolated.items()}
        table.least_mixed = list(map(self._labels, self.least_mixed))
        return table

    def _labels(self, labels: Sequence[Any]) -> Labels:
        if len(labels) != self.algebra.rank or any(
            type(x) not in (int, Integer) or x < 0 for x in labels
        ):
            raise ValueError("these are no Dynkin labels")
        return tuple(self.algebra.split(list(map(int, labels)))[0].labels())

    def _made_by(self) -> str:
        return f"pure_weights({str(self.algebra)!r}, real_form={self.form.name!r})"

    def _layout(self) -> Layout:
        rows: list[Line] = []
        for face, signs in zip(self.faces, self.signs):
            labels = [
                _label(name) if name in face else Formula("0", "0")
                for name in self.algebra.index_set
            ]
            weights = Formula(
                *(f"({', '.join(x)})" for x in zip(*((x.text, x.latex) for x in labels)))
            )
            rows.append([weights, "pure", _sign(face, signs)])
        rows += [[listing(x), "pure", _constant(sign)] for x, sign in self.isolated.items()]
        rows += [[listing(x), "least mixed", ""] for x in self.least_mixed]
        title = ["Pure weights in ", *group_name(self.algebra, self.form)]
        note = "Every other radical weight but 0 is mixed."
        return Layout(["weights", "kind", "sign"], "lll", rows, title, [[note]])


def _label(name: Hashable) -> Formula:
    text = f"c{name}" if isinstance(name, int) and name >= 0 else f"c[{name}]"
    return Formula(text, f"c_{{{boxed_latex(node_name(name))}}}")


def _constant(sign: int) -> Formula:
    text = f"{int(sign):+}"
    return Formula(text, text)


def _sign(face: Sequence[Hashable], exponents: Sequence[Fraction]) -> Formula:
    """Return minus one to a linear form in the labels."""
    scale = lcm(*(a.denominator for a in exponents))
    terms = [(int(a * scale), _label(name)) for name, a in zip(face, exponents) if a]
    if not terms:
        return _constant(1)
    text = " + ".join(f"{k}*{label.text}" if k > 1 else label.text for k, label in terms)
    latex = " + ".join(f"{k}{label.latex}" if k > 1 else label.latex for k, label in terms)
    if scale > 1:
        text, latex = (
            f"({x})/{scale}" if len(terms) > 1 else f"{x}/{scale}" for x in (text, latex)
        )
    return Formula(
        f"(-1)^({text})" if set(text) & set("+*/") else f"(-1)^{text}", f"(-1)^{{{latex}}}"
    )
