"""One run of the decision procedure in one tower, from an expression to an expression."""

from functools import cached_property

from integrate.expr import ZERO, Expr, Sym, add
from integrate.present.answer import write_integral
from integrate.present.elements import Presenter
from integrate.rewrite.outcome import Outcome, is_tracing, record
from integrate.risch.check import check_integral
from integrate.risch.decide import integrate_element
from integrate.tower.builder import Point, build
from integrate.tower.differential import Kind, Note
from kernel.element import Element
from kernel.monomial import Terms
from kernel.subresultants import resultant_terms
from kernel.univariate import leading_coefficient


class Attempt:
    """The integral of an expression, found and checked in a tower built for it."""

    def __init__(self, expr: Expr, x: Sym, point: Point | None = None) -> None:
        self.builder, self.integrand = build(expr, x, point)
        self.tower = tower = self.builder.tower
        tower.notes = [] if is_tracing() else None
        self.integral = integrate_element(self.integrand, tower)
        check_integral(self.integrand, self.integral, tower)
        if tower.notes is not None:
            self._record_steps(tower.notes)

    @cached_property
    def presenter(self) -> Presenter:
        """What writes the elements of this tower."""
        return Presenter(self.builder, self.builder.known)

    def write(self, f: Element) -> Expr:
        """An element in the user's functions."""
        return self.presenter.write(self.presenter.restore(f))

    def sentence(self, note: Note) -> str:
        """The note with its elements written out."""
        self.builder.atoms.setdefault(self.tower.z.index, Sym("z"))
        return note.template.format(*map(self.write, note.elements))

    def _record_steps(self, notes: list[Note]) -> None:
        for level in self.tower.subtower(self.integrand.mask)[1:]:
            generator, slope = self.write(level.t), self.write(level.derivative)
            record("tower", "{} is a {} generator with derivative {}", generator, level.kind, slope)
        for note in notes:
            record(note.title, "{}", self.sentence(note))
        if self.integral.obstruction is not None:
            record("obstruction", "{}", self.sentence(self.integral.obstruction))

    def outcome(self) -> Outcome:
        """The result as expressions. It is a proof only if the branch constants are independent."""
        integral = self.integral
        partial = write_integral(integral, self.presenter)
        remainder = add(*map(self.write, integral.remainders)) if integral.remainders else ZERO
        if not integral.remainders:
            return Outcome(partial)
        if integral.obstruction is None:
            levels = self.tower.subtower(self.tower.field.sum(integral.remainders).mask)
            root = self.write([v for v in levels if v.kind is Kind.RADICAL][-1].t)
            reason = f"no method here decides an algebraic integrand with the root {root}"
            return Outcome(partial, remainder, False, reason)
        if self.tower.gap is not None:
            return Outcome(partial, remainder, False, self.tower.gap)
        return Outcome(partial, remainder, True, self.sentence(integral.obstruction))

    def doubtful_divisors(self) -> list[Expr]:
        """What the answer takes to be non-zero, although some value of a branch constant zeroes it."""
        builder, integral, field = self.builder, self.integral, self.builder.field
        if not builder.branch_mask:
            return []
        elements = [field.sum(integral.parts), *integral.remainders]
        nonzero = [argument.num for _, argument in integral.logarithms]
        elements += [f for logarithm in integral.logarithms for f in logarithm]
        for roots in integral.root_logarithms:
            elements += [roots.minimal, roots.top, roots.bottom, roots.argument]
            if roots.minimal.mask & builder.branch_mask:
                z = self.tower.z.index
                nonzero.append(leading_coefficient(roots.minimal, z).num)
                nonzero.append(resultant_terms(roots.minimal.num, roots.minimal.partial(z).num, z))
        given = self.integrand.poles
        nonzero += [p.terms for p in {p: 0 for f in elements for p in f.poles if p not in given}]
        return [builder.terms_to_expr(f) for f in nonzero if self._may_vanish(f)]

    def _may_vanish(self, f: Terms) -> bool:
        """False if some coefficient of f is a unit times something free of branch constants."""
        builder, moving = self.builder, self.tower.mask
        doubtful: dict[int, set[int]] = {}
        for m in f:
            doubtful.setdefault(m & moving, set()).add(m & builder.branch_mask)
        return not any(len(s) == 1 and not min(s) & ~builder.unit_mask for s in doubtful.values())
