"""Reading LaTeX. Nothing here is imported until a text needs it."""
