"""Model to certificate. Nothing here is trusted: `solve` reports only what the checker accepts."""
