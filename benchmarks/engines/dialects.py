"""Translate formulas between SymPy's spelling and that of each peer, token by token."""

import re
from dataclasses import dataclass, field

from benchmarks.syntax import CONSTANTS, TOKEN, is_name, read


def safe_names(
    integrand: str, variable: str, others: frozenset[str] = frozenset()
) -> dict[str, str]:
    """Rename the variable to x and the parameters to k00, k01, ..., which no peer reserves."""
    parameters = sorted((read(integrand).names | others) - {variable})
    return {variable: "x"} | {name: f"k{k:02}" for k, name in enumerate(parameters)}


@dataclass(frozen=True)
class Dialect:
    """A peer's spelling. A function's is a name, or a template with {} for its arguments."""

    power: str = "^"
    constants: dict[str, str] = field(default_factory=dict)
    functions: dict[str, str] = field(default_factory=dict)
    rewrites: tuple[tuple[str, str], ...] = ()  # patterns and replacements, for answers
    integral: str = "Integral"  # the name of an integral that is left undone

    def write(self, text: str, names: dict[str, str]) -> str:
        """Spell a well-formed formula for the peer, keeping its shape."""
        tokens = TOKEN.findall(text)
        output, closers, call = [], [], "({})"
        for token, following in zip(tokens, [*tokens[1:], ""], strict=True):
            if is_name(token) and following == "(":
                name = "log" if token == "ln" else token
                call = self.functions.get(name, name)
                call = call if "{}" in call else call + "({})"
            elif token == "(":
                opener, closer = call.split("{}")
                output.append(opener)
                closers.append(closer)
                call = "({})"
            elif token == ")":
                output.append(closers.pop())
            elif token in ("**", "^"):
                output.append(self.power)
            elif token in CONSTANTS:
                output.append(self.constants.get(token, token))
            else:
                output.append(names.get(token, token))
        return "".join(output)

    def read(self, text: str, names: dict[str, str]) -> str:
        """Spell the peer's answer in SymPy's way, with the problem's own names."""
        for pattern, replacement in self.rewrites:
            text = re.sub(pattern, replacement, text)
        symbols = {theirs: ours for ours, theirs in (self.constants | names).items()}
        functions = {theirs: ours for ours, theirs in self.functions.items()}
        tokens = TOKEN.findall(text)
        return "".join(
            "**" if token == "^" else (functions if following == "(" else symbols).get(token, token)
            for token, following in zip(tokens, [*tokens[1:], ""], strict=False)
        )

    def is_unevaluated(self, answer: str) -> bool:
        return re.search(rf"\b(?:{self.integral})\(", answer) is not None


SYMPY = Dialect(power="**")

FRICAS = Dialect(
    constants={"E": "%e", "I": "%i", "pi": "%pi"},
    functions={
        "Abs": "abs", "uppergamma": "Gamma", "gamma": "Gamma({})", "LambertW": "lambertW",
        "fresnels": "fresnelS", "fresnelc": "fresnelC",
    },
    rewrites=(
        (r"\bpi\(\)", "%pi"),
        (r"%%", "_"),
        (r"::\w+(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))?", ""),  # a type, up to three deep
    ),
    integral="integral",
)  # fmt: skip

MAXIMA = Dialect(
    constants={
        "E": "%e", "I": "%i", "pi": "%pi", "EulerGamma": "%gamma", "Catalan": "%catalan",
        "oo": "inf",
    },
    functions={
        "Abs": "abs", "sign": "signum", "re": "realpart", "im": "imagpart", "arg": "carg",
        "uppergamma": "gamma_incomplete", "lowergamma": "gamma_incomplete_lower",
        "Ei": "expintegral_ei", "li": "expintegral_li", "expint": "expintegral_e",
        "Si": "expintegral_si", "Ci": "expintegral_ci", "Shi": "expintegral_shi",
        "Chi": "expintegral_chi", "fresnels": "fresnel_s", "fresnelc": "fresnel_c",
        "LambertW": "lambert_w", "polylog": "(lambda([n,z],li[n](z))({}))",
        "Max": "max", "Min": "min", "Heaviside": "hstep", "Mod": "mod", "besselj": "bessel_j",
        "bessely": "bessel_y", "besseli": "bessel_i", "besselk": "bessel_k",
        "elliptic_k": "elliptic_kc",
    },
    rewrites=(
        (r"\bli\[([^][]+)\]\(", r"polylog(\1,"), (r"\bpsi\[([^][]+)\]\(", r"polygamma(\1,"),
        (r"\bminf\b", "(-inf)"), (r"\b(?:infinity|ind)\b", "zoo"), (r"\bund\b", "nan"),
    ),
    integral="integrate|limit",
)  # fmt: skip

GIAC = Dialect(
    constants={"E": "exp(1)", "I": "i", "EulerGamma": "euler_gamma"},
    functions={
        "log": "ln", "Abs": "abs", "conjugate": "conj", "ceiling": "ceil", "gamma": "Gamma({})",
        "uppergamma": "ugamma", "lowergamma": "igamma", "li": "Ei(ln({}))",
        "sech": "(1/cosh({}))", "csch": "(1/sinh({}))", "coth": "(1/tanh({}))",
        "acoth": "atanh(1/({}))", "asech": "acosh(1/({}))", "acsch": "asinh(1/({}))",
    },
    rewrites=((r"\bpoly1\[", "["),),
    integral="integrate|int",
)  # fmt: skip
