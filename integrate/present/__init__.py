"""From the elements of a tower to the expressions that a person would write."""
