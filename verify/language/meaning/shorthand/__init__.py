"""Data, indices, sums and matrices, written out tree to tree. What comes after knows nothing of them."""
