"""What must hold: the requirements as data, beside the normative text."""
