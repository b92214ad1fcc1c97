"""From trees to text, LaTeX and Mathematica's syntax."""
