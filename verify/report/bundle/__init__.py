"""The referee's bundle: an audit with all its evidence, and what it takes to check that with Python alone."""
