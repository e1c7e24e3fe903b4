"""Optimality in the classical reading: stable bases, and the points that are optimal in some or in every scenario."""
