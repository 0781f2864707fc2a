"""The operators of a deformed system: its potentials, its Hamiltonian and its recurrence."""
