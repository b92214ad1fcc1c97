"""One run of the decision procedure: an expression, its tower, and the checked integral there."""

from collections.abc import Callable

from integrate.errors import Unsupported
from integrate.expr import Add, Expr, Mul, Sym
from integrate.present.conjugates import RealForm
from integrate.present.elements import Presenter
from integrate.present.layout import is_negative, split_number
from integrate.risch.check import check_integral
from integrate.risch.decide import integrate_element
from integrate.tower.builder import Builder, Point, build
from integrate.tower.differential import Note
from integrate.trace import is_tracing, record
from kernel.univariate import resultant


class Attempt:
    """The integral of an expression, found and checked in a tower built for it."""

    def __init__(
        self,
        expr: Expr,
        x: Sym,
        point: Point | None = None,
        prepare: Callable[[Builder], None] | None = None,
    ) -> None:
        self.builder, self.integrand = build(expr, x, point, prepare)
        self.tower = tower = self.builder.tower
        tower.notes = [] if is_tracing() else None
        if self.builder.formal_roots and self._has_hidden_constant():
            raise Unsupported("the roots cannot be taken as transcendental")
        self.integral = integrate_element(self.integrand, tower)
        check_integral(self.integrand, self.integral, tower)
        self.presenter = Presenter(self.builder)
        self.write = self.presenter.express
        self._recorded = 0
        if tower.notes is not None:
            for level in tower.subtower(self.integrand)[1:]:
                template = "adjoin {} ({}), with derivative {}"
                t, derivative = self.write(level.t), self.write(level.derivative)
                record("tower", "{}" + template, self._respect(), t, level.kind, derivative)
            self.record_steps()

    def _has_hidden_constant(self) -> bool:
        """Whether some pole divides its own derivative, which no true generator allows."""
        tower = self.tower
        poles = [p for f in (self.integrand, *(v.rate for v in tower.levels)) for p in f.poles]
        return any(
            not p.is_variable and not tower.is_constant(p) and p not in tower.rate_of(p).poles
            for p in poles
        )

    def sentence(self, note: Note) -> str:
        """The note with its elements written out."""
        self.builder.name_spare_variables()
        written = [self.write(f) for f in note.elements]
        if note.title == "resultant":
            factors = note.elements[-1].factors()
            written[-1] = split_number(self.presenter.polynomials.factored(1, factors))[1]
        # A template brackets its factors, which only sums and quotients need.
        slots = note.template.split("{}")
        for i, expr in enumerate(written):
            plain = type(expr) is not Add and not is_negative(expr) and "/" not in str(expr)
            divisor = slots[i].endswith("/(") and type(expr) is Mul
            bracket = slots[i].endswith("(") and not slots[i].endswith("log(")
            if plain and not divisor and bracket and slots[i + 1].startswith(")"):
                slots[i], slots[i + 1] = slots[i][:-1], slots[i + 1][1:]
        return "{}".join(slots).format(*written).replace(" 1*y ", " y ")

    def record_steps(self) -> None:
        """Pass on the steps that the tower has noted since the last call."""
        notes, last = self.tower.notes or [], ""
        for note in notes[self._recorded :]:
            inner = note.title != "substitution" and any(
                f.depends_on(u) for f in note.elements for u in self.tower.new_variables
            )
            sentence = ("" if inner else self._respect()) + self.sentence(note)
            if sentence != last:
                record(note.title, "{}", sentence)
            last = sentence
        self._recorded = len(notes)

    def _respect(self) -> str:
        """The words that name the variable of a step, if it is written as a function."""
        variable = self.write(self.tower.x)
        return "" if type(variable) is Sym else f"with respect to {variable}, "

    def assumed_nonzero(self, form: RealForm) -> tuple[Expr, ...]:
        """What an answer in this form takes to be non-zero, and a branch constant may zero."""
        builder, integral, field = self.builder, self.integral, self.builder.field
        if not builder.branch_constants:
            return ()
        elements = [field.sum(integral.parts), *integral.remainders]
        logarithms = [*integral.logarithms, *form.logarithms]
        nonzero = [argument for _, argument in logarithms]
        nonzero += [term.radicand for term in form.inverses]
        elements += [f for logarithm in logarithms for f in logarithm]
        elements += [f for term in form.inverses for f in term[1:]]
        for roots in integral.root_logarithms:
            elements += [roots.minimal, roots.top, roots.bottom, roots.argument]
            if roots.minimal.depends_on(builder.branch_constants):
                p, z = roots.minimal, self.tower.z
                nonzero += [p.leading_coefficient(z), resultant(p, p.partial(z), z)]
        # A pole that is a norm may vanish where the user's own divisor does not.
        given = {} if field.relations else self.integrand.poles
        nonzero += map(field, dict.fromkeys(p for f in elements for p in f.poles if p not in given))
        tops, moving = [f.numerator for f in nonzero], self.presenter.polynomials.moving
        return tuple(
            builder.to_expr(f) for f in tops if not builder.has_unit_coefficient(f, moving)
        )

    @property
    def is_true_field(self) -> bool:
        """Whether no value of a branch constant makes the generators dependent.

        Then a divisor can vanish on a region only by being in `assumed_nonzero`.
        """
        builder = self.builder
        if builder.formal_roots or (self.tower.gap is not None and len(self.tower.levels) > 1):
            return False
        return not builder.branch_constants or builder.has_steady_levels(self.integrand)
