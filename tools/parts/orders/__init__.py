"""Order codes, written for a selection and read back from a label."""
