"""Design aids: vectorised functions with described inputs and outputs."""
