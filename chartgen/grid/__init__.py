"""Grids of results: sweeping, measuring and reducing their error, storing and interpolating."""
