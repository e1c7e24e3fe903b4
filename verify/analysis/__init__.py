"""Further questions about a model, each a small reduction onto the solver."""
