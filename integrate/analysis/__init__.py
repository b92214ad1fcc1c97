"""What is known of expressions on the real line."""
