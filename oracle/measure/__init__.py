"""What rests on orthogonality: weights, norms, admissibility, zeros and eigenfunctions."""
