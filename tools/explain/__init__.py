"""Terms, kinds of coupling and failure checklists."""
