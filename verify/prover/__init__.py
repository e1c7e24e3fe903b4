"""Statement to proof or counterexample."""
