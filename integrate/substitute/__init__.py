"""Changes of variable, for roots and for trigonometry."""
