"""Numbers in; figures, tables and pages out."""
