"""Which method to try, what came of it, and the checks that every answer passes."""
